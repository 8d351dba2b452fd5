/* The optimal control problem that `mpc` solves, by direct transcription: the state and the inputs
 * of every stage are unknowns, and the drive model ties each stage to the next. */
#pragma once

#include "plan/least_squares.h"
#include "plan/local_scene.h"

/* Velocities are in the robot's frame, and change evenly from stage to stage. */
enum { STAGE_X, STAGE_Y, STAGE_YAW, STAGE_VX, STAGE_VY, STAGE_TURN, STAGE_SIZE };

/* The constraints of a stage. Those before LIMIT_SPEED are equalities. */
enum {
    MODEL_X,
    MODEL_Y,
    MODEL_YAW,
    LIMIT_SPEED,
    LIMIT_REVERSE,
    LIMIT_TURN,
    LIMIT_ACCEL,
    LIMIT_TURN_ACCEL,
    CLEAR_LEFT,
    CLEAR_RIGHT,
    CLEAR_OF_TRACKS,
    STAGE_CONSTRAINTS = CLEAR_OF_TRACKS + SCENE_TRACKS
};

enum { MPC_MOST_STAGES = 61 };

/* Stage 0 is the robot as it is. */
typedef struct MpcPlan {
    double stages[MPC_MOST_STAGES][STAGE_SIZE];
    double multipliers[MPC_MOST_STAGES][STAGE_CONSTRAINTS];
} MpcPlan;

typedef struct MpcReference {
    Vec at, direction;
    double yaw, top_speed, clearance, strictness;
} MpcReference;

typedef struct MpcProblem {
    const LocalScene *scene;
    const MpcSettings *settings;
    MpcPlan *plan;
    MpcReference references[MPC_MOST_STAGES];
} MpcProblem;

/* The augmented Lagrangian, with the plan's multipliers as they stand. */
LeastSquares mpc_least_squares(const MpcProblem *problem);

void mpc_update_multipliers(const MpcProblem *problem);
