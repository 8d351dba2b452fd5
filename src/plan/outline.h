/* A robot's clearance in any field of distances. */
#pragma once

#include "base/shape.h"

typedef double DistanceAt(const void *field, Vec point);

/* The least distance from the placed shape to anything in the field, or `cap` if that is less.
 * Samples stride along each edge as far as the distance just read allows. Near an obstacle they are
 * closer together than it is to them, so the result is never over by more than a few per cent. */
static inline double outline_clearance(DistanceAt *distance_at, const void *field,
                                       const Shape *shape, Frame frame, double cap)
{
    double at_centre = distance_at(field, frame.origin);
    if (shape_is_disc(shape) || at_centre - shape->circumscribed >= cap)
        return lesser(at_centre - shape->circumscribed, cap);
    double least = lesser(cap, at_centre - shape->inscribed);
    for (int i = 0; i < shape->corner_count && least > 0; i++) {
        Vec from = frame_to_world(frame, shape->corners[i]);
        Vec to = frame_to_world(frame, shape_next_corner(shape, i));
        double length = vec_distance(from, to), along = 0;
        while (along < length && least > 0) {
            double distance = distance_at(field, vec_lerp(from, to, along / length));
            least = lesser(least, distance);
            along += greater(greater(distance - least, 0.7 * distance), 0.004);
        }
    }
    return least;
}
