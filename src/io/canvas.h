/* A picture in memory, with smooth lines and text. Pixels count from the top left. */
#pragma once

#include "base/geometry.h"
#include "base/text.h"

#include <stb_truetype.h>
#include <stdint.h>

typedef uint32_t Colour; /* 0xRRGGBB */

typedef struct Canvas {
    int width, height;
    uint8_t *pixels;
    Text font_file;
    stbtt_fontinfo font;
} Canvas;

/* Free it whether or not this succeeds. */
bool canvas_open(Canvas *canvas, int width, int height, OrdError *error);
void canvas_free(Canvas *canvas);

void canvas_blend(Canvas *canvas, int x, int y, Colour colour, double opacity);
void canvas_box(Canvas *canvas, Box box, Colour colour, double opacity);

/* With round ends, so a line of no length is a dot. */
void canvas_line(Canvas *canvas, Vec from, Vec to, double width, Colour colour);

double canvas_text_width(const Canvas *canvas, const char *text, double size);
void canvas_text(Canvas *canvas, Vec top_left, const char *text, double size, Colour colour);

void canvas_encode_png(const Canvas *canvas, Text *bytes);
