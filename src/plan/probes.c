#include "plan/probes.h"

#include <stddef.h>

#define RING_SCALE 0.6
enum { LINE_PROBES = 5, RING_PROBES = 12 };

const char *const footprint_model_names[] = {"polygon", "point",       "circle",
                                             "line",    "two_circles", NULL};

static void add(Probes *probes, Vec at, double radius)
{
    probes->items[probes->count++] = (Disc){at, radius};
    probes->reach = greater(probes->reach, vec_length(at) + radius);
    probes->widest = greater(probes->widest, radius);
}

/* The inscribed disc, a ring of discs that touch the outline from inside, and its corners. */
static void add_polygon(Probes *probes, const Shape *shape)
{
    add(probes, (Vec){0, 0}, shape->inscribed);
    for (int i = 0; i < shape->corner_count; i++) {
        int pieces = greater_int(RING_PROBES / shape->corner_count, 1);
        for (int piece = 0; piece < pieces; piece++) {
            Vec on_edge =
                vec_lerp(shape->corners[i], shape_next_corner(shape, i), (double)piece / pieces);
            Vec inside = vec_scale(on_edge, RING_SCALE);
            add(probes, inside, -shape_distance(shape, inside));
        }
        add(probes, shape->corners[i], 0);
    }
}

static void add_along_axis(Probes *probes, const Shape *shape, FootprintModel model)
{
    double back = shape_is_disc(shape) ? -shape->circumscribed : 0, front = -back;
    for (int i = 0; i < shape->corner_count; i++) {
        back = lesser(back, shape->corners[i].x);
        front = greater(front, shape->corners[i].x);
    }
    double middle = (front + back) / 2, quarter = (front - back) / 4;
    if (model == FOOTPRINT_TWO_CIRCLES) {
        add(probes, (Vec){middle - quarter, 0}, hypot(quarter, shape->half_width));
        add(probes, (Vec){middle + quarter, 0}, hypot(quarter, shape->half_width));
        return;
    }
    double half = greater(2 * quarter - shape->half_width, 0);
    for (int i = 0; i < LINE_PROBES; i++)
        add(probes, (Vec){middle + half * (2.0 * i / (LINE_PROBES - 1) - 1), 0}, shape->half_width);
}

/* A point stands for the inscribed disc, as its size would otherwise go into every distance. */
void probes_build(Probes *probes, const Shape *shape, FootprintModel model)
{
    probes->count = 0;
    probes->reach = probes->widest = 0;
    if (model == FOOTPRINT_POLYGON)
        add_polygon(probes, shape);
    else if (model == FOOTPRINT_POINT || model == FOOTPRINT_CIRCLE)
        add(probes, (Vec){0, 0},
            model == FOOTPRINT_POINT ? shape->inscribed : shape->circumscribed);
    else
        add_along_axis(probes, shape, model);
}
