/* The outline of a body, in its own frame: a disc about the origin, or a convex polygon. */
#pragma once

#include "base/geometry.h"

enum { SHAPE_MAX_CORNERS = 32 };

typedef struct Shape {
    int corner_count;               /* 0 for a disc */
    double inscribed;               /* the largest disc about the origin that fits inside */
    double circumscribed;           /* the smallest disc about the origin that holds it */
    double half_width;              /* its reach to either side when it drives forward */
    Vec corners[SHAPE_MAX_CORNERS]; /* counter-clockwise */
} Shape;

Shape shape_disc(double radius);
Shape shape_box(double length, double width);

/* The convex hull of up to SHAPE_MAX_CORNERS points. Its `inscribed` is zero or less when the hull
 * has no area or does not hold the origin. */
Shape shape_hull(const Vec *points, int count);

/* From a point in the shape's frame to its outline; negative inside. */
double shape_distance(const Shape *shape, Vec local);

/* The space between two placed shapes; zero or less when they overlap. */
double shape_gap(const Shape *a, Frame at_a, const Shape *b, Frame at_b);

static inline bool shape_is_disc(const Shape *shape)
{
    return shape->corner_count == 0;
}

static inline Vec shape_next_corner(const Shape *shape, int corner)
{
    return shape->corners[corner + 1 == shape->corner_count ? 0 : corner + 1];
}

/* No point of the outline moves outward faster than this. */
static inline double shape_outline_speed(const Shape *shape, Twist twist)
{
    return vec_length(twist.linear) +
           (shape_is_disc(shape) ? 0 : fabs(twist.turn) * shape->circumscribed);
}
