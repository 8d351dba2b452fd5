/* Kernels that change or read the ranges of a scan. */
#include "base/wide.h"
#include "lidar/kernels.h"

static int first_block(BeamRun run)
{
    return run.begin < run.end ? run.begin / WIDE_LANES * WIDE_LANES : run.end;
}

/* The cross product of each beam in a block with `vector`. */
WIDE_INLINE Wide beams_cross(const Beams *beams, int block, Vec vector)
{
    return wide_sub(wide_scale(wide_load(beams->x + block), (float)vector.y),
                    wide_scale(wide_load(beams->y + block), (float)vector.x));
}

static void draw_disc(const Beams *beams, BeamRun run, Vec centre, double radius, float *ranges)
{
    for (int block = first_block(run); block < run.end; block += WIDE_LANES) {
        Wide along = beams_cross(beams, block, vec_left(centre));
        Wide aside = beams_cross(beams, block, centre);
        Wide depth_squared = wide_sub(wide_of((float)square(radius)), wide_mul(aside, aside));
        Wide hit = wide_sub(along, wide_sqrt(depth_squared)); /* NaN for a miss */
        Wide known = wide_load(ranges + block);
        wide_store(ranges + block, wide_if_less(wide_of(0), along, wide_min(hit, known), known));
    }
}

static void draw_edge(const Beams *beams, BeamRun run, Vec from, Vec to, float *ranges)
{
    Vec edge = vec_sub(to, from);
    for (int block = first_block(run); block < run.end; block += WIDE_LANES) {
        Wide closing = beams_cross(beams, block, edge);
        unsigned met = ~wide_less(wide_of(0), beams_cross(beams, block, from)) &
                       ~wide_less(beams_cross(beams, block, to), wide_of(0)) &
                       wide_less(wide_of(0), closing);
        Wide hit = wide_div(wide_of((float)vec_cross(from, edge)), closing);
        Wide known = wide_load(ranges + block);
        wide_store(ranges + block, wide_select(met, wide_min(hit, known), known));
    }
}

static void apply_limits(const Beams *beams, float min_range, float range, float *ranges)
{
    for (int block = 0, padded = beams->padded; block < padded; block += WIDE_LANES) {
        Wide read = wide_load(ranges + block);
        read = wide_if_less(wide_of(range), read, wide_of(INFINITY), read);
        wide_store(ranges + block,
                   wide_if_less(read, wide_of(min_range), wide_of(-INFINITY), read));
    }
}

static float nearest(BeamRun run, const float *ranges)
{
    if (run.begin == run.end)
        return INFINITY;
    Wide least = wide_of(INFINITY);
    for (int block = first_block(run); block < run.end; block += WIDE_LANES)
        least = wide_select(wide_lanes_between(block, run.begin, run.end),
                            wide_min(wide_load(ranges + block), least), least);
    return wide_least(least);
}

/* A return at distance d and x ahead is closed on by x/d for each metre driven. */
static float free_run(const Beams *beams, const FreeRunQuery *query, const float *ranges)
{
    Vec axis = query->mount.axis;
    Wide least = wide_of(INFINITY);
    for (int block = 0; block < beams->padded; block += WIDE_LANES) {
        Wide range = wide_load(ranges + block);
        range = wide_if_less(range, wide_of(0), wide_of(0.001F), range);
        Wide x = wide_add(wide_mul(range, beams_cross(beams, block, (Vec){axis.y, axis.x})),
                          wide_of((float)query->mount.origin.x));
        unsigned ahead = wide_less(wide_of(0.01F), x) & wide_lanes_between(block, 0, beams->count);
        if (!ahead)
            continue;
        Wide y = wide_add(wide_mul(range, beams_cross(beams, block, (Vec){-axis.x, axis.y})),
                          wide_of((float)query->mount.origin.y));
        Wide distance = wide_sqrt(wide_add(wide_mul(x, x), wide_mul(y, y)));
        Wide run = wide_div(wide_mul(wide_sub(distance, wide_of(query->radius)), distance),
                            wide_add(x, x)); /* NaN where there is no return */
        least = wide_select(ahead, wide_min(run, least), least);
    }
    return wide_least(least);
}

/* Most blocks lie wholly on a wall, and leave after one look. */
WIDE_INLINE int list_unblocked(const uint16_t *steps, const int *nodes, int block, int *found)
{
    int any = 0, count = 0;
#pragma GCC unroll 16
    for (int i = 0; i < WIDE_LANES; i++)
        any |= steps[nodes[i]];
    for (int i = 0; any && i < WIDE_LANES; i++) {
        found[count] = block + i;
        count += steps[nodes[i]] != 0;
    }
    return count;
}

/* Node 0 is always blocked, so it stands for every beam that is passed over. */
static int off_walls(const Beams *beams, const float *ranges, Frame frame, float reach,
                     const DistanceField *field, int *found)
{
    Vec origin = vec_add(field_from_world(field, frame.origin), (Vec){0.5, 0.5});
    Vec axis = vec_scale(vec_unrotate(frame.axis, field->frame.axis), field->per_metre);
    int columns = field->columns, count = 0;
    Wide none = wide_of(0), east = wide_of((float)(columns - 1)),
         north = wide_of((float)(field->rows - 1));
    for (int block = 0; block < beams->padded; block += WIDE_LANES) {
        Wide range = wide_load(ranges + block);
        Wide x = wide_add(wide_mul(range, beams_cross(beams, block, (Vec){axis.y, axis.x})),
                          wide_of((float)origin.x));
        Wide y = wide_add(wide_mul(range, beams_cross(beams, block, (Vec){-axis.x, axis.y})),
                          wide_of((float)origin.y));
        unsigned lanes = wide_less(none, range) & ~wide_less(wide_of(reach), range) &
                         wide_less(none, wide_min(x, y)) & wide_less(x, east) &
                         wide_less(y, north) & wide_lanes_between(block, 0, beams->count);
        if (!lanes)
            continue;
        float at[2][WIDE_LANES];
        int nodes[WIDE_LANES];
        wide_store(at[0], wide_select(lanes, x, none));
        wide_store(at[1], wide_select(lanes, y, none));
#pragma omp simd
        for (int i = 0; i < WIDE_LANES; i++)
            nodes[i] = (int)at[1][i] * columns + (int)at[0][i];
        count += list_unblocked(field->steps, nodes, block, found + count);
    }
    return count;
}

const LidarKernels WIDE_NAME(lidar_kernels) = {
    WIDE_NAME(cast_walls), draw_disc, draw_edge, apply_limits, nearest, free_run, off_walls};
