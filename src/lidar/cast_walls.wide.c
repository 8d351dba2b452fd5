/* Beams travel together through the rectangles of the portal map, as fans. Each turn of the loop
 * finds the span that a fan's first beam meets, settles all its beams that meet the same span, and
 * queues the rest. Fans wait in a first-in, first-out ring and no step branches on what it found,
 * so the processor works on several at once. */
#include "base/wide.h"
#include "lidar/kernels.h"

/* Turned in double precision, so that a beam which grazes a wall keeps its small component. */
static void aim_beams(const WallCast *cast)
{
    const double *restrict cos = cast->beams->cos, *restrict sin = cast->beams->sin;
    float *restrict x = cast->direction[0], *restrict y = cast->direction[1];
    Vec heading = cast->heading;
    int padded = cast->beams->padded;
    for (int block = 0; block < padded; block += WIDE_LANES) {
#pragma omp simd
        for (int i = block; i < block + WIDE_LANES; i++) {
            x[i] = (float)(cos[i] * heading.x - sin[i] * heading.y);
            y[i] = (float)(cos[i] * heading.y + sin[i] * heading.x);
        }
    }
    Wide resolution = wide_of((float)cast->map->grid->resolution);
    for (int block = 0; block < padded; block += WIDE_LANES) {
        wide_store(cast->per_cell[0] + block, wide_div(resolution, wide_load(x + block)));
        wide_store(cast->per_cell[1] + block, wide_div(resolution, wide_load(y + block)));
    }
}

/* A fan's beams must be in counter-clockwise order. Those of a block that wraps far round the
 * circle may not be, so there each beam goes alone. */
static unsigned first_fans(const WallCast *cast)
{
    bool alone = cast->beams->step * WIDE_LANES > PI;
    const int *side_starts = cast->map->side_starts;
    unsigned count = 0;
    for (int block = 0; block < cast->beams->count; block += WIDE_LANES) {
        Wide x = wide_load(cast->direction[0] + block), y = wide_load(cast->direction[1] + block);
        unsigned east = wide_less(wide_of(0), x), west = wide_less(x, wide_of(0));
        unsigned north = wide_less(wide_of(0), y), south = wide_less(y, wide_of(0));
        unsigned quadrants[] = {east & ~south, north & ~east, west & ~north, south & ~west};
        unsigned present = wide_lanes_between(block, 0, cast->beams->count);
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            int side = cast->rectangle * PORTAL_STRIDE + quadrant;
            unsigned lanes = quadrants[quadrant] & present;
            for (; alone && lanes; lanes &= lanes - 1)
                cast->fans[count++] = (Fan){side, side_starts[side], block, lanes & -lanes};
            cast->fans[count] = (Fan){side, side_starts[side], block, lanes};
            count += lanes != 0;
        }
    }
    return count;
}

/* The first span from `span` on whose end lies to the left of the beam, or else `last`. */
WIDE_INLINE int span_met(const WallCast *cast, int beam, int span, int last)
{
    float x = cast->direction[0][beam], y = cast->direction[1][beam];
    for (;; span += WIDE_LANES) {
        Wide end_x = wide_sub(wide_load(cast->map->span_x.items + span), wide_of(cast->cell[0]));
        Wide end_y = wide_sub(wide_load(cast->map->span_y.items + span), wide_of(cast->cell[1]));
        unsigned left = wide_less(wide_scale(wide_sub(end_x, wide_of(cast->fraction[0])), y),
                                  wide_scale(wide_sub(end_y, wide_of(cast->fraction[1])), x));
        left |= 1U << lesser_int(last - span, WIDE_LANES);
        if (left & ALL_LANES)
            return span + __builtin_ctz(left);
    }
}

static void follow_fans(const WallCast *shared, unsigned tail, float *ranges)
{
    /* Local copies, which no store to `ranges` or the ring can be thought to change. */
    const PortalMap map = *shared->map;
    WallCast cast = *shared;
    cast.map = &map;
    ptrdiff_t axis_stride = cast.per_cell[1] - cast.per_cell[0];
    for (unsigned head = 0; head != tail; head++) {
        Fan fan = cast.fans[head & cast.ring_mask];
        int quadrant = (int)((unsigned)fan.side % PORTAL_STRIDE);
        int last = map.side_starts[fan.side + 2] - 1;
        int span = span_met(&cast, fan.block + __builtin_ctz(fan.lanes), fan.span, last);
        float end[2] = {map.span_x.items[span] - cast.cell[0] - cast.fraction[0],
                        map.span_y.items[span] - cast.cell[1] - cast.fraction[1]};
        unsigned met = wide_less(wide_scale(wide_load(cast.direction[1] + fan.block), end[0]),
                                 wide_scale(wide_load(cast.direction[0] + fan.block), end[1]));
        met = (met | -(unsigned)(span == last) | (fan.lanes & -fan.lanes)) & fan.lanes;

        int axis = (quadrant + (span >= map.side_starts[fan.side + 1])) & 1;
        Wide reach =
            wide_scale(wide_load(cast.per_cell[0] + axis * axis_stride + fan.block), end[axis]);
        wide_store(ranges + fan.block, wide_select(met, reach, wide_load(ranges + fan.block)));

        cast.fans[tail & cast.ring_mask] = (Fan){fan.side, span + 1, fan.block, fan.lanes & ~met};
        tail += met != fan.lanes;
        int beyond = map.span_beyond.items[span], side = greater_int(beyond, 0) + quadrant;
        unsigned onward = met & ~wide_less(wide_of(cast.range), reach);
        cast.fans[tail & cast.ring_mask] = (Fan){side, map.side_starts[side], fan.block, onward};
        tail += (unsigned)(beyond >= 0) & (unsigned)(onward != 0);
    }
}

static Box reached_box(const WallCast *cast, const float *ranges)
{
    Wide west = wide_of(0), south = west, east = west, north = west;
    for (int block = 0; block < cast->beams->padded; block += WIDE_LANES) {
        Wide reach = wide_min(wide_load(ranges + block), wide_of(cast->range));
        Wide x = wide_mul(reach, wide_load(cast->direction[0] + block));
        Wide y = wide_mul(reach, wide_load(cast->direction[1] + block));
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
    follow_fans(cast, first_fans(cast), ranges);
    return reached_box(cast, ranges);
}
