/* Rasters to test with, and a way to state what one should hold. */
#pragma once

#include "base/random.h"
#include "map/grid.h"

/* Blocks and specks of wall and unknown, up to `longest_side` cells each way, placed anyhow. */
Grid scattered_grid(Random *random, int longest_side, double resolution);

/* `wanted` is the values top row first, such as "100 0 / -1 0". */
void assert_cells(const Grid *grid, const char *wanted);
