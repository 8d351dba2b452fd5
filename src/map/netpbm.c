/* PBM, PGM and PPM. stb_image reads no bitmaps, no ASCII and no maximum but 255 and 65535. */
#include "map/grid.h"
#include "map/image_formats.h"

#include <ctype.h>

typedef struct Cursor {
    const unsigned char *at, *end;
} Cursor;

static void skip_blanks_and_comments(Cursor *cursor)
{
    bool in_comment = false;
    for (; cursor->at < cursor->end; cursor->at++) {
        int letter = *cursor->at;
        in_comment = letter == '#' || (in_comment && letter != '\n' && letter != '\r');
        if (!in_comment && !isspace(letter))
            return;
    }
}

/* -1 when no number comes next. */
static int next_decimal(Cursor *cursor)
{
    skip_blanks_and_comments(cursor);
    int value = -1;
    for (; cursor->at < cursor->end && isdigit(*cursor->at); cursor->at++)
        value = clamp_int(value, 0, 100000000) * 10 + (*cursor->at - '0');
    return value;
}

typedef struct Layout {
    bool ascii, bitmap; /* in a bitmap, 1 is black */
    int channels, maximum;
} Layout;

/* In ASCII, the least that it can be. */
static ptrdiff_t size_of_pixels(const Image *image, Layout layout)
{
    if (layout.bitmap && !layout.ascii)
        return (ptrdiff_t)((image->width + 7) / 8) * image->height;
    int sample = !layout.ascii && layout.maximum > UINT8_MAX ? 2 : 1;
    return (ptrdiff_t)image->width * image->height * layout.channels * sample;
}

/* ASCII bits need no blanks between them, and a row of binary ones is padded to whole bytes. */
static int next_bit(Cursor *cursor, bool ascii, int column, int width)
{
    if (ascii) {
        skip_blanks_and_comments(cursor);
        return cursor->at < cursor->end ? *cursor->at++ - '0' : -1;
    }
    int bit = *cursor->at >> (7 - column % 8) & 1;
    cursor->at += column % 8 == 7 || column == width - 1;
    return bit;
}

static int next_sample(Cursor *cursor, Layout layout, int column, int width)
{
    if (layout.bitmap)
        return 1 - next_bit(cursor, layout.ascii, column, width);
    if (layout.ascii)
        return next_decimal(cursor);
    int size = layout.maximum > UINT8_MAX ? 2 : 1;
    cursor->at += size;
    return (int)whole_number_at(cursor->at - size, size, false);
}

static bool read_pixels(Image *image, Cursor *cursor, Layout layout, OrdError *error)
{
    uint32_t *level = image->levels;
    for (int row = 0; row < image->height; row++) {
        for (int column = 0; column < image->width; column++, level++) {
            for (int channel = 0; channel < layout.channels; channel++) {
                int sample = next_sample(cursor, layout, column, image->width);
                if (sample < 0 || sample > layout.maximum)
                    return FAIL(error,
                                "row %d, column %d: the pixel is missing or not from 0 to %d",
                                row + 1, column + 1, layout.maximum);
                *level += (uint32_t)sample;
            }
        }
    }
    return true;
}

/* One blank ends it, or a comment's line end, or the two characters of a Windows line end. */
static void end_header(Cursor *cursor, ptrdiff_t pixel_bytes)
{
    if (*cursor->at == '#')
        while (cursor->at < cursor->end - 1 && *cursor->at != '\n')
            cursor->at++;
    ptrdiff_t spare = cursor->end - cursor->at - pixel_bytes;
    cursor->at += spare == 2 && cursor->at[0] == '\r' && cursor->at[1] == '\n' ? 2 : 1;
}

bool decode_netpbm(Image *image, const Text *bytes, OrdError *error)
{
    const unsigned char *start = (const unsigned char *)bytes->items;
    int kind = start[1] - '0';
    Layout layout = {kind <= 3, kind % 3 == 1, kind % 3 == 0 ? 3 : 1, 1};
    Cursor cursor = {start + 2, start + bytes->count};
    image->width = next_decimal(&cursor);
    image->height = next_decimal(&cursor);
    layout.maximum = layout.bitmap ? 1 : next_decimal(&cursor);
    if (image->height < 0 || layout.maximum < 1 || layout.maximum > UINT16_MAX ||
        cursor.at == cursor.end)
        return FAIL(error, "a PGM header needs a width, a height and a maximum from 1 to 65535");
    if (!grid_check_size(image->width, image->height, error))
        return false;
    end_header(&cursor, size_of_pixels(image, layout));
    if (cursor.end - cursor.at < size_of_pixels(image, layout))
        return FAIL(error, IMAGE_TOO_SHORT, image->width, image->height);
    image->white = layout.maximum * layout.channels;
    image->levels = NEW_ARRAY(uint32_t, image->width * image->height);
    if (read_pixels(image, &cursor, layout, error))
        return true;
    free(image->levels);
    image->levels = NULL;
    return false;
}
