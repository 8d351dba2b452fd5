#include "localise/slam/sketch.h"

#define SKETCH_CELL 0.25
#define ALIKE 0.8 /* the cosine between normals that may belong to one surface */
#define SAME_SURFACE 0.06
#define SAME_POST 0.12
#define LEAST_VARIANCE 1e-5F /* glances share their errors, so merging them cannot remove these */
#define LEAST_SLOPE_VARIANCE 1e-4F
enum { SIDE = 256 }; /* the index wraps round, and distance tells apart what it confuses */

static int cell_at(int x, int y)
{
    return (y & (SIDE - 1)) * SIDE + (x & (SIDE - 1));
}

void sketch_clear(Sketch *sketch)
{
    if (!sketch->heads)
        sketch->heads = NEW_ARRAY(int, SIDE *SIDE);
    ARRAY_EACH (entry, sketch->entries)
        sketch->heads[entry->cell] = 0;
    sketch->entries.count = 0;
}

static bool is_alike(const Patch *patch, Vec normal)
{
    bool flat = normal.x != 0 || normal.y != 0;
    return flat ? vec_dot(patch->normal, normal) > ALIKE : !patch_is_flat(patch);
}

static bool is_same(const Patch *old, const Patch *patch)
{
    Vec off = vec_sub(patch->at, old->at);
    double reach = patch_is_flat(old) ? 2 * SKETCH_CELL : SAME_POST;
    return is_alike(old, patch->normal) && vec_dot(off, off) < square(reach) &&
           fabs(vec_dot(off, old->normal)) < SAME_SURFACE;
}

static void merge(Patch *old, const Patch *patch)
{
    float share = old->variance / (old->variance + patch->variance);
    old->at = vec_lerp(old->at, patch->at, share);
    if (!patch_is_flat(old))
        return;
    old->variance = fmaxf(old->variance * (1 - share), LEAST_VARIANCE);
    share = old->slope_variance / (old->slope_variance + patch->slope_variance);
    old->normal = vec_unit(vec_lerp(old->normal, patch->normal, share));
    old->slope_variance = fmaxf(old->slope_variance * (1 - share), LEAST_SLOPE_VARIANCE);
}

static void insert(Sketch *sketch, Patch patch)
{
    int cell = cell_at(floor_int(patch.at.x / SKETCH_CELL), floor_int(patch.at.y / SKETCH_CELL));
    for (int i = sketch->heads[cell]; i > 0; i = sketch->entries.items[i - 1].next) {
        if (is_same(&sketch->entries.items[i - 1].patch, &patch)) {
            merge(&sketch->entries.items[i - 1].patch, &patch);
            return;
        }
    }
    ARRAY_PUSH(sketch->entries, (SketchEntry){patch, cell, sketch->heads[cell]});
    sketch->heads[cell] = sketch->entries.count;
}

void sketch_add(Sketch *sketch, const Patches *patches, Pose pose)
{
    Frame frame = frame_of(pose);
    ARRAY_EACH (patch, *patches)
        insert(sketch,
               (Patch){frame_to_world(frame, patch->at), vec_rotate(patch->normal, frame.axis),
                       patch->variance, patch->slope_variance});
}

const Patch *sketch_nearest(const Sketch *sketch, Vec at, Vec normal)
{
    int column = floor_int(at.x / SKETCH_CELL), row = floor_int(at.y / SKETCH_CELL);
    const Patch *nearest = NULL;
    double least = square(1.4 * SKETCH_CELL);
    for (int y = row - 1; y <= row + 1; y++) {
        for (int x = column - 1; x <= column + 1; x++) {
            for (int i = sketch->heads[cell_at(x, y)]; i > 0;) {
                const SketchEntry *entry = &sketch->entries.items[i - 1];
                double squared = vec_distance_squared(entry->patch.at, at);
                if (squared < least && is_alike(&entry->patch, normal)) {
                    least = squared;
                    nearest = &entry->patch;
                }
                i = entry->next;
            }
        }
    }
    return nearest;
}

void sketch_free(Sketch *sketch)
{
    free(sketch->heads);
    free(sketch->entries.items);
}
