#include "map/image.h"

#include "base/encoding.h"
#include "map/image_formats.h"

#define JPEG_START "\xff\xd8\xff"

static bool refuse_format(const Text *bytes, OrdError *error)
{
    enum { HEAD_SIZE = 512 };
    static const struct {
        int at; /* -1 for anywhere in the head */
        const char *mark, *kind;
    } kinds[] = {{0, "II*", "a TIFF"},  {0, "MM", "a TIFF"},        {8, "WEBP", "a WebP"},
                 {0, "GIF8", "a GIF"},  {0, "%PDF", "a PDF"},       {-1, "<svg", "an SVG"},
                 {4, "ftyp", "a HEIF"}, {0, "8BPS", "a Photoshop"}, {0, "gimp xcf", "a GIMP"},
                 {0, "AC10", "a DWG"}};
    size_t head = (size_t)(bytes->count < HEAD_SIZE ? bytes->count : HEAD_SIZE);
    if (starts_with(bytes->items, LFS_POINTER_START))
        return FAIL(error, "this is " LFS_POINTER_ADVICE);
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        const char *found = memmem(bytes->items, head, kinds[i].mark, strlen(kinds[i].mark));
        if (found && (kinds[i].at < 0 || found == bytes->items + kinds[i].at))
            return FAIL(error, "this is %s file, which is not read; export it as PNG",
                        kinds[i].kind);
    }
    return FAIL(error, "this is not a PGM, PNG, BMP or JPEG image; export it as PNG");
}

/* stb_image knows more formats, but reads some of them from any bytes, or from too few. */
static bool decode(Image *image, const Text *bytes, OrdError *error)
{
    if (bytes->items[0] == 'P' && bytes->items[1] >= '1' && bytes->items[1] <= '6')
        return decode_netpbm(image, bytes, error);
    if (starts_with(bytes->items, "\x89PNG") || starts_with(bytes->items, JPEG_START) ||
        starts_with(bytes->items, "BM"))
        return decode_with_stb(image, bytes, error);
    return refuse_format(bytes, error);
}

bool image_load(Image *image, const char *path, LoadLog *log, OrdError *error)
{
    *image = (Image){0};
    Text bytes = {0};
    bool loaded = read_bytes(path, &bytes, log, error) &&
                  (decode(image, &bytes, error) || FAIL_WITHIN(error, "%s", path));
    if (loaded && starts_with(bytes.items, JPEG_START) && orient_as_exif_says(image, &bytes))
        text_printf(&log->warnings,
                    "%s: the image is turned as its EXIF orientation says, which ROS does not do; "
                    "save it as PNG to be sure\n",
                    path);
    text_free(&bytes);
    return loaded;
}

bool is_image_name(const char *path)
{
    static const char *const endings[] = {".pgm",  ".pbm",  ".ppm",  ".pnm", ".png",
                                          ".bmp",  ".jpg",  ".jpeg", ".gif", ".tif",
                                          ".tiff", ".webp", ".pdf",  ".svg"};
    for (int i = 0; i < COUNT_OF(endings); i++)
        if (ends_with_ignoring_case(path, endings[i]))
            return true;
    return false;
}
