/* A part of the floor where robots keep a rule: a polygon, or the marked cells of a mask. */
#pragma once

#include "base/memory.h"
#include "map/grid.h"

/* Nav2's costmap filters. */
typedef enum MaskFilter { FILTER_KEEP_OUT, FILTER_SPEED_PERCENT, FILTER_SPEED } MaskFilter;

typedef struct Mask {
    Grid grid; /* its cells are NULL for no mask */
    int map;   /* the number of the scenario's map that it is a copy of */
    MaskFilter filter;
    double base, multiplier; /* a cell's speed limit is base + multiplier * its value */
} Mask;

typedef struct Zone {
    const char *name;
    ARRAY(Vec) polygon; /* in either order, and not always convex */
    Mask mask;
    Box bounds;
    bool keep_out;
    double max_speed; /* INFINITY for none */
    int capacity;     /* in robots; 0 for any number */
} Zone;

typedef ARRAY(Zone) Zones;

/* Works out `bounds`. False if the zone covers nothing. */
bool zone_measure(Zone *zone);

bool zone_contains(const Zone *zone, Vec point);

/* Whether any of the zone is within `reach` of a point. */
bool zone_is_near(const Zone *zone, Vec point, double reach);

/* The lowest limit within `reach` of a point, for a robot with that top speed; else INFINITY. */
double zone_speed_limit(const Zone *zone, Vec point, double reach, double top_speed);

/* Makes every cell that the zone reaches into occupied. */
void zone_fill(const Zone *zone, Grid *grid);

void zones_free(Zones *zones);

static inline bool zone_limits_speed(const Zone *zone)
{
    return zone->max_speed < INFINITY ||
           (zone->mask.grid.cells && zone->mask.filter != FILTER_KEEP_OUT);
}

static inline Vec zone_next_corner(const Zone *zone, int corner)
{
    return zone->polygon.items[corner + 1 == zone->polygon.count ? 0 : corner + 1];
}
