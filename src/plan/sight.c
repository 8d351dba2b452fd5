#include "plan/sight.h"

#define LONGEST_TOLLED_STRIDE 0.25

/* Each node stands for the cell about it. A line through a corner touches all four cells there. */
static bool cells_are_open(const DistanceField *field, Vec from, Vec to)
{
    const double touch = 0.5 + 1e-6;
    Vec a = field_from_world(field, from), b = field_from_world(field, to);
    int step = a.x <= b.x ? 1 : -1, last = floor_int(b.x + 0.5);
    double slope = a.x == b.x ? 0 : (b.y - a.y) / (b.x - a.x), enters = a.y;
    for (int x = floor_int(a.x + 0.5); x != last + step; x += step) {
        double leaves = x == last ? b.y : a.y + slope * (x + 0.5 * step - a.x);
        int low = -floor_int(touch - lesser(enters, leaves));
        int high = floor_int(greater(enters, leaves) + touch);
        if (x < 0 || x >= field->columns || low < 0 || high >= field->rows)
            return false;
        for (int y = low; y <= high; y++)
            if (field->steps[y * field->columns + x] == 0)
                return false;
        enters = leaves;
    }
    return true;
}

/* Blending rounds off a wall's corner, so even the smallest robot keeps half a node away. */
static double least_distance(const Costmap *costmap)
{
    return greater(costmap->inscribed, costmap->field->spacing / 2) - 1e-6;
}

bool sight_fits(const Costmap *costmap, Vec point)
{
    return costmap_is_of_cells(costmap)
               ? cells_are_open(costmap->field, point, point)
               : costmap_distance(costmap, point) >= least_distance(costmap);
}

/* costmap_distance, but never more than is sure: the obstacle layer is stamped only so far. */
static double sure_distance(const Costmap *costmap, Vec point)
{
    double distance = costmap_distance(costmap, point);
    return costmap->stamped.count ? lesser(distance, costmap->inflated + costmap->field->spacing)
                                  : distance;
}

/* Each stride is within the room just read, and short enough to follow the tolls. */
double sight_cost(const Costmap *costmap, Vec from, Vec to)
{
    double length = vec_distance(from, to);
    if (costmap_is_of_cells(costmap))
        return cells_are_open(costmap->field, from, to) ? length : INFINITY;
    Vec direction = vec_unit(vec_sub(to, from));
    double least = least_distance(costmap), shortest = costmap->field->spacing / 3;
    double cost = 0, stride = 0, last_toll = 0, left = length;
    for (;;) {
        double distance = sure_distance(costmap, vec_sub(to, vec_scale(direction, left)));
        if (distance < least)
            return INFINITY;
        double toll = bounded_toll(costmap, distance);
        cost += stride * (toll + last_toll) / 2;
        if (left <= 0)
            return cost;
        stride = greater(distance - greater(costmap->inflated, least),
                         clamp(distance - least, shortest, LONGEST_TOLLED_STRIDE));
        stride = lesser(stride, left);
        left -= stride;
        last_toll = toll;
    }
}
