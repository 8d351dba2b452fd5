/* stb_image reads neither ASCII grey maps nor a maximum value other than 255 and 65535. */
#include "map/grid.h"
#include "map/image.h"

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

static int next_binary(Cursor *cursor, int size)
{
    int value = size == 2 ? cursor->at[0] << 8 | cursor->at[1] : cursor->at[0];
    cursor->at += size;
    return value;
}

/* `size` is the bytes in a pixel, or 0 for ASCII. */
static bool read_pixels(Image *image, Cursor *cursor, int size, OrdError *error)
{
    int count = image->width * image->height;
    if (cursor->end - cursor->at < (ptrdiff_t)count * greater_int(size, 1))
        return FAIL(error, "the file is cut short: it is too small for %d by %d pixels",
                    image->width, image->height);
    image->levels = NEW_ARRAY(uint32_t, count);
    for (int i = 0; i < count; i++) {
        int level = size ? next_binary(cursor, size) : next_decimal(cursor);
        if (level < 0 || level > image->white) {
            free(image->levels);
            image->levels = NULL;
            return FAIL(error, "row %d, column %d: the pixel is missing or not from 0 to %d",
                        i / image->width + 1, i % image->width + 1, image->white);
        }
        image->levels[i] = (uint32_t)level;
    }
    return true;
}

bool pgm_decode(Image *image, const Text *bytes, OrdError *error)
{
    const unsigned char *start = (const unsigned char *)bytes->items;
    Cursor cursor = {start + 2, start + bytes->count};
    image->width = next_decimal(&cursor);
    image->height = next_decimal(&cursor);
    image->white = next_decimal(&cursor);
    if (image->white < 1 || image->white > UINT16_MAX || cursor.at == cursor.end)
        return FAIL(error, "a PGM header needs a width, a height and a maximum from 1 to 65535");
    if (!grid_check_size(image->width, image->height, error))
        return false;
    int size = start[1] == '2' ? 0 : 1 + (image->white > UINT8_MAX);
    /* One blank ends the header, unless it was written with Windows line ends. */
    ptrdiff_t spare = cursor.end - cursor.at - (ptrdiff_t)image->width * image->height * size;
    cursor.at += spare == 2 && cursor.at[0] == '\r' && cursor.at[1] == '\n' ? 2 : 1;
    return read_pixels(image, &cursor, size, error);
}
