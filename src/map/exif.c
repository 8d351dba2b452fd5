/* Cameras and scanners store a picture as the sensor saw it, with a note of which way is up. */
#include "map/image_formats.h"

enum { UPRIGHT = 1, FIRST_TRANSPOSED = 5, LAST_ORIENTATION = 8 };

/* EXIF is a small TIFF file, whose first directory holds the orientation. */
static uint32_t orientation_in(const uint8_t *tiff, size_t size)
{
    enum { HEADER_SIZE = 8, DIRECTORY_AT = 4, ENTRY_SIZE = 12, VALUE_AT = 8, TAG = 0x112 };
    if (size < HEADER_SIZE)
        return UPRIGHT;
    bool little = tiff[0] == 'I';
    size_t at = whole_number_at(tiff + DIRECTORY_AT, 4, little);
    uint32_t entries = at + 2 <= size ? whole_number_at(tiff + at, 2, little) : 0;
    for (at += 2; entries > 0 && at + ENTRY_SIZE <= size; entries--, at += ENTRY_SIZE)
        if (whole_number_at(tiff + at, 2, little) == TAG)
            return whole_number_at(tiff + at + VALUE_AT, 2, little);
    return UPRIGHT;
}

static uint32_t jpeg_orientation(const Text *bytes)
{
    enum { APP1 = 0xe1, START_OF_SCAN = 0xda, TIFF_AT = 10 };
    const uint8_t *at = (const uint8_t *)bytes->items + 2, *end = at - 2 + bytes->count;
    while (end - at >= TIFF_AT && at[0] == 0xff && at[1] != START_OF_SCAN) {
        ptrdiff_t size = 2 + (ptrdiff_t)whole_number_at(at + 2, 2, false);
        if (size > end - at)
            break;
        if (at[1] == APP1 && size >= TIFF_AT && memcmp(at + 4, "Exif", 4) == 0)
            return orientation_in(at + TIFF_AT, (size_t)(size - TIFF_AT));
        at += size;
    }
    return UPRIGHT;
}

bool orient_as_exif_says(Image *image, const Text *bytes)
{
    uint32_t code = jpeg_orientation(bytes);
    if (code <= UPRIGHT || code > LAST_ORIENTATION)
        return false;
    bool transposed = code >= FIRST_TRANSPOSED;
    bool from_right = code % 4 >= 2, from_bottom = code % 4 == 3 || code % 4 == 0;
    Image stored = *image;
    image->width = transposed ? stored.height : stored.width;
    image->height = transposed ? stored.width : stored.height;
    uint32_t *level = image->levels = NEW_ARRAY(uint32_t, stored.width * stored.height);
    for (int row = 0; row < image->height; row++) {
        for (int column = 0; column < image->width; column++) {
            int x = from_right ? image->width - 1 - column : column;
            int y = from_bottom ? image->height - 1 - row : row;
            *level++ = stored.levels[transposed ? x * stored.width + y : y * stored.width + x];
        }
    }
    free(stored.levels);
    return true;
}
