/* Where on a floor robots have been, and were held up. */
#pragma once

#include "sim/scenario.h"

typedef struct HeatCell {
    bool visited;
    int64_t held_ticks;
} HeatCell;

/* Square cells over one floor, in line with its raster, bottom row first. */
typedef struct HeatMap {
    Frame corner; /* in the floor's own coordinates */
    double cell_size;
    int width, height;
    HeatCell *cells;
} HeatMap;

/* Free its cells. */
HeatMap heat_map_new(const Scenario *scenario, int floor);

/* Both in the floor's own coordinates. A point off the map is in the nearest cell. */
HeatCell *heat_cell_at(const HeatMap *heat, Vec point);
Vec heat_cell_centre(const HeatMap *heat, int cell);

/* The cells in which a robot was held up, the worst first. Free the items. */
IntArray heat_worst_cells(const HeatMap *heat);
