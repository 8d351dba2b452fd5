/* A floor's picture as grey levels, whatever its file format. */
#pragma once

#include "base/input_file.h"

#include <stdint.h>

typedef struct Image {
    int width, height;
    int white;        /* the level of full white */
    uint32_t *levels; /* top row first; a colour pixel is the sum of its channels */
} Image;

/* The level of a pixel that is not opaque has this bit set as well. */
#define IMAGE_SEE_THROUGH 0x80000000U

bool image_load(Image *image, const char *path, LoadLog *log, OrdError *error);

/* By its ending. That of a format which image_load refuses counts too. */
bool is_image_name(const char *path);
