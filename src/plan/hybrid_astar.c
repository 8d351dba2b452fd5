/* Hybrid A* (Dolgov, Thrun, Montemerlo and Diebel, 2008): A* over continuous poses, one kept for
 * each cell of position and heading. It is led by the greater of two estimates, the way round
 * obstacles with no turning radius and the shortest curve with no obstacles, and it ends with an
 * exact curve to the goal. */
#include "base/heap.h"
#include "plan/curves.h"
#include "plan/footprint_sweep.h"
#include "plan/pose_cells.h"

#define KEYS_PER_METRE 1e4
#define STEP_IN_CELLS 1.5 /* enough to leave a cell by its diagonal */
#define STEERING_CHANGE_COST 0.02
enum { NONE = -1, MOST_MOVES = 22, EXPANSIONS_PER_CURVE_AND_METRE = 2 };
enum { EXPANSIONS_AFTER_ARRIVAL = 1500 };

/* Shares of the tightest curvature. The gentle ones peel a long robot off a wall. */
static const double steering[] = {0, 1, -1, 0.4, -0.4, 0.1, -0.1, 0.03, -0.03};
enum { USUAL_STEERINGS = 5 };

typedef struct Node {
    Pose pose;
    Arc arc; /* from the parent */
    double cost;
    int parent;
    bool closed;
} Node;

typedef struct Search {
    const GlobalRequest *request;
    const HybridSettings *settings;
    Sweep sweep;
    GridSearch *from_goal;
    bool reverses;
    bool nimble; /* it also turns on the spot, and slides sideways if it can */
    Arc moves[MOST_MOVES];
    int move_count;
    ARRAY(Node) nodes;
    PoseCells cells;
    Heap open;
    int arrival; /* the cheapest node at the goal so far */
} Search;

/* Long enough to leave its cell and its heading, or going straight would always displace it. */
static Arc steered_move(const Search *search, int gear, double share)
{
    double curvature = share / search->settings->turning_radius;
    double to_turn = share == 0 ? 0 : PI / search->cells.headings / fabs(curvature);
    return (Arc){{{gear, 0}, curvature},
                 greater(STEP_IN_CELLS * search->cells.size, 1.2 * to_turn)};
}

static void list_moves(Search *search)
{
    double step = STEP_IN_CELLS * search->cells.size;
    int steerings = search->nimble ? COUNT_OF(steering) : USUAL_STEERINGS;
    for (int gear = 1; gear >= (search->reverses ? -1 : 1); gear -= 2)
        for (int i = 0; i < steerings; i++)
            search->moves[search->move_count++] = steered_move(search, gear, steering[i]);
    for (int side = 1; search->nimble && side >= -1; side -= 2) {
        search->moves[search->move_count++] =
            (Arc){{{0, 0}, side}, 2 * PI / search->cells.headings};
        if (search->request->vehicle->drive.kind == DRIVE_HOLONOMIC)
            search->moves[search->move_count++] = (Arc){{{0, side}, 0}, step};
    }
}

/* The grid search does not enter the band along the walls, which a start may lie in. */
static int node_with_room(const Costmap *costmap, Vec at)
{
    int node = costmap_node_at(costmap, at);
    if (node != NO_NODE && costmap_cost(costmap, node) <= COST_INFLATED)
        return node;
    double reach = costmap->inscribed + 2 * costmap->field->spacing;
    return costmap_find_room(costmap, &at, reach) ? costmap_node_at(costmap, at) : NO_NODE;
}

static double cost_round_obstacles(const Search *search, Vec at)
{
    int node = node_with_room(search->sweep.costmap, at);
    return node == NO_NODE ? INFINITY
                           : search_cost_to(search->from_goal, node, search->request->cost_limit);
}

static Curve shortest_curve(const Search *search, Pose from, bool reverses)
{
    Pose goal = search->request->goal;
    double radius = search->settings->turning_radius;
    if (!isnan(goal.yaw))
        return (reverses ? reeds_shepp_curve : dubins_curve)(from, goal, radius);
    return curve_to_point(from, goal.at, radius, reverses ? -1 : 1);
}

/* No shortest curve is more than a circle longer than the straight line, so most are not needed. */
static double estimate(const Search *search, Pose pose)
{
    Pose goal = search->request->goal;
    double round = cost_round_obstacles(search, pose.at);
    double straight = vec_distance(pose.at, goal.at);
    double circle = 2 * PI * search->settings->turning_radius;
    if (search->nimble || isnan(goal.yaw) || round > straight + circle ||
        straight > search->settings->curve_reach + circle)
        return round;
    return greater(round, shortest_curve(search, pose, search->reverses).length);
}

/* The robot stops to change between forward, reverse, sideways and turning on the spot. */
static double cost_of_change(const Search *search, const Node *from, Twist next)
{
    Twist last = from->arc.twist;
    if (from->parent == NONE)
        return next.linear.x > 0 ? 0 : search->settings->cusp_cost;
    if (last.linear.x != next.linear.x || last.linear.y != next.linear.y)
        return search->settings->cusp_cost;
    return last.turn != next.turn ? STEERING_CHANGE_COST : 0;
}

static Node child_of(const Search *search, int parent, Arc arc)
{
    const Node *from = &search->nodes.items[parent];
    Leg leg = {from->pose, arc};
    double cost = cost_of_change(search, from, arc.twist) + sweep_cost(&search->sweep, &leg);
    return (Node){leg_pose(&leg, 1), arc, from->cost + cost, parent, false};
}

static void open_node(Search *search, Node node)
{
    double to_go = estimate(search, node.pose);
    if (to_go == INFINITY)
        return;
    double total = node.cost + search->settings->heuristic_weight * to_go;
    *pose_cell(&search->cells, node.pose) = search->nodes.count;
    heap_push(&search->open, (uint32_t)lesser(total * KEYS_PER_METRE, UINT32_MAX),
              search->nodes.count);
    ARRAY_PUSH(search->nodes, node);
}

static void expand(Search *search, int index)
{
    Node from = search->nodes.items[index];
    for (const Arc *arc = search->moves; arc < search->moves + search->move_count; arc++) {
        int rival = *pose_cell(&search->cells, pose_advance(from.pose, arc->twist, arc->seconds));
        double to_beat = rival == NONE ? INFINITY : search->nodes.items[rival].cost;
        if (rival != NONE && (search->nodes.items[rival].closed || to_beat <= from.cost))
            continue;
        Node child = child_of(search, index, *arc);
        if (child.cost >= to_beat)
            continue;
        if (rival != NONE)
            search->nodes.items[rival].closed = true;
        open_node(search, child);
    }
}

static double arrival_cost(const Search *search)
{
    return search->arrival == NONE ? INFINITY : search->nodes.items[search->arrival].cost;
}

static void try_finish(Search *search, int index, Curve curve)
{
    int kept = search->nodes.count;
    if (search->nodes.items[index].cost + curve.length >= arrival_cost(search))
        return;
    for (int i = 0; i < curve.count; i++) {
        Node child = child_of(search, index, curve.legs[i]);
        if (child.cost >= arrival_cost(search)) {
            search->nodes.count = kept;
            return;
        }
        index = search->nodes.count;
        ARRAY_PUSH(search->nodes, child);
    }
    search->arrival = index;
}

static void add_turn(Curve *curve, double angle)
{
    if (fabs(angle) > 1e-9)
        curve->legs[curve->count++] = (Arc){{{0, 0}, copysign(1, angle)}, fabs(angle)};
}

static Curve turn_drive_turn(Pose from, Pose to)
{
    Curve curve = {.length = vec_distance(from.at, to.at)};
    double bearing = curve.length > 0 ? vec_angle(vec_sub(to.at, from.at)) : from.yaw;
    add_turn(&curve, wrap_angle(bearing - from.yaw));
    curve.legs[curve.count++] = (Arc){{{1, 0}, 0}, curve.length};
    add_turn(&curve, isnan(to.yaw) ? 0 : wrap_angle(to.yaw - bearing));
    return curve;
}

/* The analytic expansion. Reversing costs more, so the forward curve is tried as well. */
static void try_curves(Search *search, int index)
{
    const GlobalRequest *request = search->request;
    Pose pose = search->nodes.items[index].pose;
    try_finish(search, index, shortest_curve(search, pose, false));
    if (search->reverses)
        try_finish(search, index, shortest_curve(search, pose, true));
    if (!search->nimble)
        return;
    try_finish(search, index, turn_drive_turn(pose, request->goal));
    /* The footprint may not fit at a goal that has room for the inscribed disc. */
    if (isnan(request->goal.yaw) &&
        vec_distance(pose.at, request->goal.at) <= request->goal_slack / 2)
        try_finish(search, index, (Curve){0});
}

static void open_start(Search *search)
{
    Pose start = search->request->start;
    int count = isnan(start.yaw) ? search->cells.headings : 1;
    double yaw =
        isnan(start.yaw) ? vec_angle(vec_sub(search->request->goal.at, start.at)) : start.yaw;
    for (int i = 0; i < count; i++)
        open_node(search,
                  (Node){.pose = {start.at, wrap_angle(yaw + 2 * PI * i / count)}, .parent = NONE});
}

/* Curves are tried from the start, and then ever more often as the goal comes near. The first
 * that fits may be a poor one, so the search goes on a little. */
static void run(Search *search)
{
    int expansions = 0, next_curve = 0, budget = search->settings->max_expansions;
    while (search->open.count > 0 && expansions < budget) {
        HeapEntry entry = heap_pop(&search->open);
        Node *node = &search->nodes.items[entry.index];
        if (entry.cost / KEYS_PER_METRE >= arrival_cost(search))
            return;
        if (node->closed)
            continue;
        node->closed = true;
        double distance = vec_distance(node->pose.at, search->request->goal.at);
        if (expansions == 0 ||
            (distance <= search->settings->curve_reach && expansions >= next_curve)) {
            try_curves(search, entry.index);
            next_curve = expansions + floor_int(lesser(distance, search->settings->curve_reach) *
                                                EXPANSIONS_PER_CURVE_AND_METRE);
        }
        if (search->arrival != NONE)
            budget = lesser_int(budget, expansions + EXPANSIONS_AFTER_ARRIVAL);
        expand(search, entry.index);
        expansions++;
    }
}

static void trace(const Search *search, Course *course)
{
    const Node *nodes = search->nodes.items;
    IntArray chain = {0};
    for (int i = search->arrival; nodes[i].parent != NONE; i = nodes[i].parent)
        ARRAY_PUSH(chain, i);
    while (chain.count > 0) {
        const Node *node = &nodes[chain.items[--chain.count]];
        course_add(course, (Leg){nodes[node->parent].pose, node->arc});
    }
    if (course->count == 0)
        course_add(course, (Leg){nodes[search->arrival].pose, {{{1, 0}, 0}, 0}});
    free(chain.items);
}

static bool attempt(const GlobalRequest *request, PlanScratch *scratch, bool nimble)
{
    const HybridSettings *settings = &request->settings->hybrid_astar;
    Search search = {.request = request,
                     .settings = settings,
                     .sweep = sweep_new(request, &scratch->costmap),
                     .from_goal = &scratch->search,
                     .reverses = settings->reverse && request->vehicle->drive.max_reverse > 0,
                     .nimble = nimble,
                     .cells = {.size = nimble ? settings->cell / 2 : settings->cell,
                               .headings = settings->headings},
                     .arrival = NONE};
    list_moves(&search);
    open_start(&search);
    run(&search);
    if (search.arrival != NONE)
        trace(&search, &scratch->course);
    free(search.nodes.items);
    free(search.cells.slots);
    free(search.open.items);
    return search.arrival != NONE;
}

bool hybrid_astar_plan(const GlobalRequest *request, PlanScratch *scratch)
{
    const Costmap *costmap = &scratch->costmap;
    GlobalRequest fitting = *request;
    Sweep sweep = sweep_new(request, costmap);
    /* A heading that does not fit there is left to the goal's tolerance. */
    if (!isnan(request->goal.yaw) && !shape_is_disc(sweep.shape) &&
        sweep_clearance(&sweep, request->goal, 1) <= sweep.ends[1].margin)
        fitting.goal.yaw = NAN;
    search_begin(&scratch->search, costmap, costmap_node_at(costmap, request->goal.at),
                 node_with_room(costmap, request->start.at));
    if (!attempt(&fitting, scratch, false) &&
        !(request->settings->hybrid_astar.turn_on_spot && attempt(&fitting, scratch, true)))
        return false;
    course_trace(scratch->course.items, scratch->course.count, &scratch->path);
    return true;
}
