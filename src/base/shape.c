#include "base/shape.h"

#include <stdlib.h>
#include <string.h>

#define SLIGHT 1e-6

Shape shape_disc(double radius)
{
    return (Shape){.inscribed = radius, .circumscribed = radius, .half_width = radius};
}

Shape shape_box(double length, double width)
{
    double x = length / 2, y = width / 2;
    return shape_hull((Vec[]){{-x, -y}, {x, -y}, {x, y}, {-x, y}}, 4);
}

static int compare_points(const void *left, const void *right)
{
    const Vec *a = left, *b = right;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

/* One step of Andrew's monotone chain; `kept` corners belong to the finished half. */
static int extend_chain(Vec *chain, int count, int kept, Vec point)
{
    while (count >= kept + 2 && vec_cross(vec_sub(chain[count - 1], chain[count - 2]),
                                          vec_sub(point, chain[count - 2])) <= 0)
        count--;
    chain[count] = point;
    return count + 1;
}

/* Corners that all but lie on an edge, or on each other, leave edges with no sound direction. */
static void drop_slight_corners(Shape *shape)
{
    for (int i = 0; i < shape->corner_count && shape->corner_count >= 3; i++) {
        Vec *corner = &shape->corners[i];
        Vec before = shape->corners[(i > 0 ? i : shape->corner_count) - 1];
        if (segment_distance_squared(before, shape_next_corner(shape, i), *corner) > square(SLIGHT))
            continue;
        memmove(corner, corner + 1, (size_t)(--shape->corner_count - i) * sizeof *corner);
        i = -1;
    }
}

static void measure(Shape *shape)
{
    shape->inscribed = shape->corner_count >= 3 ? -shape_distance(shape, (Vec){0, 0}) : 0;
    for (int i = 0; i < shape->corner_count; i++) {
        shape->circumscribed = greater(shape->circumscribed, vec_length(shape->corners[i]));
        shape->half_width = greater(shape->half_width, fabs(shape->corners[i].y));
    }
}

Shape shape_hull(const Vec *points, int count)
{
    Vec sorted[SHAPE_MAX_CORNERS], chain[2 * SHAPE_MAX_CORNERS];
    memcpy(sorted, points, (size_t)count * sizeof *points);
    qsort(sorted, (size_t)count, sizeof *sorted, compare_points);
    int length = 0;
    for (int i = 0; i < count; i++)
        length = extend_chain(chain, length, 0, sorted[i]);
    for (int i = count - 2, kept = length - 1; i >= 0; i--)
        length = extend_chain(chain, length, kept, sorted[i]);
    Shape shape = {.corner_count = clamp_int(length - 1, 0, count)};
    memcpy(shape.corners, chain, (size_t)shape.corner_count * sizeof *chain);
    drop_slight_corners(&shape);
    measure(&shape);
    return shape;
}

double shape_distance(const Shape *shape, Vec local)
{
    if (shape_is_disc(shape))
        return vec_length(local) - shape->circumscribed;
    double nearest = INFINITY;
    bool inside = true;
    for (int i = 0; i < shape->corner_count; i++) {
        Vec from = shape->corners[i], to = shape_next_corner(shape, i);
        inside &= vec_cross(vec_sub(to, from), vec_sub(local, from)) >= 0;
        nearest = lesser(nearest, segment_distance_squared(from, to, local));
    }
    return inside ? -sqrt(nearest) : sqrt(nearest);
}

/* How far all `points` lie outside one edge of `shape`, for the edge where that is most. */
static double separation(const Shape *shape, const Vec *points, int count)
{
    double best = -INFINITY;
    for (int i = 0; i < shape->corner_count; i++) {
        Vec edge = vec_unit(vec_sub(shape_next_corner(shape, i), shape->corners[i]));
        double least = INFINITY;
        for (int j = 0; j < count; j++)
            least = lesser(least, vec_cross(vec_sub(points[j], shape->corners[i]), edge));
        best = greater(best, least);
    }
    return best;
}

typedef struct OneSidedGap {
    double separation, nearest_corner;
} OneSidedGap;

static OneSidedGap corners_against(const Shape *a, Frame at_a, const Shape *b, Frame at_b)
{
    Vec corners[SHAPE_MAX_CORNERS];
    double nearest = INFINITY;
    for (int i = 0; i < a->corner_count; i++) {
        corners[i] = frame_to_local(at_b, frame_to_world(at_a, a->corners[i]));
        nearest = lesser(nearest, shape_distance(b, corners[i]));
    }
    return (OneSidedGap){separation(b, corners, a->corner_count), nearest};
}

double shape_gap(const Shape *a, Frame at_a, const Shape *b, Frame at_b)
{
    if (shape_is_disc(a))
        return shape_distance(b, frame_to_local(at_b, at_a.origin)) - a->circumscribed;
    if (shape_is_disc(b))
        return shape_distance(a, frame_to_local(at_a, at_b.origin)) - b->circumscribed;
    OneSidedGap one = corners_against(a, at_a, b, at_b), other = corners_against(b, at_b, a, at_a);
    double apart = greater(one.separation, other.separation);
    return apart <= 0 ? apart : lesser(one.nearest_corner, other.nearest_corner);
}
