#include "plan/smooth.h"

#define COMFORT 0.4 /* room beyond the inscribed radius that the band seeks */
#define TENSION 0.5
#define REPULSION 0.04
#define PROBE 0.05 /* wide enough that the ridge in a doorway reads as a smooth crest */
enum { RELAX_ROUNDS = 40 };

static double line_cost(const Costmap *costmap, Vec from, Vec to)
{
    double length = vec_distance(from, to), tolls = 0;
    int samples = floor_int(length * costmap->field->per_metre * 1.5) + 1;
    for (int i = 0; i < samples && tolls < INFINITY; i++)
        tolls += costmap_toll(costmap,
                              costmap_distance(costmap, vec_lerp(from, to, (i + 0.5) / samples)));
    return tolls < INFINITY ? tolls * length / samples : INFINITY;
}

static bool worth_cutting(const Costmap *costmap, const Vec *points, int count)
{
    double straight = line_cost(costmap, points[0], points[count]), winding = 0;
    for (int i = 0; i < count && winding < straight && straight < INFINITY; i++)
        winding += line_cost(costmap, points[i], points[i + 1]);
    return straight < INFINITY && straight <= winding + 1e-6;
}

/* How many points on from `points` a straight line may skip to, by doubling and then halving. */
static int longest_cut(const Costmap *costmap, const Vec *points, int available)
{
    int good = 1, bad = available + 1;
    while (bad - good > 1) {
        int tried = bad > available ? lesser_int(2 * good, available) : (good + bad) / 2;
        if (worth_cutting(costmap, points, tried))
            good = tried;
        else
            bad = tried;
    }
    return good;
}

static void cut_corners(const Costmap *costmap, const Polyline *path, Polyline *cut)
{
    cut->count = 0;
    int last = path->count - 1;
    for (int i = 0; i < last; i += longest_cut(costmap, path->items + i, last - i))
        ARRAY_PUSH(*cut, path->items[i]);
    ARRAY_PUSH(*cut, path->items[last]);
}

/* One point of an elastic band: drawn toward its neighbours, and pushed off what is near. */
static Vec relaxed(const Costmap *costmap, const Vec *point)
{
    Vec moved = vec_lerp(*point, vec_lerp(point[-1], point[1], 0.5), TENSION);
    double room = costmap_distance(costmap, *point);
    double wanted = lesser(costmap->inscribed + COMFORT, costmap->inflated);
    if (room >= wanted + POINT_SPACING)
        return moved;
    Vec side = vec_scale(vec_left(vec_unit(vec_sub(point[1], point[-1]))), PROBE);
    double slope = (costmap_distance(costmap, vec_add(*point, side)) -
                    costmap_distance(costmap, vec_sub(*point, side))) /
                   (2 * PROBE);
    moved = vec_add(moved, vec_scale(side, REPULSION * greater(wanted - room, 0) * slope / PROBE));
    return costmap_distance(costmap, moved) >= lesser(room, costmap->inscribed + 0.01) ? moved
                                                                                       : *point;
}

void smooth_path(const Costmap *costmap, Polyline *path, Polyline *spare)
{
    cut_corners(costmap, path, spare);
    polyline_resample(spare, path);
    for (int round = 0; round < RELAX_ROUNDS; round++)
        for (int parity = 1; parity <= 2; parity++)
            for (int i = parity; i < path->count - 1; i += 2)
                path->items[i] = relaxed(costmap, &path->items[i]);
    even_out_path(path, spare);
}
