/* How the page and the window shade a heat map. One scale serves all floors: the top level starts
 * at a third of the worst cell's time, the one below at a ninth, and so on. */
#pragma once

#include "sim/usage.h"

enum { HEAT_LEVELS = 6 }; /* level 0 is for cells in which no robot was held up */

typedef struct HeatScale {
    double starts[HEAT_LEVELS]; /* in whole seconds */
    bool is_empty;
} HeatScale;

extern const uint32_t heat_colours[HEAT_LEVELS]; /* 0xRRGGBB */

HeatScale heat_scale(const Usage *usage);
int heat_level(const HeatScale *scale, const HeatCell *cell);
