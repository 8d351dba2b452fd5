/* Beams travel together through the rectangles of the portal map, as fans. A round finds the span
 * that each fan's first beam meets, then sends on or ends all its beams that meet the same span,
 * and keeps the rest for the next round. Its three passes are short and do not branch on what they
 * find, so the processor works on several fans at once. */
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

/* Which of a block's beams lie in each quadrant, by the rule of quadrant_of. */
WIDE_INLINE void sort_into_quadrants(const float *direction, unsigned *lanes)
{
    Wide x = wide_load(direction), y = wide_load(direction + WIDE_LANES), zero = wide_of(0);
    unsigned east = wide_less(zero, x), north = wide_less(zero, y);
    lanes[0] = east & ~wide_less(y, zero);
    lanes[1] = north & ~east;
    lanes[2] = wide_less(x, zero) & ~north;
    lanes[3] = ~(lanes[0] | lanes[1] | lanes[2]);
}

/* A fan's beams must be in counter-clockwise order. Those of a block that wraps far round the
 * circle may not be, so there each beam goes alone. */
static unsigned first_fans(const WallCast *cast)
{
    bool alone = cast->beams->step * WIDE_LANES > PI;
    const int *first_spans = cast->map->first_spans + (ptrdiff_t)cast->rectangle * QUADRANTS;
    Fan *fans = cast->fans;
    unsigned count = 0;
    for (int left = cast->beams->count, block = 0; left > 0; block++, left -= WIDE_LANES) {
        const float *direction = directions_of(cast, block);
        int end = lesser_int(left, WIDE_LANES);
        for (int i = 0; alone && i < end; i++)
            fans[count++] = (Fan){first_spans[quadrant_of(direction + i)], (uint16_t)block,
                                  (uint16_t)(1U << i)};
        unsigned lanes[QUADRANTS], used = alone ? 0 : (1U << end) - 1;
        sort_into_quadrants(direction, lanes);
#pragma GCC unroll 4
        for (int i = 0; i < QUADRANTS; i++) {
            fans[count] = (Fan){first_spans[i], (uint16_t)block, (uint16_t)(lanes[i] & used)};
            count += (lanes[i] & used) != 0;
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

WIDE_INLINE void find_spans(const WallCast *cast, unsigned count)
{
    for (Fan *fan = cast->fans, *stop = fan + count; fan < stop; fan++)
        fan->span =
            span_met(cast, directions_of(cast, fan->block) + __builtin_ctz(fan->lanes), fan->span);
}

WIDE_INLINE void split_fans(const WallCast *cast, unsigned count)
{
    const PortalMap *map = cast->map;
    for (unsigned i = 0; i < count; i++) {
        Fan fan = cast->fans[i];
        const float *direction = directions_of(cast, fan.block);
        float end[2] = {map->span_x.items[fan.span] - cast->cell[0] - cast->fraction[0],
                        map->span_y.items[fan.span] - cast->cell[1] - cast->fraction[1]};
        FanSplit *split = &cast->splits[i];
        split->link = map->span_links.items[fan.span];
        split->end[0] = end[0];
        split->end[1] = end[1];
        split->met = fan.lanes & wide_less(wide_scale(wide_load(direction + WIDE_LANES), end[0]),
                                           wide_scale(wide_load(direction), end[1]));
    }
}

/* Lists the next round's fans, and returns their count. One also ends on a line out of range. */
WIDE_INLINE unsigned pass_on(const WallCast *cast, unsigned count, unsigned *ends)
{
    float range = (float)(cast->range / cast->map->grid->resolution) + 1;
    unsigned kept = 0;
    for (unsigned i = 0; i < count; i++) {
        Fan fan = cast->fans[i];
        const FanSplit *split = &cast->splits[i];
        int link = split->link, axis = link & 1;
        float across = split->end[axis];
        uint16_t met = (uint16_t)split->met;
        unsigned onward = (unsigned)(link >= 0) & (unsigned)(fabsf(across) < range);
        cast->spare_fans[kept] = (Fan){fan.span + 1, fan.block, fan.lanes ^ met};
        kept += met != fan.lanes;
        cast->spare_fans[kept] = (Fan){link >> 1, fan.block, met};
        kept += onward;
        cast->ends[*ends] = (FanEnd){across, (uint16_t)(2 * fan.block + axis), met};
        *ends += 1 - onward;
    }
    return kept;
}

/* Returns how many ends it listed. */
static unsigned follow_fans(const WallCast *shared, unsigned count)
{
    /* Local copies, which no store to a list can be thought to change. */
    const PortalMap map = *shared->map;
    WallCast cast = *shared;
    cast.map = &map;
    unsigned ends = 0;
    while (count > 0) {
        find_spans(&cast, count);
        split_fans(&cast, count);
        count = pass_on(&cast, count, &ends);
        Fan *next = cast.spare_fans;
        cast.spare_fans = cast.fans;
        cast.fans = next;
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

void WIDE_NAME(cast_walls)(const WallCast *cast, float *ranges, Box *reached)
{
    aim_beams(cast);
    wide_store(ranges + cast->beams->padded - WIDE_LANES, wide_of(0));
    measure_ends(cast, follow_fans(cast, first_fans(cast)), ranges);
    if (reached)
        *reached = reached_box(cast, ranges);
}
