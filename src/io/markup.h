/* What the pages share. A page is HTML and SVG with no scripts, and nothing to fetch. */
#pragma once

#include "io/escape.h"
#include "map/grid.h"

/* Up to and with the heading. `style` is added to the common one. */
void markup_begin_page(Text *text, const char *title, const char *style);

/* A figure of a floor is drawn in its raster's own frame, in units that are fine enough to write as
 * whole numbers. */
void markup_begin_floor(Text *text, const Grid *grid, const char *label);
double markup_units_per_metre(const Grid *grid);
Vec markup_place(const Grid *grid, Vec world);

/* The floor as an image, which `<use href="#mapN"/>` shows again. */
void markup_add_raster(Text *text, const Grid *grid, int number);

/* `attributes` ends with a blank, unless it is empty. */
void markup_add_circle(Text *text, const char *attributes, Vec at, double radius);

/* One of a `points` attribute. */
void markup_add_point(Text *text, Vec at);
