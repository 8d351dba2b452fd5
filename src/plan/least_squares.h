/* Levenberg-Marquardt for problems in which each residual touches only neighbouring unknowns, as
 * along a trajectory. The normal equations are then banded, and solving them is linear in length.
 */
#pragma once

#include "base/memory.h"

#include <stdbool.h>

enum { BAND_WIDTH = 12 }; /* the most neighbouring unknowns that one residual may touch */

typedef ARRAY(double) Numbers;

/* Half the weighted sum of squared residuals, with its gradient and Gauss-Newton matrix. */
typedef struct Normal {
    double cost;
    Numbers gradient;
    Numbers matrix; /* BAND_WIDTH a row, from the diagonal rightward */
} Normal;

/* `slopes` are the residual's derivatives by unknowns first..first+count-1. */
static inline void normal_add(Normal *normal, double weight, double residual, int first, int count,
                              const double *slopes)
{
    normal->cost += weight * residual * residual / 2;
    for (int i = 0; i < count; i++) {
        double scaled = weight * slopes[i],
               *row = normal->matrix.items + (ptrdiff_t)(first + i) * BAND_WIDTH;
        if (scaled == 0)
            continue;
        normal->gradient.items[first + i] += scaled * residual;
        for (int j = i; j < count; j++)
            row[j - i] += scaled * slopes[j];
    }
}

typedef struct LeastSquares {
    void (*residuals)(const void *problem, const double *unknowns, Normal *normal);
    const void *problem;
    int size;
    bool (*is_fixed)(const void *problem, int unknown);
    void (*confine)(const void *problem, double *unknowns); /* keeps a trial valid; may be NULL */
} LeastSquares;

/* Working memory. Zeroed is ready. */
typedef struct Solver {
    Normal now, trial;
    Numbers factor, unknowns;
} Solver;

void normal_evaluate(Normal *normal, const LeastSquares *squares, const double *unknowns);

/* Improves `unknowns` in place, stopping early once the gain is slight. Returns the cost. */
double least_squares_solve(Solver *solver, const LeastSquares *squares, double *unknowns,
                           int iterations);

void solver_free(Solver *solver);
