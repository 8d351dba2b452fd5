/* The parts of image_load that know a file format. */
#pragma once

#include "map/image.h"

#define IMAGE_TOO_SHORT "the file is cut short: it is too small for %d by %d pixels"

/* PBM, PGM and PPM, which start with P1 to P6. */
bool decode_netpbm(Image *image, const Text *bytes, OrdError *error);

/* PNG, JPEG and BMP. */
bool decode_with_stb(Image *image, const Text *bytes, OrdError *error);

/* Turns or mirrors the image as a JPEG's EXIF orientation asks. False if it asks nothing. */
bool orient_as_exif_says(Image *image, const Text *bytes);

static inline uint32_t whole_number_at(const void *start, int size, bool little_endian)
{
    const uint8_t *bytes = start;
    uint32_t value = 0;
    for (int i = 0; i < size; i++)
        value = value << 8 | bytes[little_endian ? size - 1 - i : i];
    return value;
}
