/* The patches of several glances, merged in the map frame and indexed by place: what a scan is
 * matched against. The two faces of a thin wall stay apart, since their normals differ. */
#pragma once

#include "localise/slam/glance.h"

typedef struct SketchEntry {
    Patch patch;
    int cell, next; /* `next` in the same cell, counted from 1; 0 for none */
} SketchEntry;

/* Zeroed is empty. */
typedef struct Sketch {
    int *heads;
    ARRAY(SketchEntry) entries;
} Sketch;

void sketch_clear(Sketch *sketch);
void sketch_add(Sketch *sketch, const Patches *patches, Pose pose);

/* The nearest patch of the same kind and facing, within 0.35 m; NULL for none. */
const Patch *sketch_nearest(const Sketch *sketch, Vec at, Vec normal);

void sketch_free(Sketch *sketch);
