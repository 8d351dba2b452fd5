#include "fleet/dispatch/assignment.h"

#include <math.h>

void assignment_reset(Assignment *problem, int rows, int columns)
{
    problem->rows = rows;
    problem->columns = columns;
    ARRAY_RESIZE(problem->costs, rows * columns);
    ARRAY_EACH (cost, problem->costs)
        *cost = 0;
}

/* Takes a column into the tree, shifts the potentials until another is tight, and returns that. */
static int reach_further(Assignment *problem, int from)
{
    AssignmentColumn *columns = problem->state.items;
    int row = columns[from].row, next = UNASSIGNED;
    columns[from].reached = true;
    for (int i = 0; i < problem->columns; i++) {
        if (columns[i].reached)
            continue;
        double slack = *assignment_cost(problem, row, i) - problem->potentials.items[row] -
                       columns[i].potential;
        if (slack < columns[i].slack) {
            columns[i].slack = slack;
            columns[i].before = from;
        }
        next = next == UNASSIGNED || columns[i].slack < columns[next].slack ? i : next;
    }
    double shift = columns[next].slack;
    ARRAY_EACH (column, problem->state) {
        if (column->reached) {
            problem->potentials.items[column->row] += shift;
            column->potential -= shift;
        } else {
            column->slack -= shift;
        }
    }
    return next;
}

/* The new row starts in a spare column, and the others move along the cheapest chain. */
static void add_row(Assignment *problem, int row)
{
    AssignmentColumn *columns = problem->state.items;
    int spare = problem->columns, at = spare;
    ARRAY_EACH (column, problem->state) {
        column->slack = INFINITY;
        column->reached = false;
    }
    problem->potentials.items[row] = 0;
    columns[spare].row = row;
    while (columns[at].row != UNASSIGNED)
        at = reach_further(problem, at);
    for (; at != spare; at = columns[at].before)
        columns[at].row = columns[columns[at].before].row;
}

void assignment_solve(Assignment *problem)
{
    ARRAY_RESIZE(problem->column_of, problem->rows);
    ARRAY_RESIZE(problem->potentials, problem->rows);
    ARRAY_RESIZE(problem->state, problem->columns + 1);
    ARRAY_EACH (column, problem->state)
        *column = (AssignmentColumn){.row = UNASSIGNED};
    for (int row = 0; row < problem->rows; row++)
        add_row(problem, row);
    for (int i = 0; i < problem->columns; i++)
        if (problem->state.items[i].row != UNASSIGNED)
            problem->column_of.items[problem->state.items[i].row] = i;
}

void assignment_free(Assignment *problem)
{
    free(problem->costs.items);
    free(problem->column_of.items);
    free(problem->potentials.items);
    free(problem->state.items);
}
