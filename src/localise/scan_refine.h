/* Matching one scan to a known map, by least squares. */
#pragma once

#include "localise/ranges.h"
#include "map/grid.h"

/* The pose close by at which the beams' ends lie best on the faces of the walls. Where the scan
 * says nothing, as along a bare corridor, it stays put. */
Pose scan_refine(const Grid *grid, const Ranges *ranges, Pose pose);
