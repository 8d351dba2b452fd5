/* One scan, boiled down for mapping. All of it is in the robot's frame. */
#pragma once

#include "base/memory.h"
#include "localise/estimator.h"

#include <stdint.h>

#define MAP_RESOLUTION 0.05
#define MAPPING_RANGE 12.0 /* further returns help to match, but are not drawn */

/* A short piece of surface, or with a zero normal a small thing that stands alone. */
typedef struct Patch {
    Vec at;
    Vec normal;           /* toward the side that it was seen from */
    float variance;       /* of its place, along the normal */
    float slope_variance; /* of its direction */
} Patch;

typedef ARRAY(Patch) Patches;

/* A beam as it is drawn: clear up to its end, which for a hit lies just inside what it met. */
typedef struct Ray {
    float x, y;
    bool hit;
    uint8_t buried; /* the cells before its end that a grazing one runs inside the wall */
} Ray;

typedef ARRAY(Ray) Rays;

/* Says of a return, in the map frame, whether the robot knows it to be no part of the floor. */
typedef struct Sieve {
    bool (*is_passing)(const void *context, Vec at);
    const void *context;
} Sieve;

typedef struct Return {
    Vec at;
    double range;
    int ray;
} Return;

/* Zeroed is ready. */
typedef struct Glance {
    Vec origin; /* of the rays */
    Patches patches;
    Rays rays;
    ARRAY(Return) returns; /* working memory */
} Glance;

/* The pose is only for the sieve, whose function may be NULL. */
void glance_take(Glance *glance, const Ranges *ranges, Sieve sieve, Pose pose);
void glance_free(Glance *glance);

static inline bool patch_is_flat(const Patch *patch)
{
    return patch->normal.x != 0 || patch->normal.y != 0;
}

/* How far a point is from the surface, or from the small thing. */
static inline double patch_miss(const Patch *patch, Vec at)
{
    Vec off = vec_sub(at, patch->at);
    return patch_is_flat(patch) ? fabs(vec_dot(off, patch->normal)) : vec_length(off);
}

static inline Vec ray_end(const Ray *ray)
{
    return (Vec){ray->x, ray->y};
}
