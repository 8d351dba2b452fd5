#include "plan/shortcut.h"

#include "plan/curves.h"
#include "plan/sight.h"

#define TIE 1e-6
enum { MOST_POINTS_PASSED = 200, MOST_LEGS_PASSED = 32 };

static int furthest_cut(const Costmap *costmap, const Vec *points, const double *costs,
                        int available)
{
    int best = 1;
    double winding = costs[0];
    for (int i = 2; i <= lesser_int(available, MOST_POINTS_PASSED); i++) {
        winding += costs[i - 1];
        double straight = sight_cost(costmap, points[0], points[i]);
        if (straight < INFINITY && straight <= winding + TIE)
            best = i;
    }
    return best;
}

void shortcut_path(const Costmap *costmap, Polyline *path, Polyline *spare)
{
    int last = path->count - 1;
    double *costs = NEW_ARRAY(double, path->count);
    for (int i = 0; i < last; i++)
        costs[i] = lesser(sight_cost(costmap, path->items[i], path->items[i + 1]),
                          (1 + costmap->weight) * vec_distance(path->items[i], path->items[i + 1]));
    spare->count = 0;
    for (int i = 0; i < last; i += furthest_cut(costmap, path->items + i, costs + i, last - i))
        ARRAY_PUSH(*spare, path->items[i]);
    ARRAY_PUSH(*spare, path->items[last]);
    polyline_swap(path, spare);
    free(costs);
}

/* Adds the curve from the first leg's start to the last one's end, if that is cheaper than they. */
static bool try_curve(const Sweep *sweep, const Leg *legs, int count, Course *cut)
{
    double saving = -TIE;
    for (int i = 0; i < count; i++)
        saving += sweep_cost(sweep, &legs[i]);
    Curve curve =
        dubins_curve(legs[0].from, leg_pose(&legs[count - 1], 1), sweep->settings->turning_radius);
    Leg pieces[CURVE_MOST_LEGS] = {0};
    for (int i = 0; i < curve.count && saving > 0; i++) {
        pieces[i] = (Leg){i == 0 ? legs[0].from : leg_pose(&pieces[i - 1], 1), curve.legs[i]};
        saving -= sweep_cost(sweep, &pieces[i]);
    }
    if (!(saving > 0) || curve.count == 0)
        return false;
    for (int i = 0; i < curve.count; i++)
        course_add(cut, pieces[i]);
    return true;
}

/* Returns how many legs it has dealt with. */
static int cut_from(const Sweep *sweep, const Leg *legs, int available, Course *cut)
{
    int count = 0;
    while (count < lesser_int(available, MOST_LEGS_PASSED) && leg_is_forward(&legs[count]))
        count++;
    for (; count > 1; count = count * 3 / 4)
        if (try_curve(sweep, legs, count, cut))
            return count;
    course_add(cut, legs[0]);
    return 1;
}

void shortcut_course(const Sweep *sweep, Course *course)
{
    Course cut = {0};
    for (int i = 0; i < course->count;)
        i += cut_from(sweep, course->items + i, course->count - i, &cut);
    free(course->items);
    *course = cut;
}
