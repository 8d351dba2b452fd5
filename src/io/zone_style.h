/* How a zone looks, in the window and in pictures alike. */
#pragma once

#include "base/text.h"
#include "map/zone.h"

enum { PERSON_COLOUR = 0x5b3a8c };

uint32_t zone_colour(const Zone *zone);

/* Of the pixel (x, y), which shows `point`. Keep-out is hatched, and a lower limit is darker. */
double zone_opacity(const Zone *zone, Vec point, int x, int y);

/* Its name and rules. */
void zone_caption(Text *text, const Zone *zone);

/* A point well inside it, for the caption. */
Vec zone_heart(const Zone *zone);
