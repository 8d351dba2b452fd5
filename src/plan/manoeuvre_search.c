/* Weighted A* over continuous poses, keeping one pose for each small cell of position and yaw. */

#include "plan/manoeuvre.h"

#define CELL 0.025
#define STRIDE 0.05
#define TURN_STRIDE 0.07
#define GREED 3.0
#define LEG_CHANGE_COST 0.2 /* the robot stops between legs */
#define WANTED_MARGIN 0.02
#define LEAST_ADVANCE 0.3
#define MOST_ADVANCE 2.0
#define ALIGNED 0.15
enum { CELLS_ACROSS = 256, YAW_CELLS = 128, MOST_EXPANSIONS = 30000 };
enum { VISITED_BYTES = CELLS_ACROSS * CELLS_ACROSS * YAW_CELLS / 8 };

/* Gentle arcs peel a long robot off a wall that it cannot turn beside. */
static const Twist differential_moves[] = {
    {{0, 0}, 1},    {{0, 0}, -1},    {{1, 0}, 0}, {{-1, 0}, 0}, {{1, 0}, 0.3}, {{1, 0}, -0.3},
    {{-1, 0}, 0.3}, {{-1, 0}, -0.3}, {{1, 0}, 2}, {{1, 0}, -2}, {{-1, 0}, 2},  {{-1, 0}, -2}};
static const Twist holonomic_moves[] = {
    {{0, 0}, 1},  {{0, 0}, -1},    {{1, 0}, 0},      {{-1, 0}, 0},     {{0, 1}, 0},
    {{0, -1}, 0}, {{0.7, 0.7}, 0}, {{0.7, -0.7}, 0}, {{-0.7, 0.7}, 0}, {{-0.7, -0.7}, 0}};

typedef struct Search {
    const ManoeuvreRequest *request;
    ManoeuvreScratch *scratch;
    const Vehicle *vehicle;
    const Twist *moves;
    int move_count;
    double margin;
    double target; /* how far along the route to get */
    bool to_goal;
} Search;

static Arc arc_of(const Search *search, int move)
{
    Twist twist = search->moves[move];
    return (Arc){twist, vec_length(twist.linear) > 0 ? STRIDE : TURN_STRIDE};
}

/* Its bit in `visited`; -1 off the searched square. */
static int cell_of(const Search *search, Pose pose)
{
    Vec cells = vec_scale(vec_sub(pose.at, search->request->start.at), 1 / CELL);
    int x = floor_int(cells.x + 0.5) + CELLS_ACROSS / 2,
        y = floor_int(cells.y + 0.5) + CELLS_ACROSS / 2;
    if (x < 0 || y < 0 || x >= CELLS_ACROSS || y >= CELLS_ACROSS)
        return -1;
    double turned = wrap_angle(pose.yaw - search->request->start.yaw) + 2 * PI;
    int yaw = floor_int(turned * YAW_CELLS / (2 * PI) + 0.5) % YAW_CELLS;
    return (y * CELLS_ACROSS + x) * YAW_CELLS + yaw;
}

static bool is_fresh(const Search *search, Pose pose)
{
    int bit = cell_of(search, pose);
    return bit >= 0 && !(search->scratch->visited[bit / 8] >> bit % 8 & 1);
}

/* In a tight place the robot should lie along the route, either way round. */
static double misalignment(const Search *search, Pose pose, double along)
{
    const RoutePoint *point = route_point(search->request->route, along);
    if (!point->tight)
        return 0;
    double wanted = isnan(point->heading) ? vec_angle(point->direction) : point->heading;
    return greater(fabs(remainder(pose.yaw - wanted, PI)) - ALIGNED, 0);
}

/* Roughly the metres left to go; zero once the pose will do. */
static double estimate(const Search *search, Pose pose)
{
    const ManoeuvreRequest *request = search->request;
    double along =
        route_project(request->route, pose.at, request->along - 0.5, search->target + 0.2);
    double aside = vec_distance(route_position(request->route, along), pose.at);
    double arm = 0.5 * search->vehicle->shape.circumscribed;
    if (!search->to_goal)
        return greater(search->target - along, 0) + greater(aside - 0.05, 0) +
               arm *
                   misalignment(search, pose, greater(along, lesser(along + 0.3, search->target)));
    double short_by =
        greater(vec_distance(pose.at, request->goal.at) - 0.85 * request->tolerance, 0);
    double turn = isnan(request->goal.yaw) ? 0 : fabs(wrap_angle(pose.yaw - request->goal.yaw));
    return short_by +
           arm * greater(turn - greater(0.6 * request->yaw_tolerance, TURN_STRIDE / 2), 0);
}

static ManoeuvreNode node_after(const Search *search, int parent, int move)
{
    const ManoeuvreNode *from = &search->scratch->nodes.items[parent];
    Arc arc = arc_of(search, move);
    double cost = shape_outline_speed(&search->vehicle->shape, arc.twist) * arc.seconds;
    cost = greater(cost, 0.01) * (arc.twist.linear.x < 0 ? 1.5 : 1) +
           (move != from->move) * LEG_CHANGE_COST;
    return (ManoeuvreNode){pose_advance(from->pose, arc.twist, arc.seconds), from->cost + cost,
                           parent, move};
}

/* Most moves never get their turn, so the queue holds no node but how to make it again. */
static void expand(const Search *search, int index)
{
    for (int move = 0; move < search->move_count; move++) {
        if (search->moves[move].linear.x < 0 && search->vehicle->drive.max_reverse <= 0)
            continue;
        ManoeuvreNode node = node_after(search, index, move);
        if (!is_fresh(search, node.pose))
            continue;
        double total = node.cost + GREED * estimate(search, node.pose);
        heap_push(&search->scratch->open, (uint32_t)lesser(total * 1e5, UINT32_MAX),
                  index * search->move_count + move);
    }
}

static void accept(const Search *search, ManoeuvreNode node)
{
    int bit = cell_of(search, node.pose);
    search->scratch->visited[bit / 8] |= (uint8_t)(1 << (bit & 7));
    ARRAY_PUSH(search->scratch->nodes, node);
}

/* A move is checked for collision only when its turn comes. False when none is left. */
static bool accept_next(const Search *search)
{
    ManoeuvreScratch *scratch = search->scratch;
    while (scratch->open.count > 0) {
        div_t next = div(heap_pop(&scratch->open).index, search->move_count);
        ManoeuvreNode node = node_after(search, next.quot, next.rem);
        if (is_fresh(search, node.pose) &&
            arc_is_clear(search->request->around, scratch->nodes.items[node.parent].pose,
                         arc_of(search, node.move), search->margin)) {
            accept(search, node);
            return true;
        }
    }
    return false;
}

static void trace_legs(const Search *search, int index, Manoeuvre *manoeuvre)
{
    const ManoeuvreNode *nodes = search->scratch->nodes.items;
    int count = 0;
    for (int i = index; nodes[i].parent >= 0; i = nodes[i].parent)
        count += nodes[i].move != nodes[nodes[i].parent].move;
    ARRAY_RESIZE(manoeuvre->legs, count);
    double seconds = 0;
    for (int i = index; nodes[i].parent >= 0; i = nodes[i].parent) {
        seconds += arc_of(search, nodes[i].move).seconds;
        if (nodes[i].move != nodes[nodes[i].parent].move) {
            manoeuvre->legs.items[--count] = (Arc){search->moves[nodes[i].move], seconds};
            seconds = 0;
        }
    }
    *manoeuvre = (Manoeuvre){
        .legs = manoeuvre->legs, .last_pose = search->request->start, .margin = search->margin / 3};
}

/* The first place ahead with room to turn, past any tight place that is near. */
static double choose_target(const Route *route, double along)
{
    double target = along + LEAST_ADVANCE;
    for (int i = route_index(route, along); i <= route_index(route, along + MOST_ADVANCE); i++) {
        if (route->points.items[i].tight)
            target = greater(target, (i + 1) * route->spacing);
        else if (i * route->spacing > target + LEAST_ADVANCE)
            break;
    }
    return target;
}

static Search begin_search(const ManoeuvreRequest *request, ManoeuvreScratch *scratch)
{
    if (!scratch->visited)
        scratch->visited = NEW_ARRAY(uint8_t, VISITED_BYTES);
    scratch->nodes.count = scratch->open.count = 0;
    bool holonomic = request->around->vehicle->drive.kind == DRIVE_HOLONOMIC;
    double clearance = clearance_at(request->around, request->start, 1);
    Search search = {
        .request = request,
        .scratch = scratch,
        .vehicle = request->around->vehicle,
        .moves = holonomic ? holonomic_moves : differential_moves,
        .move_count = holonomic ? COUNT_OF(holonomic_moves) : COUNT_OF(differential_moves),
        .margin = clearance > 0 ? lesser(WANTED_MARGIN, clearance / 2) : clearance - 1e-9,
        .target = choose_target(request->route, request->along)};
    search.to_goal = search.target >= request->route->length - 0.1;
    return search;
}

static bool search_for_legs(const Search *search, Manoeuvre *manoeuvre)
{
    accept(search, (ManoeuvreNode){search->request->start, 0, -1, -1});
    for (int index = 0;; index++) {
        if (estimate(search, search->scratch->nodes.items[index].pose) <= 0) {
            trace_legs(search, index, manoeuvre);
            return true;
        }
        expand(search, index);
        if (index + 1 == MOST_EXPANSIONS || !accept_next(search))
            return false;
    }
}

bool manoeuvre_plan(Manoeuvre *manoeuvre, const ManoeuvreRequest *request,
                    ManoeuvreScratch *scratch)
{
    Search search = begin_search(request, scratch);
    bool found = search_for_legs(&search, manoeuvre);
    ARRAY_EACH (node, scratch->nodes)
        scratch->visited[cell_of(&search, node->pose) / 8] = 0;
    return found;
}

void manoeuvre_scratch_free(ManoeuvreScratch *scratch)
{
    free(scratch->nodes.items);
    free(scratch->open.items);
    free(scratch->visited);
}
