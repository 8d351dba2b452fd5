/* UTF-8 text through SDL_ttf. Each string is rendered once and kept while it is in use. */
#pragma once

#include "base/error.h"
#include "gui/kit/paint.h"

typedef enum Face {
    FACE_BODY,
    FACE_BOLD,
    FACE_SMALL,
    FACE_SMALL_BOLD,
    FACE_TITLE,
    FACE_COUNT
} Face;

typedef struct Fonts Fonts;

Fonts *fonts_open(double scale, OrdError *error);
void fonts_free(Fonts *fonts);

double fonts_width(Fonts *fonts, Face face, const char *text);

/* How many bytes from the start fit in a width, in whole characters. */
int fonts_fit(Fonts *fonts, Face face, const char *text, double width);

/* `left` is the middle of the line's left edge. */
void fonts_draw(Fonts *fonts, Painter *painter, Face face, Vec left, const char *text, Tint tint);
