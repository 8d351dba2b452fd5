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

const LidarKernels WIDE_NAME(lidar_kernels) = {WIDE_NAME(cast_walls), draw_disc, draw_edge,
                                               apply_limits,          nearest,   free_run};
