/* Corridors, told from rooms by the raster alone. */
#pragma once

#include "map/distance_field.h"

/* Whether the floor that can be seen from a point is long and narrow. */
bool is_corridor(const DistanceField *field, Vec at);
