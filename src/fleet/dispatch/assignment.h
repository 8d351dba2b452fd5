/* The assignment problem, by the Hungarian method with potentials: O(rows² columns). */
#pragma once

#include "base/memory.h"

enum { UNASSIGNED = -1 };

typedef struct AssignmentColumn {
    double potential, slack;
    int row, before;
    bool reached;
} AssignmentColumn;

/* Zeroed is ready. */
typedef struct Assignment {
    int rows, columns;
    ARRAY(double) costs;
    IntArray column_of; /* the answer, by row */
    ARRAY(double) potentials;
    ARRAY(AssignmentColumn) state;
} Assignment;

/* Every pair starts at a cost of zero. */
void assignment_reset(Assignment *problem, int rows, int columns);

/* Gives each row a column of its own, at the least sum of costs. The costs must be finite, and the
 * rows no more than the columns. */
void assignment_solve(Assignment *problem);

void assignment_free(Assignment *problem);

static inline double *assignment_cost(const Assignment *problem, int row, int column)
{
    return &problem->costs.items[row * problem->columns + column];
}
