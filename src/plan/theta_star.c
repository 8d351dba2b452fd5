/* Theta* (Nash, Daniel, Koenig and Felner, 2007): A* in which a node's parent may be any node that
 * it can see. This is the lazy form (Nash, Koenig and Tovey, 2010), which takes the line from the
 * parent on trust and checks it only when the node is settled. Lines pay the costmap's tolls. */
#include "base/heap.h"
#include "plan/global_planner.h"
#include "plan/moves.h"
#include "plan/sight.h"

#define KEYS_PER_NODE 512
#define TIE 1e-6

typedef struct Search {
    const Costmap *costmap;
    ThetaNode *nodes;
    IntArray reached;
    Heap open;
    Vec goal;
    double heuristic_weight;
} Search;

static Vec place_of(const Search *search, int node)
{
    return field_node_position(search->costmap->field, node);
}

static double toll_at(const Search *search, int node)
{
    return costmap_toll(search->costmap, costmap_steps(search->costmap, node) * FIELD_UNIT);
}

/* NO_NODE where the robot does not fit, or the move would cut a lethal corner. */
static int neighbour(const Search *search, int node, int move)
{
    const Costmap *costmap = search->costmap;
    int across = move_x[move], up = move_y[move] * costmap->field->columns;
    bool open = costmap_cost(costmap, node + across + up) <= COST_INFLATED &&
                costmap_steps(costmap, node + across) > 0 && costmap_steps(costmap, node + up) > 0;
    return open ? node + across + up : NO_NODE;
}

static void reach(Search *search, int node, Vec at, int parent, double cost)
{
    if (!search->nodes[node].reached)
        ARRAY_PUSH(search->reached, node);
    search->nodes[node] = (ThetaNode){cost, parent, .reached = true};
    double total = cost + search->heuristic_weight * vec_distance(at, search->goal);
    double key = total * search->costmap->field->per_metre * KEYS_PER_NODE;
    heap_push(&search->open, (uint32_t)lesser(key, UINT32_MAX), node);
}

/* Prices the line that was taken on trust, and falls back on a settled neighbour if that is less.
 */
static void settle(const Search *search, int node)
{
    ThetaNode *nodes = search->nodes, *own = &nodes[node];
    own->cost = nodes[own->parent].cost +
                sight_cost(search->costmap, place_of(search, node), place_of(search, own->parent));
    double toll = toll_at(search, node), spacing = search->costmap->field->spacing;
    for (int move = 0; move < MOVE_COUNT; move++) {
        int next = neighbour(search, node, move);
        if (next == NO_NODE || !nodes[next].settled)
            continue;
        double length = move < 4 ? spacing : M_SQRT2 * spacing;
        double cost = nodes[next].cost + length * (toll + toll_at(search, next)) / 2;
        if (cost < own->cost - TIE) {
            own->cost = cost;
            own->parent = next;
        }
    }
    own->settled = true;
}

static void expand(Search *search, int node)
{
    ThetaNode own = search->nodes[node];
    Vec origin = place_of(search, own.parent);
    double so_far = vec_distance(origin, place_of(search, node));
    for (int move = 0; move < MOVE_COUNT; move++) {
        int next = neighbour(search, node, move);
        if (next == NO_NODE || search->nodes[next].settled)
            continue;
        Vec at = place_of(search, next);
        double further = vec_distance(origin, at) - so_far;
        double cost = own.cost + further * (further > 0 ? toll_at(search, next) : 1);
        if (!search->nodes[next].reached || cost < search->nodes[next].cost - TIE)
            reach(search, next, at, own.parent, cost);
    }
}

static bool search_until(Search *search, int goal, double cost_limit)
{
    while (search->open.count > 0) {
        int node = heap_pop(&search->open).index;
        if (search->nodes[node].settled)
            continue;
        settle(search, node);
        double to_go = vec_distance(place_of(search, node), search->goal);
        if (search->nodes[node].cost + to_go > cost_limit)
            continue;
        if (node == goal)
            return true;
        expand(search, node);
    }
    return false;
}

/* Puts the true end in place of the node beside it, or after it where the line needs that node. */
static void end_at(const Costmap *costmap, Polyline *path, Vec end)
{
    if (path->count > 1 && sight_cost(costmap, path->items[path->count - 2], end) < INFINITY)
        path->count--;
    ARRAY_PUSH(*path, end);
}

static void trace(const Search *search, int node, const GlobalRequest *request, Polyline *path)
{
    path->count = 0;
    for (; search->nodes[node].parent != node; node = search->nodes[node].parent)
        ARRAY_PUSH(*path, place_of(search, node));
    ARRAY_PUSH(*path, place_of(search, node));
    end_at(search->costmap, path, request->start.at);
    polyline_reverse(path);
    end_at(search->costmap, path, request->goal.at);
}

bool theta_star_plan(const GlobalRequest *request, PlanScratch *scratch)
{
    const Costmap *costmap = &scratch->costmap;
    if (field_size(costmap->field) > scratch->theta_capacity) {
        free(scratch->theta_nodes);
        scratch->theta_capacity = field_size(costmap->field);
        scratch->theta_nodes = NEW_ARRAY(ThetaNode, scratch->theta_capacity);
    }
    int start = costmap_node_at(costmap, request->start.at);
    int goal = costmap_node_at(costmap, request->goal.at);
    Search search = {.costmap = costmap,
                     .nodes = scratch->theta_nodes,
                     .goal = field_node_position(costmap->field, goal),
                     .heuristic_weight = request->settings->theta_star.heuristic_weight};
    reach(&search, start, place_of(&search, start), start, 0);
    bool found = search_until(&search, goal, request->cost_limit);
    if (found)
        trace(&search, goal, request, &scratch->path);
    ARRAY_EACH (node, search.reached)
        search.nodes[*node] = (ThetaNode){0};
    free(search.reached.items);
    free(search.open.items);
    return found;
}
