#include "plan/grid_search.h"

/* Whole numbers keep ties exact. 1393/985 is the square root of two to 4 parts in 10 million. */
enum { STRAIGHT = 985, DIAGONAL = 1393 };
enum { MOVE_COUNT = 8, AT_START = 8, MOVE_BITS = 15, SETTLED = 16 };
enum { INSCRIBED_TOLL = 20 };

static const int move_x[MOVE_COUNT] = {1, 0, -1, 0, 1, -1, -1, 1};
static const int move_y[MOVE_COUNT] = {0, 1, 0, -1, 1, 1, -1, -1};

static void forget_last_search(GridSearch *search, size_t nodes)
{
    ARRAY_EACH (node, search->reached)
        search->costs[*node] = 0;
    search->reached.count = search->open.count = search->tied.count = 0;
    if (nodes > search->capacity) {
        free(search->costs);
        free(search->arrivals);
        search->costs = NEW_ARRAY(uint32_t, nodes);
        search->arrivals = NEW_ARRAY(uint8_t, nodes);
        search->capacity = nodes;
    }
}

/* The octile distance, which never overestimates. */
static uint32_t estimate(const GridSearch *search, int x, int y)
{
    if (search->target_x < 0)
        return 0;
    int across = abs(x - search->target_x), up = abs(y - search->target_y);
    return (uint32_t)(STRAIGHT * greater_int(across, up) +
                      (DIAGONAL - STRAIGHT) * lesser_int(across, up));
}

static void reach(GridSearch *search, int x, int y, uint32_t cost, int move)
{
    int node = y * search->costmap->field->columns + x;
    if (search->costs[node] == 0)
        ARRAY_PUSH(search->reached, node);
    search->costs[node] = cost;
    search->arrivals[node] = (uint8_t)move;
    uint32_t total = cost + estimate(search, x, y);
    if (total == search->last_estimate)
        ARRAY_PUSH(search->tied, node);
    else
        heap_push(&search->open, total, node);
}

void search_begin(GridSearch *search, const Costmap *costmap, int start, int target)
{
    int columns = costmap->field->columns;
    forget_last_search(search, field_size(costmap->field));
    search->costmap = costmap;
    search->target_x = target == NO_NODE ? -1 : target % columns;
    search->target_y = target / columns;
    for (int cost = 0; cost < COST_LETHAL; cost++) {
        double toll =
            cost == COST_INSCRIBED ? INSCRIBED_TOLL : 1 + costmap->weight * cost / COST_INFLATED;
        search->move_costs[0][cost] = (uint32_t)(STRAIGHT * toll);
        search->move_costs[1][cost] = (uint32_t)(DIAGONAL * toll);
    }
    search->last_estimate = 0;
    reach(search, start % columns, start / columns, 1, AT_START);
}

/* A robot that starts too near a wall may move through such nodes, but never nearer. */
static void expand(GridSearch *search, int node)
{
    const Costmap *costmap = search->costmap;
    int columns = costmap->field->columns, y = node / columns, x = node - y * columns;
    int here = costmap_steps(costmap, node), steps[MOVE_COUNT];
    uint32_t so_far = search->costs[node];
#pragma GCC unroll 8
    for (int move = 0; move < MOVE_COUNT; move++) {
        int next = node + move_y[move] * columns + move_x[move];
        steps[move] = costmap_steps(costmap, next);
        int cost = costmap_cost_of(costmap, steps[move]);
        bool diagonal = move >= 4;
        if (cost >= COST_INSCRIBED && steps[move] < greater_int(here, 1))
            continue;
        if (diagonal && (steps[move - 4] == 0 || steps[(move - 3) % 4] == 0))
            continue;
        uint32_t total = so_far + search->move_costs[diagonal][cost];
        if (total <= search->costs[next] - 1) /* 0, for not reached, wraps to the greatest */
            reach(search, x + move_x[move], y + move_y[move], total, move);
    }
}

int search_next(GridSearch *search)
{
    while (search->tied.count + search->open.count > 0) {
        HeapEntry entry =
            search->tied.count > 0
                ? (HeapEntry){search->last_estimate, search->tied.items[--search->tied.count]}
                : heap_pop(&search->open);
        if (search->arrivals[entry.index] & SETTLED)
            continue;
        if (entry.cost > UINT32_MAX / 8 * 7) /* sums could wrap from here on */
            break;
        search->arrivals[entry.index] |= SETTLED;
        search->last_estimate = entry.cost;
        expand(search, entry.index);
        return entry.index;
    }
    return NO_NODE;
}

double search_lower_bound(const GridSearch *search)
{
    return search->last_estimate * search->costmap->field->spacing / STRAIGHT;
}

void search_trace(const GridSearch *search, int node, Polyline *path)
{
    const DistanceField *field = search->costmap->field;
    path->count = 0;
    for (;;) {
        ARRAY_PUSH(*path, field_node_position(field, node));
        int move = search->arrivals[node] & MOVE_BITS;
        if (move == AT_START)
            break;
        node -= move_y[move] * field->columns + move_x[move];
    }
    for (int low = 0, high = path->count - 1; low < high; low++, high--) {
        Vec kept = path->items[low];
        path->items[low] = path->items[high];
        path->items[high] = kept;
    }
}

void search_free(GridSearch *search)
{
    free(search->costs);
    free(search->arrivals);
    free(search->reached.items);
    free(search->open.items);
    free(search->tied.items);
}
