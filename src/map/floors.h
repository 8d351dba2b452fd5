/* A building's floors. They lie side by side in the one world raster, with solid wall between, so
 * all that works on one floor works on several. Files and people use each floor's own coordinates;
 * the first floor's are the world's. */
#pragma once

#include "base/memory.h"
#include "map/grid.h"

#define FLOOR_GAP 6.0 /* of wall between two floors: more than any sensor of a door reaches */

typedef struct Floor {
    const char *name;
    Vec offset;    /* world coordinates less its own */
    CellBox cells; /* of the world raster */
    Frame border;  /* it holds the points ahead of this, up to the next floor's */
} Floor;

/* From the lowest up. It is empty for a scenario with `map` alone, whose one floor is number 0. */
typedef ARRAY(Floor) Floors;

/* Whether a floor's map can share a raster with the first floor's. */
bool floors_can_join(const Grid *first, const Grid *other, OrdError *error);

/* Makes the world raster from a map for each floor, and fills in all but the floors' names. */
bool floors_join(Floors *floors, const Grid *const *maps, Grid *world, OrdError *error);

/* A copy of one floor's part of a raster that is laid out as the world is, in its own coordinates.
 */
Grid floor_crop(const Floors *floors, int floor, const Grid *world);

/* Round one floor, in world coordinates. */
Box floor_bounds(const Floors *floors, int floor, const Grid *world);

static inline int floors_count(const Floors *floors)
{
    return greater_int(floors->count, 1);
}

static inline int floor_at(const Floors *floors, Vec world)
{
    int floor = floors_count(floors) - 1;
    while (floor > 0 && frame_to_local(floors->items[floor].border, world).x < 0)
        floor--;
    return floor;
}

/* NULL for a scenario with `map` alone. */
static inline const char *floor_name(const Floors *floors, int floor)
{
    return floors->count > 0 ? floors->items[floor].name : NULL;
}

static inline Vec floor_to_world(const Floors *floors, int floor, Vec own)
{
    return floor > 0 ? vec_add(own, floors->items[floor].offset) : own;
}

static inline Vec floor_from_world(const Floors *floors, int floor, Vec world)
{
    return floor > 0 ? vec_sub(world, floors->items[floor].offset) : world;
}

/* A point in the coordinates of whichever floor it is on. */
static inline Vec floor_local(const Floors *floors, Vec world)
{
    return floor_from_world(floors, floor_at(floors, world), world);
}

static inline CellBox floor_cells(const Floors *floors, int floor, const Grid *world)
{
    return floors->count > 0 ? floors->items[floor].cells
                             : (CellBox){0, 0, world->width, world->height};
}
