/* The strip of floor that a robot sweeps along its route, and who is on it. */
#pragma once

#include "fleet/traffic.h"
#include "robot/navigator.h"

#define NARROW_MARGIN 0.04 /* less room than this beside a robot stops it */
#define WIDE_MARGIN 0.25   /* this much lets it by at speed */

/* Part of a route: from the robot's place on it, for some way. */
typedef struct Lane {
    const RoutePoint *begin, *end;
    double spacing;
    double half_width;
} Lane;

/* Empty for a robot with no route. */
Lane lane_ahead(const Mover *mover, double length);

static inline double lane_distance_to(Lane lane, const RoutePoint *point)
{
    return (double)(point - lane.begin) * lane.spacing;
}

/* The lane's nearest point to a place; NULL when it is empty. */
const RoutePoint *lane_nearest(Lane lane, Vec place);

/* The first point at which `mover`, going along its lane, comes within `margin` of `body` with no
 * wall between, and nearer than it is already; NULL if there is none. */
const RoutePoint *lane_meets(Lane lane, const Mover *mover, const Mover *body, double margin);

/* Whether no wall of the robot's map lies between two places. */
bool in_sight(const Mover *mover, Vec from, Vec to);
