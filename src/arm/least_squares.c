#include "arm/least_squares.h"

/* By LDL' factors, in place. It reads the lower triangle of a positive definite matrix. */
static void solve_symmetric(double matrix[6][6], double vector[6])
{
    double inverse[6];
    for (int pivot = 0; pivot < 6; pivot++) {
        inverse[pivot] = 1 / matrix[pivot][pivot];
        for (int row = pivot + 1; row < 6; row++) {
            double factor = matrix[row][pivot] * inverse[pivot];
            for (int column = pivot + 1; column <= row; column++)
                matrix[row][column] -= factor * matrix[column][pivot];
            vector[row] -= factor * vector[pivot];
        }
    }
    for (int row = 5; row >= 0; row--) {
        for (int below = row + 1; below < 6; below++)
            vector[row] -= matrix[below][row] * vector[below];
        vector[row] *= inverse[row];
    }
}

static void correct(const StepProblem *problem, const bool *held, const double *start, double *step)
{
    double matrix[6][6] = {{0}}, rest[6];
    for (int row = 0; row < 6; row++) {
        matrix[row][row] = problem->damping;
        rest[row] = problem->error[row];
    }
    for (int joint = 0; joint < problem->joint_count; joint++) {
        const double *column = problem->jacobian.columns[joint];
        for (int row = 0; row < 6; row++) {
            double share = held[joint] ? 0 : column[row];
            rest[row] -= column[row] * start[joint];
            for (int other = 0; other < 6; other++)
                matrix[row][other] += share * column[other];
        }
    }
    solve_symmetric(matrix, rest);
    for (int joint = 0; joint < problem->joint_count; joint++) {
        double change = 0;
        for (int row = 0; row < 6; row++)
            change += problem->jacobian.columns[joint][row] * rest[row];
        step[joint] = start[joint] + (held[joint] ? 0 : change);
    }
}

/* -1 when all are within bounds. */
static int furthest_out(const StepProblem *problem, const double *step)
{
    int furthest = -1;
    double most = 0;
    for (int i = 0; i < problem->joint_count; i++) {
        double excess = greater(problem->low[i] - step[i], step[i] - problem->high[i]);
        if (excess > most) {
            most = excess;
            furthest = i;
        }
    }
    return furthest;
}

void least_squares_step(const StepProblem *problem, double step[ARM_MAX_JOINTS])
{
    bool held[ARM_MAX_JOINTS] = {false};
    double start[ARM_MAX_JOINTS];
    memcpy(start, step, sizeof start);
    for (int round = 0; round <= problem->joint_count; round++) {
        correct(problem, held, start, step);
        int joint = furthest_out(problem, step);
        if (joint < 0)
            return;
        held[joint] = true;
        start[joint] = clamp(step[joint], problem->low[joint], problem->high[joint]);
    }
}
