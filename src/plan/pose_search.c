#include "plan/pose_search.h"

#include "base/heap.h"
#include "plan/pose_cells.h"

#define CELL 0.05
#define GREED 1.6
#define TURN_COST 0.6 /* for each metre that the outline swings */
#define MOST_BROADSIDE_COST 2.5
#define CRAMPED_TOLL 1.2
#define LAST_SLIDE 0.6 /* from this near, it tries for the goal in one move */
#define START_REACH 0.3
#define COST_UNIT 0.001
enum { HEADINGS = 72, NO_PARENT = -1 };

/* Cells and heading steps, along the axes of the distance field. */
typedef struct Place {
    int x, y, heading;
} Place;

typedef struct Node {
    Place place;
    int parent;
    float cost, room;
    bool settled;
} Node;

typedef struct Lattice {
    const PoseRequest *request;
    const Shape *shape;
    const DistanceField *field;
    GridSearch *guide;
    double start_margin; /* a start may have less room than is wanted, and so may poses near it */
    ARRAY(Node) nodes;
    PoseCells cells;
    Heap open;
} Lattice;

double move_cost(const Shape *shape, Pose from, Pose to, double room)
{
    double half_length = shape_is_disc(shape) ? shape->circumscribed : 0;
    for (int i = 0; i < shape->corner_count; i++)
        half_length = greater(half_length, fabs(shape->corners[i].x));
    double aspect = half_length / shape->half_width;
    Vec move = vec_unrotate(vec_sub(to.at, from.at), vec_heading(to.yaw));
    move.x *= clamp(1 / aspect, 1, MOST_BROADSIDE_COST);
    move.y *= clamp(aspect, 1, MOST_BROADSIDE_COST);
    double swing = shape->circumscribed * fabs(wrap_angle(to.yaw - from.yaw));
    return (vec_length(move) + TURN_COST * swing) *
           (1 + CRAMPED_TOLL * square(1 - room / AMPLE_ROOM));
}

static Pose pose_of(const Lattice *lattice, Place place)
{
    Frame frame = lattice->field->frame;
    return (Pose){frame_to_world(frame, (Vec){place.x * CELL, place.y * CELL}),
                  wrap_angle(vec_angle(frame.axis) + place.heading * 2 * PI / HEADINGS)};
}

static double margin_at(const Lattice *lattice, Pose pose)
{
    double away = pose_span(lattice->request->start, pose, lattice->shape->circumscribed);
    return away < START_REACH ? lattice->start_margin : LEAST_ROOM;
}

static int node_at(Lattice *lattice, Place place)
{
    place.heading = (place.heading % HEADINGS + HEADINGS) % HEADINGS;
    int *number = pose_cell(
        &lattice->cells, (Pose){{place.x + 0.5, place.y + 0.5}, place.heading * 2 * PI / HEADINGS});
    if (*number < 0) {
        *number = lattice->nodes.count;
        Pose pose = pose_of(lattice, place);
        double room = clearance_at(lattice->request->around, pose, AMPLE_ROOM);
        ARRAY_PUSH(lattice->nodes, (Node){place, NO_PARENT, INFINITY, (float)room,
                                          room < margin_at(lattice, pose)});
    }
    return *number;
}

static double estimate(const Lattice *lattice, Pose pose)
{
    const PoseRequest *request = lattice->request;
    int node = costmap_node_at(lattice->guide->costmap, pose.at);
    double way = node < 0 ? INFINITY : search_cost_to(lattice->guide, node, request->cost_limit);
    double turn = isnan(request->goal.yaw) ? 0 : fabs(wrap_angle(request->goal.yaw - pose.yaw));
    return GREED * way + TURN_COST * lattice->shape->circumscribed * turn;
}

/* Two poses with room enough need no look between them. */
static bool joins(const Lattice *lattice, Pose from, Pose to, double rooms)
{
    double travel = slide_travel(from, to, lattice->shape->circumscribed);
    return rooms - travel >= 2 * margin_at(lattice, from) ||
           slide_is_clear(lattice->request->around, from, to, margin_at(lattice, from));
}

static void reach(Lattice *lattice, Place place, int parent, Pose from)
{
    int number = node_at(lattice, place);
    Node *node = &lattice->nodes.items[number];
    if (node->settled)
        return;
    Node before = parent == NO_PARENT ? (Node){0} : lattice->nodes.items[parent];
    Pose pose = pose_of(lattice, place);
    double cost = before.cost + move_cost(lattice->shape, from, pose, node->room);
    if (cost >= node->cost - COST_UNIT || !joins(lattice, from, pose, before.room + node->room))
        return;
    double total = cost + estimate(lattice, pose);
    node->settled = !(total < UINT32_MAX * COST_UNIT);
    if (node->settled)
        return;
    node->cost = (float)cost;
    node->parent = parent;
    heap_push(&lattice->open, (uint32_t)(total / COST_UNIT), number);
}

/* The next multiple of `stride` in a direction, or for no direction the nearest. */
static int stride_to(int from, int direction, int stride)
{
    if (direction > 0)
        return (from / stride + 1) * stride;
    return ((from + (direction < 0 ? stride - 1 : stride / 2)) / stride + direction) * stride;
}

static void expand(Lattice *lattice, int number)
{
    static const Place moves[] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},   {0, -1, 0}, {1, 1, 0},
                                  {1, -1, 0}, {-1, 1, 0}, {-1, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    Node node = lattice->nodes.items[number];
    Pose pose = pose_of(lattice, node.place);
    int stride = node.room > 0.3 ? 4 : node.room > 0.14 ? 2 : 1, swing = stride > 1 ? 3 : 1;
    for (const Place *move = moves; move < moves + COUNT_OF(moves); move++) {
        int turn = stride == 4 || move->heading != 0 ? swing : 1;
        reach(lattice,
              (Place){stride_to(node.place.x, move->x, stride),
                      stride_to(node.place.y, move->y, stride),
                      stride_to(node.place.heading, move->heading, turn)},
              number, pose);
    }
}

static void enter_lattice(Lattice *lattice)
{
    Pose start = lattice->request->start;
    Frame frame = lattice->field->frame;
    Vec at = vec_scale(frame_to_local(frame, start.at), 1 / CELL);
    int heading = floor_int((start.yaw - vec_angle(frame.axis)) * HEADINGS / (2 * PI));
    for (int i = 0; i < 32; i++)
        reach(lattice,
              (Place){floor_int(at.x) - 1 + (i & 3), floor_int(at.y) - 1 + (i >> 2 & 3),
                      heading + (i >> 4)},
              NO_PARENT, start);
}

static bool slides_to_goal(const Lattice *lattice, Pose from, Pose *goal)
{
    *goal = lattice->request->goal;
    if (isnan(goal->yaw))
        goal->yaw = from.yaw;
    return pose_span(from, *goal, lattice->shape->circumscribed) < LAST_SLIDE &&
           slide_is_clear(lattice->request->around, from, *goal, margin_at(lattice, from));
}

static void trace(const Lattice *lattice, int number, Pose goal, Poses *way)
{
    int count = 2;
    for (int i = number; i != NO_PARENT; i = lattice->nodes.items[i].parent)
        count++;
    ARRAY_RESIZE(*way, count);
    way->items[0] = lattice->request->start;
    way->items[--count] = goal;
    for (int i = number; i != NO_PARENT; i = lattice->nodes.items[i].parent)
        way->items[--count] = pose_of(lattice, lattice->nodes.items[i].place);
}

static bool search(Lattice *lattice, Poses *way)
{
    Pose goal;
    if (slides_to_goal(lattice, lattice->request->start, &goal)) {
        trace(lattice, NO_PARENT, goal, way);
        return true;
    }
    enter_lattice(lattice);
    while (lattice->open.count > 0 && lattice->nodes.count < lattice->request->budget) {
        int number = heap_pop(&lattice->open).index;
        Node *node = &lattice->nodes.items[number];
        if (node->settled)
            continue;
        node->settled = true;
        if (slides_to_goal(lattice, pose_of(lattice, node->place), &goal)) {
            trace(lattice, number, goal, way);
            return true;
        }
        expand(lattice, number);
    }
    return false;
}

static bool goal_has_room(const PoseRequest *request)
{
    Pose goal = request->goal;
    for (int i = 0; i < (isnan(goal.yaw) ? HEADINGS : 1); i++) {
        Pose tried = {goal.at, isnan(goal.yaw) ? i * 2 * PI / HEADINGS : goal.yaw};
        if (clearance_at(request->around, tried, AMPLE_ROOM) >= LEAST_ROOM)
            return true;
    }
    return false;
}

/* The disc is a little small, so that the guide never rules out what the outline can do. */
static void prepare_guide(const Surroundings *around, Costmap *costmap)
{
    static const Inflation inflation = {.reach = 0.6, .scaling = 6, .weight = 2};
    double radius = around->vehicle->shape.inscribed;
    costmap_reset(costmap, around->field, greater(radius - LEAST_ROOM, radius / 2), &inflation);
    ARRAY_EACH (point, around->points.sorted)
        if (costmap_distance(costmap, point->at) >= CELL)
            costmap_stamp(costmap, point->at);
}

PlanResult pose_search(const PoseRequest *request, PlanScratch *scratch, Poses *way)
{
    const Surroundings *around = request->around;
    double start_room = clearance_at(around, request->start, AMPLE_ROOM);
    Surroundings walls = {.field = around->field, .vehicle = around->vehicle};
    if (clearance_at(&walls, request->start, AMPLE_ROOM) <= 0)
        return PLAN_START_BLOCKED;
    if (!goal_has_room(request))
        return PLAN_GOAL_BLOCKED;
    prepare_guide(around, &scratch->costmap);
    int from = costmap_node_at(&scratch->costmap, request->start.at);
    int to = costmap_node_at(&scratch->costmap, request->goal.at);
    if (from < 0 || to < 0)
        return PLAN_NO_WAY;
    search_begin(&scratch->search, &scratch->costmap, to, from);
    Lattice lattice = {.request = request,
                       .shape = &around->vehicle->shape,
                       .field = around->field,
                       .guide = &scratch->search,
                       .start_margin = lesser(LEAST_ROOM, start_room - 0.05 * fabs(start_room)),
                       .cells = {.size = 1, .headings = HEADINGS}};
    bool found = search(&lattice, way);
    free(lattice.nodes.items);
    free(lattice.cells.slots);
    free(lattice.open.items);
    return found ? PLAN_FOUND : PLAN_NO_WAY;
}
