/* The linear step of inverse kinematics. */
#pragma once

#include "arm/chain.h"

typedef struct StepProblem {
    int joint_count;
    Jacobian jacobian;
    double error[6]; /* the tool's move that is wanted */
    double damping;  /* above 0 */
    double low[ARM_MAX_JOINTS], high[ARM_MAX_JOINTS];
} StepProblem;

/* Changes `step` as little as will make the tool's move, by damped least squares. A joint that
 * would pass a bound is held there, and the others make up for it. */
void least_squares_step(const StepProblem *problem, double step[ARM_MAX_JOINTS]);
