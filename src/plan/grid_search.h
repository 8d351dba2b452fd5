/* Best-first search over a costmap's nodes, 8-connected, cutting no lethal corner. With a target to
 * aim at it is A*, and without one it is Dijkstra's algorithm. Zeroed is ready. */
#pragma once

#include "base/dial.h"
#include "plan/costmap.h"
#include "plan/polyline.h"

enum { NO_NODE = -1 };

/* Whole numbers keep ties exact. 1393/985 is the square root of two to 4 parts in 10 million. */
enum { STRAIGHT_COST = 985, DIAGONAL_COST = 1393 };

typedef struct GridSearch {
    const Costmap *costmap;
    int target_x, target_y; /* negative for no target */
    uint32_t *costs;        /* 0 for a node not reached */
    uint8_t *arrivals;      /* the move that reached each node, and whether it is settled */
    size_t capacity;
    IntArray reached; /* blocks of nodes, so that a search of the whole map has a short list */
    bool *is_reached; /* by block */
    Dial open;        /* the newest of equals comes first, which crosses open floor in a line */
    /* Straight and diagonal, by the cost of the node entered. */
    uint32_t move_costs[2][COST_LETHAL + 1];
    uint32_t last_estimate;
} GridSearch;

void search_begin(GridSearch *search, const Costmap *costmap, int start, int target);

/* Settles the next node and returns it; NO_NODE when none is left. */
int search_next(GridSearch *search);

/* In metres, with tolls: no way to the target, or to any node not yet settled, costs less. */
static inline double search_lower_bound(const GridSearch *search)
{
    return search->last_estimate * search->costmap->field->spacing * (1.0 / STRAIGHT_COST);
}

/* The least cost from the start to a node, in metres with tolls. It searches on as far as that
 * needs. INFINITY when there is no way, or none that leads on to the target within `limit`. */
double search_cost_to(GridSearch *search, int node, double limit);

/* The nodes from the start to a settled one. */
void search_trace(const GridSearch *search, int node, Polyline *path);

void search_free(GridSearch *search);
