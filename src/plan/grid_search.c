#include "plan/grid_search.h"

#include "plan/moves.h"

enum { AT_START = MOVE_COUNT, MOVE_BITS = 15, SETTLED = 16 };
enum { BLOCK_NODES = 32 };
enum { INSCRIBED_TOLL = 20 }; /* no other toll is as high */
_Static_assert((INSCRIBED_TOLL + 1) * DIAGONAL_COST < DIAL_SPAN, "one move must fit the queue");

static void forget_last_search(GridSearch *search, size_t nodes)
{
    ARRAY_EACH (block, search->reached) {
        memset(search->costs + (ptrdiff_t)*block * BLOCK_NODES, 0, BLOCK_NODES * sizeof(uint32_t));
        search->is_reached[*block] = false;
    }
    search->reached.count = 0;
    if (nodes > search->capacity) {
        free(search->costs);
        free(search->arrivals);
        free(search->is_reached);
        int blocks = (int)(nodes / BLOCK_NODES) + 1;
        ARRAY_RESERVE(search->reached, blocks + 1);
        search->is_reached = NEW_ARRAY(bool, blocks);
        search->costs = NEW_ARRAY(uint32_t, nodes + BLOCK_NODES);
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
    return (uint32_t)(STRAIGHT_COST * greater_int(across, up) +
                      (DIAGONAL_COST - STRAIGHT_COST) * lesser_int(across, up));
}

static inline void reach(GridSearch *search, int node, uint32_t cost, uint32_t left, int move)
{
    int block = (int)((unsigned)node / BLOCK_NODES);
    search->reached.items[search->reached.count] = block;
    search->reached.count += !search->is_reached[block];
    search->is_reached[block] = true;
    search->costs[node] = cost;
    search->arrivals[node] = (uint8_t)move;
    dial_push(&search->open, cost + left, node);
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
        search->move_costs[0][cost] = (uint32_t)(STRAIGHT_COST * toll);
        search->move_costs[1][cost] = (uint32_t)(DIAGONAL_COST * toll);
    }
    uint32_t left = estimate(search, start % columns, start / columns);
    search->last_estimate = 0;
    dial_reset(&search->open, left);
    reach(search, start, 1, left, AT_START);
}

/* A robot that starts too near a wall may move through such nodes, but never nearer. Which moves
 * gain is worked out with no branch, since the processor could not foresee it. */
static void expand(GridSearch *search, int node)
{
    const Costmap *costmap = search->costmap;
    int columns = costmap->field->columns, y = node / columns, x = node - y * columns;
    int least = greater_int(costmap_steps(costmap, node), 1), steps[MOVE_COUNT];
    uint32_t so_far = search->costs[node], totals[MOVE_COUNT];
    unsigned gains = 0;
#pragma GCC unroll 8
    for (int move = 0; move < MOVE_COUNT; move++) {
        int next = node + move_y[move] * columns + move_x[move];
        steps[move] = costmap_steps(costmap, next);
        int cost = costmap_cost_of(costmap, steps[move]);
        bool diagonal = move >= 4;
        unsigned open = (unsigned)(cost < COST_INSCRIBED) | (steps[move] >= least);
        if (diagonal)
            open &= lesser_int(steps[move - 4], steps[(move - 3) % 4]) > 0;
        totals[move] = so_far + search->move_costs[diagonal][cost];
        /* 0, for not reached, wraps to the greatest. */
        gains |= (open & (totals[move] <= search->costs[next] - 1)) << move;
    }
    for (; gains; gains &= gains - 1) {
        int move = __builtin_ctz(gains);
        reach(search, node + move_y[move] * columns + move_x[move], totals[move],
              estimate(search, x + move_x[move], y + move_y[move]), move);
    }
}

int search_next(GridSearch *search)
{
    while (search->open.count > 0) {
        int node = dial_pop(&search->open);
        if (search->arrivals[node] & SETTLED)
            continue;
        if (search->open.cost > UINT32_MAX / 8 * 7) /* sums could wrap from here on */
            break;
        search->arrivals[node] |= SETTLED;
        search->last_estimate = search->open.cost;
        expand(search, node);
        return node;
    }
    return NO_NODE;
}

double search_cost_to(GridSearch *search, int node, double limit)
{
    while (search->costs[node] == 0 || !(search->arrivals[node] & SETTLED))
        if (search_lower_bound(search) > limit || search_next(search) == NO_NODE)
            return INFINITY;
    return search->costs[node] * search->costmap->field->spacing / STRAIGHT_COST;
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
    polyline_reverse(path);
}

void search_free(GridSearch *search)
{
    free(search->costs);
    free(search->arrivals);
    free(search->reached.items);
    free(search->is_reached);
    dial_free(&search->open);
}
