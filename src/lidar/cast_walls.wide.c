/* Beams travel together through the rectangles of the portal map, as fans. Each turn of the loop
 * finds the span that a fan's first beam meets, sends on or ends all its beams that meet the same
 * span, and queues the rest. Fans wait in a first-in, first-out ring and no step branches on what
 * it found, so the processor works on several at once. */
#include "base/wide.h"
#include "lidar/kernels.h"

_Static_assert(LIDAR_MAX_BEAMS / WIDE_LANES < UINT16_MAX / 2, "a block's number must fit a fan");

/* The block's x; its y come next. */
WIDE_INLINE float *directions_of(const WallCast *cast, int block)
{
    return cast->directions + (ptrdiff_t)block * 2 * WIDE_LANES;
}

/* Turned in double precision, so that a beam which grazes a wall keeps its small component. */
static void aim_beams(const WallCast *cast)
{
    const double *restrict cos = cast->beams->cos, *restrict sin = cast->beams->sin;
    Vec heading = cast->heading;
    for (int block = 0, blocks = cast->beams->padded / WIDE_LANES; block < blocks; block++) {
        float *restrict to = directions_of(cast, block);
#pragma omp simd
        for (int i = 0; i < WIDE_LANES; i++) {
            to[i] = (float)(cos[i] * heading.x - sin[i] * heading.y);
            to[WIDE_LANES + i] = (float)(cos[i] * heading.y + sin[i] * heading.x);
        }
        cos += WIDE_LANES;
        sin += WIDE_LANES;
    }
}

WIDE_INLINE int quadrant_of(const float *direction)
{
    float x = direction[0], y = direction[WIDE_LANES];
    if (x > 0)
        return y < 0 ? 3 : 0;
    return y > 0 ? 1 : x < 0 ? 2 : 3;
}

/* A fan's beams must be in counter-clockwise order. Those of a block that wraps far round the
 * circle may not be, so there each beam goes alone. */
static unsigned first_fans(const WallCast *cast)
{
    bool alone = cast->beams->step * WIDE_LANES > PI;
    const int *first_spans = cast->map->first_spans + (ptrdiff_t)cast->rectangle * QUADRANTS;
    unsigned count = 0;
    for (int block = 0, left = cast->beams->count; left > 0; block++, left -= WIDE_LANES) {
        const float *direction = directions_of(cast, block);
        int end = lesser_int(left, WIDE_LANES), last = quadrant_of(direction + end - 1);
        for (int from = 0, to; from < end; from = to) {
            int quadrant = quadrant_of(direction + from);
            to = alone || quadrant != last ? from + 1 : end;
            while (!alone && to < end && quadrant_of(direction + to) == quadrant)
                to++;
            cast->fans[count++] = (Fan){first_spans[quadrant], (uint16_t)block,
                                        (uint16_t)((1U << to) - (1U << from))};
        }
    }
    return count;
}

/* The first span from `span` on whose end lies to the left of a beam. */
WIDE_INLINE int span_met(const WallCast *cast, const float *direction, int span)
{
    Part x = part_of(direction[0]), y = part_of(direction[WIDE_LANES]);
    for (;; span += PART_LANES) {
        Part end_x = part_load(cast->map->span_x.items + span) - cast->cell[0] - cast->fraction[0];
        Part end_y = part_load(cast->map->span_y.items + span) - cast->cell[1] - cast->fraction[1];
        unsigned left = part_less(end_x * y, end_y * x);
        if (left)
            return span + __builtin_ctz(left);
    }
}

/* Returns how many ends it listed. A fan also ends on a line that is out of range. */
static unsigned follow_fans(const WallCast *shared, unsigned tail)
{
    /* Local copies, which no store to the ring can be thought to change. */
    const PortalMap map = *shared->map;
    WallCast cast = *shared;
    cast.map = &map;
    float range = (float)(cast.range / map.grid->resolution) + 1;
    unsigned ends = 0;
    for (unsigned head = 0; head != tail; head++) {
        Fan fan = cast.fans[head & cast.ring_mask];
        const float *direction = directions_of(&cast, fan.block);
        int span = span_met(&cast, direction + __builtin_ctz(fan.lanes), fan.span);
        float end[2] = {map.span_x.items[span] - cast.cell[0] - cast.fraction[0],
                        map.span_y.items[span] - cast.cell[1] - cast.fraction[1]};
        uint16_t met =
            fan.lanes & (uint16_t)wide_less(wide_scale(wide_load(direction + WIDE_LANES), end[0]),
                                            wide_scale(wide_load(direction), end[1]));
        cast.fans[tail & cast.ring_mask] = (Fan){span + 1, fan.block, fan.lanes ^ met};
        tail += met != fan.lanes;

        int link = map.span_links.items[span], axis = link & 1;
        unsigned onward = (unsigned)(link >= 0) & (unsigned)(fabsf(end[axis]) < range);
        cast.fans[tail & cast.ring_mask] = (Fan){link >> 1, fan.block, met};
        tail += onward;
        cast.ends[ends] = (FanEnd){end[axis], (uint16_t)(2 * fan.block + axis), met};
        ends += 1 - onward;
    }
    return ends;
}

static void measure_ends(const WallCast *cast, unsigned count, float *ranges)
{
    const float *directions = cast->directions;
    float resolution = (float)cast->map->grid->resolution;
    for (const FanEnd *end = cast->ends, *stop = end + count; end < stop; end++) {
        float *block = ranges + (ptrdiff_t)(end->source / 2) * WIDE_LANES;
        Wide reach = wide_div(wide_of(end->across * resolution),
                              wide_load(directions + (ptrdiff_t)end->source * WIDE_LANES));
        wide_store(block, wide_select(end->lanes, reach, wide_load(block)));
    }
}

static Box reached_box(const WallCast *cast, const float *ranges)
{
    Wide west = wide_of(0), south = west, east = west, north = west;
    for (int block = 0; block < cast->beams->padded / WIDE_LANES; block++) {
        Wide reach =
            wide_min(wide_load(ranges + (ptrdiff_t)block * WIDE_LANES), wide_of(cast->range));
        Wide x = wide_mul(reach, wide_load(directions_of(cast, block)));
        Wide y = wide_mul(reach, wide_load(directions_of(cast, block) + WIDE_LANES));
        west = wide_min(x, west);
        south = wide_min(y, south);
        east = wide_min(wide_scale(x, -1), east);
        north = wide_min(wide_scale(y, -1), north);
    }
    return (Box){{wide_least(west), wide_least(south)}, {-wide_least(east), -wide_least(north)}};
}

Box WIDE_NAME(cast_walls)(const WallCast *cast, float *ranges)
{
    aim_beams(cast);
    wide_store(ranges + cast->beams->padded - WIDE_LANES, wide_of(0));
    measure_ends(cast, follow_fans(cast, first_fans(cast)), ranges);
    return reached_box(cast, ranges);
}
