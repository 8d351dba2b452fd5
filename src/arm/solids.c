#include "arm/solids.h"

/* How far along the segment, from 0 to 1, its nearest point to `point` lies. */
static double nearest_fraction(Vec3 from, Vec3 along, Vec3 point)
{
    double length_squared = vec3_dot(along, along);
    return length_squared > 0 ? clamp(vec3_dot(vec3_sub(point, from), along) / length_squared, 0, 1)
                              : 0;
}

double capsule_gap(const Capsule *a, const Capsule *b)
{
    Vec3 along_a = vec3_sub(a->to, a->from), along_b = vec3_sub(b->to, b->from);
    Vec3 normal = vec3_cross(along_a, along_b);
    double skew = vec3_dot(normal, normal), fraction = 0;
    if (skew > 1e-18) {
        Vec3 between = vec3_sub(b->from, a->from);
        fraction = clamp(vec3_dot(vec3_cross(between, along_b), normal) / skew, 0, 1);
    }
    /* From where the two lines are nearest, once to the other segment and once back. */
    Vec3 on_a = vec3_lerp(a->from, a->to, fraction);
    Vec3 on_b = vec3_lerp(b->from, b->to, nearest_fraction(b->from, along_b, on_a));
    on_a = vec3_lerp(a->from, a->to, nearest_fraction(a->from, along_a, on_b));
    return vec3_distance(on_a, on_b) - a->radius - b->radius;
}

static Vec3 in_slab_frame(const Slab *slab, Vec3 point)
{
    Vec flat = frame_to_local(slab->frame, vec3_from_above(point));
    return (Vec3){flat.x, flat.y, point.z};
}

/* From the slab's nearest point to a point in its frame. */
static Vec3 beyond(const Slab *slab, Vec3 point)
{
    return vec3_sub(point, (Vec3){clamp(point.x, slab->box.low.x, slab->box.high.x),
                                  clamp(point.y, slab->box.low.y, slab->box.high.y),
                                  clamp(point.z, slab->bottom, slab->top)});
}

/* Along a segment the squared distance to a box is convex, and its slope is linear between the
 * planes of the faces. So the least lies where the slope crosses 0, between two such planes. */
static double fraction_nearest_slab(const Slab *slab, Vec3 from, Vec3 to)
{
    Vec3 along = vec3_sub(to, from);
    double low = 0, low_slope = vec3_dot(beyond(slab, from), along);
    double high = 1, high_slope = vec3_dot(beyond(slab, to), along);
    if (low_slope >= 0 || high_slope <= 0)
        return low_slope >= 0 ? 0 : 1;
    const double planes[][2] = {
        {slab->box.low.x - from.x, along.x}, {slab->box.high.x - from.x, along.x},
        {slab->box.low.y - from.y, along.y}, {slab->box.high.y - from.y, along.y},
        {slab->bottom - from.z, along.z},    {slab->top - from.z, along.z}};
    for (int i = 0; i < 6; i++) {
        double at = planes[i][1] == 0 ? 0 : planes[i][0] / planes[i][1];
        if (at <= low || at >= high)
            continue;
        double slope = vec3_dot(beyond(slab, vec3_lerp(from, to, at)), along);
        if (slope < 0) {
            low = at;
            low_slope = slope;
        } else {
            high = at;
            high_slope = slope;
        }
    }
    return low + (high - low) * low_slope / (low_slope - high_slope);
}

double capsule_slab_gap(const Capsule *capsule, const Slab *slab)
{
    Vec3 from = in_slab_frame(slab, capsule->from), to = in_slab_frame(slab, capsule->to);
    Vec3 nearest = vec3_lerp(from, to, fraction_nearest_slab(slab, from, to));
    return vec3_length(beyond(slab, nearest)) - capsule->radius;
}
