#include "map/image.h"

#include "map/grid.h"

#include <stb_image.h>

static uint32_t sample_at(const void *samples, bool deep, size_t index)
{
    return deep ? ((const uint16_t *)samples)[index] : ((const uint8_t *)samples)[index];
}

static void gather_levels(Image *image, const void *samples, int channels, bool deep)
{
    size_t count = (size_t)image->width * (size_t)image->height, stride = (size_t)channels;
    size_t colours = channels >= 3 ? 3 : 1;
    uint32_t full = deep ? UINT16_MAX : UINT8_MAX;
    image->white = (int)(full * colours);
    image->levels = NEW_ARRAY(uint32_t, count);
    for (size_t i = 0; i < count; i++) {
        uint32_t level = 0;
        for (size_t colour = 0; colour < colours; colour++)
            level += sample_at(samples, deep, i * stride + colour);
        if (stride > colours && sample_at(samples, deep, i * stride + colours) != full)
            level |= IMAGE_SEE_THROUGH;
        image->levels[i] = level;
    }
}

/* A PNG can name a see-through colour apart from its channels, which stb_image does not count. */
static int channels_to_read(const Text *bytes, int channels)
{
    bool keyed = memmem(bytes->items, (size_t)bytes->count, "tRNS", 4) != NULL;
    return keyed && channels % 2 == 1 ? channels + 1 : channels;
}

static uint32_t little_endian(const stbi_uc *bytes, int count)
{
    uint32_t value = 0;
    while (count-- > 0)
        value = value << 8 | bytes[count];
    return value;
}

/* stb_image reads the missing part of a BMP as black, which would be wall. */
static bool is_short_bmp(const Text *bytes, int width, int height)
{
    enum { PIXELS_AT = 10, HEADER_SIZE_AT = 14, OS2_HEADER = 12, OS2_BITS_AT = 24, BITS_AT = 28 };
    const stbi_uc *data = (const stbi_uc *)bytes->items;
    if (strncmp(bytes->items, "BM", 2) != 0)
        return false;
    if (bytes->count < BITS_AT + 2)
        return true;
    int bits_at = little_endian(data + HEADER_SIZE_AT, 4) == OS2_HEADER ? OS2_BITS_AT : BITS_AT;
    int64_t row_bits = (int64_t)width * little_endian(data + bits_at, 2);
    int64_t last_row = little_endian(data + PIXELS_AT, 4) + (row_bits + 31) / 32 * 4 * (height - 1);
    return bytes->count < last_row + (row_bits + 7) / 8;
}

static bool stb_decode(Image *image, const Text *bytes, OrdError *error)
{
    const stbi_uc *data = (const stbi_uc *)bytes->items;
    int *width = &image->width, *height = &image->height, stored;
    if (!stbi_info_from_memory(data, bytes->count, width, height, &stored))
        return FAIL(error, "this is not a PGM, PNG, BMP or JPEG image that can be read");
    /* A BMP stored from the top down gives a negative height. */
    if (!grid_check_size(*width, fabs((double)*height), error))
        return false;
    if (is_short_bmp(bytes, *width, abs(*height)))
        return FAIL(error, "the file is cut short: it is too small for %d by %d pixels", *width,
                    abs(*height));
    int channels = channels_to_read(bytes, stored);
    bool deep = stbi_is_16_bit_from_memory(data, bytes->count);
    void *samples =
        deep
            ? (void *)stbi_load_16_from_memory(data, bytes->count, width, height, &stored, channels)
            : (void *)stbi_load_from_memory(data, bytes->count, width, height, &stored, channels);
    if (!samples)
        return FAIL(error, "the image is damaged or cut short (%s)", stbi_failure_reason());
    gather_levels(image, samples, channels, deep);
    stbi_image_free(samples);
    return true;
}

bool image_load(Image *image, const char *path, LoadLog *log, OrdError *error)
{
    *image = (Image){0};
    Text bytes = {0};
    bool loaded = read_bytes(path, &bytes, log, error);
    if (loaded) {
        bool is_pgm = !strncmp(bytes.items, "P2", 2) || !strncmp(bytes.items, "P5", 2);
        loaded = (is_pgm ? pgm_decode : stb_decode)(image, &bytes, error) ||
                 FAIL_WITHIN(error, "%s", path);
    }
    text_free(&bytes);
    return loaded;
}
