/* Another robot that goes round a standing one follows a ring about it. If what is open of that
 * ring is all in one piece, any way through the place can go round by the ring instead. */
#include "plan/places.h"

#define PASSING_GAP 0.24
#define WALL_GAP 0.05
#define DEAD_END_SHARE 0.25 /* of the ring */
enum { RING_POINTS = 40 };

static PlaceKind kind_for_passer(const Costmap *costmap, Vec at, double ring, double inscribed)
{
    const DistanceField *field = costmap->field;
    if (!costmap->stamped.count && field_distance(field, at) > ring + inscribed + WALL_GAP)
        return PLACE_OPEN;
    Vec spoke = {ring, 0}, turn = vec_heading(2 * PI / RING_POINTS);
    bool open[RING_POINTS];
    for (int i = 0; i < RING_POINTS; i++, spoke = vec_rotate(spoke, turn)) {
        Vec point = vec_add(at, spoke);
        open[i] = costmap_distance(costmap, point) >= inscribed + WALL_GAP &&
                  field_line_clear(field, at, point, field->spacing / 4);
    }
    int pieces = 0, open_count = 0;
    for (int i = 0; i < RING_POINTS; i++) {
        pieces += open[i] && !open[(i + 1) % RING_POINTS];
        open_count += open[i];
    }
    if (pieces > 1)
        return pieces > 2 ? PLACE_JUNCTION : PLACE_ONE_LANE;
    return open_count < DEAD_END_SHARE * RING_POINTS ? PLACE_DEAD_END : PLACE_OPEN;
}

/* The smallest robot has doors that the largest has not, so both are tried. */
PlaceKind place_kind(const Costmap *costmap, const Gauge *gauge, Vec at, double radius)
{
    PlaceKind small = kind_for_passer(costmap, at, radius + gauge->least_radius + PASSING_GAP,
                                      gauge->least_inscribed);
    if (place_blocks(small) || gauge->most_radius == gauge->least_radius)
        return small;
    PlaceKind large = kind_for_passer(costmap, at, radius + gauge->most_radius + PASSING_GAP,
                                      gauge->most_inscribed);
    return place_blocks(large) ? large : small;
}
