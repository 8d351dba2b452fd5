/* Best-first search over a costmap's nodes, 8-connected, cutting no lethal corner. With a target to
 * aim at it is A*, and without one it is Dijkstra's algorithm. Zeroed is ready. */
#pragma once

#include "base/heap.h"
#include "plan/costmap.h"

typedef ARRAY(Vec) Polyline;

enum { NO_NODE = -1 };

typedef struct GridSearch {
    const Costmap *costmap;
    int target_x, target_y; /* negative for no target */
    uint32_t *costs;        /* 0 for a node not reached */
    uint8_t *arrivals;      /* the move that reached each node, and whether it is settled */
    size_t capacity;
    IntArray reached;
    Heap open;
    IntArray tied; /* open nodes as good as the last settled; newest first crosses open floor in a
                      line */
    uint32_t move_costs[2]
                       [COST_LETHAL]; /* straight and diagonal, by the cost of the node entered */
    uint32_t last_estimate;
} GridSearch;

void search_begin(GridSearch *search, const Costmap *costmap, int start, int target);

/* Settles the next node and returns it; NO_NODE when none is left. */
int search_next(GridSearch *search);

/* In metres, with tolls: no way to the target, or to any node not yet settled, costs less. */
double search_lower_bound(const GridSearch *search);

/* The nodes from the start to a settled one. */
void search_trace(const GridSearch *search, int node, Polyline *path);

void search_free(GridSearch *search);
