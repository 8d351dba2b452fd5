#include "plan/costmap.h"

#include "plan/outline.h"

const Inflation default_inflation = {.padding = 0.025, .reach = 0.6, .scaling = 6, .weight = 3};

static void tabulate_costs(Costmap *costmap, double scaling)
{
    ARRAY_RESIZE(costmap->cost_by_steps, floor_int(costmap->inflated / FIELD_UNIT) + 2);
    uint8_t *costs = costmap->cost_by_steps.items;
    int last = costmap->cost_by_steps.count - 1;
    costs[0] = COST_LETHAL;
    for (int steps = 1; steps < last; steps++) {
        double beyond = steps * FIELD_UNIT - costmap->inscribed;
        costs[steps] =
            (uint8_t)(beyond < -1e-9 ? COST_INSCRIBED : COST_INFLATED * exp(-scaling * beyond));
    }
    costs[last] = COST_FREE;
}

void costmap_reset(Costmap *costmap, const DistanceField *field, double radius,
                   const Inflation *inflation)
{
    ARRAY_EACH (node, costmap->stamped)
        costmap->nearness[*node] = 0;
    costmap->stamped.count = 0;
    if (field_size(field) > costmap->capacity) {
        free(costmap->nearness);
        costmap->capacity = field_size(field);
        costmap->nearness = NEW_ARRAY(uint16_t, costmap->capacity);
    }
    costmap->field = field;
    costmap->inscribed = radius + inflation->padding;
    costmap->inflated = costmap->inscribed + inflation->reach;
    costmap->weight = inflation->weight;
    tabulate_costs(costmap, inflation->scaling);
}

/* The nodes within a square of half-side `reach` about a point. */
static CellBox nodes_around(const DistanceField *field, Vec point, double reach)
{
    Box box = box_around(field_from_world(field, point), reach * field->per_metre);
    return (CellBox){greater_int(floor_int(box.low.x) + 1, 0),
                     greater_int(floor_int(box.low.y) + 1, 0),
                     lesser_int(floor_int(box.high.x) + 1, field->columns),
                     lesser_int(floor_int(box.high.y) + 1, field->rows)};
}

void costmap_stamp_disc(Costmap *costmap, Disc obstacle)
{
    const DistanceField *field = costmap->field;
    double reach = obstacle.radius + costmap->inflated + 2 * field->spacing;
    CellBox box = nodes_around(field, obstacle.centre, reach);
    Vec centre = field_from_world(field, obstacle.centre);
    double per_step = FIELD_UNIT * field->per_metre, limit = square(reach * field->per_metre);
    double radius = obstacle.radius * field->per_metre;
    for (int y = box.y0; y < box.y1; y++) {
        for (int x = box.x0, node = y * field->columns + x; x < box.x1; x++, node++) {
            double squared = vec_distance_squared(centre, (Vec){x, y});
            uint16_t *nearness = &costmap->nearness[node];
            if (squared >= lesser(limit, square(radius + (UINT16_MAX - *nearness) * per_step)))
                continue;
            if (*nearness == 0)
                ARRAY_PUSH(costmap->stamped, node);
            *nearness =
                (uint16_t)(UINT16_MAX - (int)(greater(sqrt(squared) - radius, 0) / per_step));
        }
    }
}

void costmap_save(const Costmap *costmap, CostmapLayer *layer)
{
    layer->count = 0;
    ARRAY_EACH (node, costmap->stamped)
        ARRAY_PUSH(*layer, (StampedNode){*node, costmap->nearness[*node]});
}

void costmap_restore(Costmap *costmap, const CostmapLayer *layer)
{
    while (costmap->stamped.count > layer->count)
        costmap->nearness[costmap->stamped.items[--costmap->stamped.count]] = 0;
    ARRAY_EACH (saved, *layer)
        costmap->nearness[saved->node] = saved->nearness;
}

void costmap_stamp(Costmap *costmap, Vec obstacle)
{
    costmap_stamp_disc(costmap, (Disc){obstacle, 0});
}

void costmap_free(Costmap *costmap)
{
    free(costmap->cost_by_steps.items);
    free(costmap->nearness);
    free(costmap->stamped.items);
}

static int corner_node(const Costmap *costmap, FieldSquare square, int corner)
{
    return square.node + (corner & 1) + (corner >> 1) * costmap->field->columns;
}

double costmap_distance(const Costmap *costmap, Vec point)
{
    FieldSquare square = field_square(costmap->field, point);
    if (square.node < 0)
        return 0;
    int corners[4];
    for (int i = 0; i < 4; i++)
        corners[i] = costmap_steps(costmap, corner_node(costmap, square, i));
    return field_blend(corners, square.within);
}

static double distance_in_costmap(const void *costmap, Vec point)
{
    return costmap_distance(costmap, point);
}

double costmap_clearance(const Costmap *costmap, const Shape *shape, Frame frame, double cap)
{
    return outline_clearance(distance_in_costmap, costmap, shape, frame, cap);
}

double costmap_toll(const Costmap *costmap, double distance)
{
    int cost = costmap_cost_of(costmap, (int)(distance / FIELD_UNIT + 0.5));
    return cost > COST_INFLATED ? INFINITY : 1 + costmap->weight * cost / COST_INFLATED;
}

int costmap_node_at(const Costmap *costmap, Vec point)
{
    FieldSquare square = field_square(costmap->field, point);
    int best = -1;
    double best_merit = 0;
    for (int i = 0; i < 4 && square.node >= 0; i++) {
        int node = corner_node(costmap, square, i);
        double merit = costmap_steps(costmap, node);
        if (costmap_cost(costmap, node) <= COST_INFLATED)
            merit = UINT16_MAX + 2 - vec_distance(square.within, (Vec){i & 1, i >> 1});
        if (merit > best_merit) {
            best = node;
            best_merit = merit;
        }
    }
    return best;
}

bool costmap_find_room(const Costmap *costmap, Vec *point, double reach)
{
    const DistanceField *field = costmap->field;
    int here = costmap_node_at(costmap, *point);
    if (here >= 0 && costmap_cost(costmap, here) <= COST_INFLATED &&
        costmap_distance(costmap, *point) >= costmap->inscribed)
        return true;
    Vec wanted = *point;
    double nearest = INFINITY;
    CellBox box = nodes_around(field, wanted, reach);
    for (int y = box.y0; y < box.y1; y++) {
        for (int x = box.x0, node = y * field->columns + x; x < box.x1; x++, node++) {
            double distance = vec_distance(field_node_position(field, node), wanted);
            if (distance < lesser(nearest, reach) && costmap_cost(costmap, node) <= COST_INFLATED) {
                nearest = distance;
                *point = field_node_position(field, node);
            }
        }
    }
    return nearest < reach;
}
