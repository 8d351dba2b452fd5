/* What it takes for two robots' ways to meet, under reservation and under the rules alike. */
#pragma once

#include "map/distance_field.h"

#define OPPOSED (-0.6) /* two ways whose cosine is less run against each other */

static inline bool no_wall_between(const DistanceField *walls, Vec from, Vec to)
{
    return field_line_clear(walls, from, to, walls->spacing / 4);
}
