/* Covers the solid or the open cells of a raster with few, large, disjoint rectangles. */
#pragma once

#include "base/memory.h"
#include "map/grid.h"

typedef ARRAY(CellBox) CellBoxes;

CellBoxes cover_cells(const Grid *grid, bool solid);
