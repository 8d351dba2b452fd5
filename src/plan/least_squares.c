#include "plan/least_squares.h"

#include "base/geometry.h"

#define FIRST_DAMPING 0.02
#define SLIGHT_GAIN 2e-3

void normal_evaluate(Normal *normal, const LeastSquares *squares, const double *unknowns)
{
    ARRAY_ZEROED(normal->gradient, squares->size);
    ARRAY_ZEROED(normal->matrix, squares->size * BAND_WIDTH);
    normal->cost = 0;
    squares->residuals(squares->problem, unknowns, normal);
}

/* Gaussian elimination within the band, of the matrix and the right-hand side together. Each row is
 * left with the inverse of its pivot, which is zero for a fixed unknown, so that it never moves. */
static void eliminate(const LeastSquares *squares, double damping, double *matrix, double *side)
{
    for (int i = 0; i < squares->size; i++) {
        double *row = matrix + (ptrdiff_t)i * BAND_WIDTH;
        row[0] = squares->is_fixed(squares->problem, i) ? 0 : 1 / (greater(row[0], 0) + damping);
        int reach = lesser_int(BAND_WIDTH, squares->size - i);
        for (int j = 1; j < reach; j++) {
            double share = row[j] * row[0], *below = row + (ptrdiff_t)j * BAND_WIDTH;
            if (share == 0)
                continue;
            side[i + j] -= share * side[i];
            for (int k = j; k < BAND_WIDTH; k++)
                below[k - j] -= share * row[k];
        }
    }
}

/* Leaves the trial unknowns in solver->unknowns. */
static void take_step(Solver *solver, const LeastSquares *squares, const double *unknowns,
                      double damping)
{
    int size = squares->size;
    ARRAY_RESIZE(solver->factor, size * BAND_WIDTH);
    ARRAY_RESIZE(solver->unknowns, size);
    double *matrix = solver->factor.items, *step = solver->unknowns.items;
    memcpy(matrix, solver->now.matrix.items, (size_t)size * BAND_WIDTH * sizeof(double));
    memcpy(step, solver->now.gradient.items, (size_t)size * sizeof(double));
    eliminate(squares, damping, matrix, step);
    for (int i = size - 1; i >= 0; i--) {
        const double *row = matrix + (ptrdiff_t)i * BAND_WIDTH;
        for (int j = 1; j < lesser_int(BAND_WIDTH, size - i); j++)
            step[i] -= row[j] * step[i + j];
        step[i] *= row[0];
    }
    for (int i = 0; i < size; i++)
        step[i] = unknowns[i] - step[i];
    if (squares->confine)
        squares->confine(squares->problem, step);
}

double least_squares_solve(Solver *solver, const LeastSquares *squares, double *unknowns,
                           int iterations)
{
    double damping = FIRST_DAMPING;
    normal_evaluate(&solver->now, squares, unknowns);
    for (int accepted = 0, tried = 0; accepted < iterations && tried < 2 * iterations + 2;
         tried++) {
        take_step(solver, squares, unknowns, damping);
        normal_evaluate(&solver->trial, squares, solver->unknowns.items);
        double gain = solver->now.cost - solver->trial.cost;
        if (!(gain > 0)) {
            damping *= 10;
            continue;
        }
        Normal spare = solver->now;
        solver->now = solver->trial;
        solver->trial = spare;
        memcpy(unknowns, solver->unknowns.items, (size_t)squares->size * sizeof(double));
        damping /= 2;
        accepted++;
        if (gain < SLIGHT_GAIN * solver->now.cost)
            break;
    }
    return solver->now.cost;
}

void solver_free(Solver *solver)
{
    Numbers *all[] = {&solver->now.gradient, &solver->now.matrix, &solver->trial.gradient,
                      &solver->trial.matrix, &solver->factor,     &solver->unknowns};
    for (int i = 0; i < COUNT_OF(all); i++)
        free(all[i]->items);
}
