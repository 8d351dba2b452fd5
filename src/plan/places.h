/* What kind of place a point of the floor is, from the raster and the robots' sizes alone. */
#pragma once

#include "plan/costmap.h"

/* The sizes of those that need to get past a robot that stands. */
typedef struct Gauge {
    double least_inscribed, most_inscribed;
    double least_radius, most_radius;
} Gauge;

typedef enum PlaceKind {
    PLACE_OPEN,     /* a robot can stand here, and any other get round it */
    PLACE_DEAD_END, /* the same, but there is only one way out */
    PLACE_ONE_LANE, /* a robot that stands here parts two ways */
    PLACE_JUNCTION, /* or three and more */
} PlaceKind;

/* For a robot of `radius` that stands at a point. What is stamped on the costmap counts as wall. */
PlaceKind place_kind(const Costmap *costmap, const Gauge *gauge, Vec at, double radius);

static inline bool place_blocks(PlaceKind kind)
{
    return kind >= PLACE_ONE_LANE;
}
