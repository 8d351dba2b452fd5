#include "study/draw_pairs.h"

#define PASSING_ROOM 0.05  /* beyond what the robot needs to turn round, all along the way */
#define STANDING_ROOM 0.15 /* and at both ends */
enum { MOST_TRIES = 2000000 };
enum { CLOSED = 0, UNLABELLED = -1 };

const PairDraw default_pair_draw = {.seed = 1, .min_distance = 2, .max_distance = MAX_COORDINATE};

const Setting pair_draw_settings[] = {
    {"count", "how many pairs", WHOLE_IN(PairDraw, count, 1, 100000), .required = true},
    {"seed", "chooses them", WHOLE_IN(PairDraw, seed, 0, INT32_MAX)},
    {"min_distance", "in a straight line",
     NUMBER_IN(PairDraw, min_distance, 0, MAX_COORDINATE, "m")},
    {"max_distance", "in a straight line",
     NUMBER_IN(PairDraw, max_distance, 0, MAX_COORDINATE, "m")},
    {0},
};

/* Nodes that the robot can travel between share a label above zero. */
typedef struct Regions {
    DistanceField field;
    double radius;
    int *labels;
    IntArray standing; /* the nodes where a pair may start or end */
} Regions;

static void lower_room(DistanceField *field, int node, double room)
{
    field->steps[node] = (uint16_t)clamp(room / FIELD_UNIT, 0, field->steps[node]);
}

static void add_obstacle(DistanceField *field, const Obstacle *obstacle, double reach)
{
    Vec centre = field_from_world(field, obstacle->centre);
    Box near = box_around(centre, (obstacle->shape.circumscribed + reach) * field->per_metre + 1);
    int x1 = lesser_int(floor_int(near.high.x), field->columns - 1);
    int y1 = lesser_int(floor_int(near.high.y), field->rows - 1);
    for (int y = greater_int(floor_int(near.low.y), 0); y <= y1; y++) {
        for (int x = greater_int(floor_int(near.low.x), 0); x <= x1; x++) {
            int node = y * field->columns + x;
            Vec local = vec_sub(field_node_position(field, node), obstacle->centre);
            lower_room(field, node, shape_distance(&obstacle->shape, local));
        }
    }
}

/* A way must be open both in the world and on the robot's own map. */
static DistanceField room_for(const Scenario *scenario, const RobotSpec *robot, double reach)
{
    DistanceField field = field_build(&scenario->maps.items[0], true);
    ARRAY_EACH (obstacle, scenario->obstacles)
        add_obstacle(&field, obstacle, reach);
    if (robot->known_map > 0) {
        DistanceField known =
            field_build(&scenario->maps.items[robot->known_map], !robot->allow_unknown);
        for (int node = 0; node < (int)field_size(&field); node++)
            lower_room(&field, node, field_distance(&known, field_node_position(&field, node)));
        field_free(&known);
    }
    return field;
}

/* The outermost nodes are closed, so every open one has four neighbours. */
static void flood(Regions *regions, int start, IntArray *open)
{
    int columns = regions->field.columns, moves[] = {1, -1, columns, -columns};
    regions->labels[start] = start;
    ARRAY_PUSH(*open, start);
    while (open->count > 0) {
        int node = open->items[--open->count];
        for (int i = 0; i < COUNT_OF(moves); i++) {
            if (regions->labels[node + moves[i]] == UNLABELLED) {
                regions->labels[node + moves[i]] = start;
                ARRAY_PUSH(*open, node + moves[i]);
            }
        }
    }
}

static Regions find_regions(const Scenario *scenario)
{
    const RobotSpec *robot = scenario->robots.items;
    double radius = robot->vehicle.shape.circumscribed + robot->navigation.inflation.padding;
    Regions regions = {.field = room_for(scenario, robot, radius + STANDING_ROOM),
                       .radius = radius};
    int size = (int)field_size(&regions.field);
    regions.labels = NEW_ARRAY(int, size);
    for (int node = 0; node < size; node++) {
        double spare = regions.field.steps[node] * FIELD_UNIT - radius;
        regions.labels[node] = spare >= PASSING_ROOM ? UNLABELLED : CLOSED;
        if (spare >= STANDING_ROOM)
            ARRAY_PUSH(regions.standing, node);
    }
    IntArray open = {0};
    ARRAY_EACH (node, regions.standing)
        if (regions.labels[*node] == UNLABELLED)
            flood(&regions, *node, &open);
    free(open.items);
    return regions;
}

static bool draw_pair(const PairDraw *draw, const Regions *regions, Random *random, Pair *pair)
{
    const IntArray *standing = &regions->standing;
    for (int tries = 0; tries < MOST_TRIES && standing->count > 0; tries++) {
        int from = standing->items[random_below(random, standing->count)];
        int to = standing->items[random_below(random, standing->count)];
        pair->from =
            (Pose){field_node_position(&regions->field, from), random_between(random, -PI, PI)};
        pair->to =
            (Pose){field_node_position(&regions->field, to), random_between(random, -PI, PI)};
        double distance = vec_distance(pair->from.at, pair->to.at);
        if (regions->labels[from] == regions->labels[to] && distance >= draw->min_distance &&
            distance <= draw->max_distance)
            return true;
    }
    return false;
}

bool draw_pairs(const PairDraw *draw, const Scenario *scenario, Pairs *pairs, OrdError *error)
{
    if (draw->min_distance > draw->max_distance)
        return FAIL(error, "min_distance, %g, is more than max_distance", draw->min_distance);
    Regions regions = find_regions(scenario);
    Random random = random_stream((uint64_t)draw->seed, 0);
    Pair pair;
    while (pairs->count < draw->count && draw_pair(draw, &regions, &random, &pair))
        ARRAY_PUSH(*pairs, pair);
    field_free(&regions.field);
    free(regions.labels);
    free(regions.standing.items);
    return pairs->count == draw->count ||
           FAIL(error,
                "no two places %g m or more apart are joined by a way %.2f m wide; lower "
                "min_distance, use a smaller robot, or list \"pairs\"",
                draw->min_distance, 2 * (regions.radius + PASSING_ROOM));
}
