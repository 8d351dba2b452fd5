/* The two solids that arms and their surroundings are made of, and the gaps between them. */
#pragma once

#include "arm/space.h"

typedef struct Capsule {
    Vec3 from, to;
    double radius;
} Capsule;

/* An upright box: a rectangle in `frame`, between two heights. */
typedef struct Slab {
    Frame frame;
    Box box;
    double bottom, top;
    bool fingers_may_touch; /* for a leaf whose handle is being held */
} Slab;

/* Exact when apart, and negative when they overlap. */
double capsule_gap(const Capsule *a, const Capsule *b);
double capsule_slab_gap(const Capsule *capsule, const Slab *slab);
