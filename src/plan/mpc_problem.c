#include "plan/mpc_problem.h"

#include "plan/pose_gap.h"

#define MODEL_PENALTY 3000.0
#define LIMIT_PENALTY 300.0
#define CLEARANCE_PENALTY 300.0
#define TRACK_PENALTY 100.0
#define GREATEST_MULTIPLIER 60.0 /* a constraint that cannot be met must not swamp the others */
enum { BEFORE = 0, HERE = STAGE_SIZE, PAIR = 2 * STAGE_SIZE };

/* Zero or less when it is met, with derivatives by the stage before and this one. */
typedef struct Constraint {
    double value;
    double slopes[PAIR];
} Constraint;

static double penalty_of(int kind)
{
    return kind < LIMIT_SPEED       ? MODEL_PENALTY
           : kind < CLEAR_LEFT      ? LIMIT_PENALTY
           : kind < CLEAR_OF_TRACKS ? CLEARANCE_PENALTY
                                    : TRACK_PENALTY;
}

/* The midpoint rule on the drive model. */
static void model_constraints(const double *pair, double dt, Constraint *out)
{
    Vec axis = vec_heading((pair[BEFORE + STAGE_YAW] + pair[HERE + STAGE_YAW]) / 2);
    Vec mean = {(pair[BEFORE + STAGE_VX] + pair[HERE + STAGE_VX]) / 2,
                (pair[BEFORE + STAGE_VY] + pair[HERE + STAGE_VY]) / 2};
    Vec move = vec_scale(vec_rotate(mean, axis), dt), half = vec_scale(axis, dt / 2);
    double turn = (pair[BEFORE + STAGE_TURN] + pair[HERE + STAGE_TURN]) * dt / 2;
    out[MODEL_X] =
        (Constraint){pair[HERE + STAGE_X] - pair[BEFORE + STAGE_X] - move.x,
                     {-1, 0, move.y / 2, -half.x, half.y, 0, 1, 0, move.y / 2, -half.x, half.y, 0}};
    out[MODEL_Y] = (Constraint){
        pair[HERE + STAGE_Y] - pair[BEFORE + STAGE_Y] - move.y,
        {0, -1, -move.x / 2, -half.y, -half.x, 0, 0, 1, -move.x / 2, -half.y, -half.x, 0}};
    out[MODEL_YAW] = (Constraint){pair[HERE + STAGE_YAW] - pair[BEFORE + STAGE_YAW] - turn,
                                  {0, 0, -1, 0, 0, -dt / 2, 0, 0, 1, 0, 0, -dt / 2}};
}

static void limit_constraints(const MpcProblem *problem, int stage, const double *pair,
                              Constraint *out)
{
    const Drive *drive = problem->scene->drive;
    double dt = problem->settings->dt, turn = pair[HERE + STAGE_TURN],
           turn_change = turn - pair[BEFORE + STAGE_TURN];
    Vec velocity = {pair[HERE + STAGE_VX], pair[HERE + STAGE_VY]}, way = vec_unit(velocity);
    Vec change = vec_sub(velocity, (Vec){pair[BEFORE + STAGE_VX], pair[BEFORE + STAGE_VY]}),
        push = vec_unit(change);
    out[LIMIT_SPEED] = (Constraint){vec_length(velocity) - problem->references[stage].top_speed,
                                    {[HERE + STAGE_VX] = way.x, [HERE + STAGE_VY] = way.y}};
    out[LIMIT_REVERSE] =
        (Constraint){-velocity.x - (problem->scene->holonomic ? drive->max_reverse : 0),
                     {[HERE + STAGE_VX] = -1}};
    out[LIMIT_TURN] =
        (Constraint){fabs(turn) - drive->max_turn, {[HERE + STAGE_TURN] = copysign(1, turn)}};
    out[LIMIT_ACCEL] = (Constraint){vec_length(change) - drive->accel * dt,
                                    {[BEFORE + STAGE_VX] = -push.x,
                                     [BEFORE + STAGE_VY] = -push.y,
                                     [HERE + STAGE_VX] = push.x,
                                     [HERE + STAGE_VY] = push.y}};
    out[LIMIT_TURN_ACCEL] = (Constraint){fabs(turn_change) - drive->turn_accel * dt,
                                         {[BEFORE + STAGE_TURN] = -copysign(1, turn_change),
                                          [HERE + STAGE_TURN] = copysign(1, turn_change)}};
}

static Constraint keep_gap(PoseGap gap, double wanted)
{
    return (Constraint){wanted - gap.value,
                        {[HERE + STAGE_X] = -gap.slopes[0],
                         [HERE + STAGE_Y] = -gap.slopes[1],
                         [HERE + STAGE_YAW] = -gap.slopes[2]}};
}

/* Returns how many there are. */
static int stage_constraints(const MpcProblem *problem, int stage, const double *pair,
                             Constraint *out)
{
    const LocalScene *scene = problem->scene;
    Pose pose = {{pair[HERE + STAGE_X], pair[HERE + STAGE_Y]}, pair[HERE + STAGE_YAW]};
    model_constraints(pair, problem->settings->dt, out);
    limit_constraints(problem, stage, pair, out);
    PoseGap gaps[2];
    side_gaps(scene, frame_of(pose), gaps);
    for (int side = 0; side < 2; side++)
        out[CLEAR_LEFT + side] = keep_gap(gaps[side], problem->references[stage].clearance);
    for (int i = 0; i < scene->track_count; i++)
        out[CLEAR_OF_TRACKS + i] =
            keep_gap(track_gap(scene, pose.at, &scene->tracks[i], stage * problem->settings->dt),
                     problem->settings->clearance + TRACK_BERTH);
    return CLEAR_OF_TRACKS + scene->track_count;
}

static void add_objective(const MpcProblem *problem, int stage, const double *pair, Normal *normal)
{
    const MpcSettings *settings = problem->settings;
    const MpcReference *reference = &problem->references[stage];
    Vec along = reference->direction, across = vec_left(along);
    Vec offset = vec_sub((Vec){pair[HERE + STAGE_X], pair[HERE + STAGE_Y]}, reference->at);
    int here = stage * STAGE_SIZE;
    normal_add(normal, settings->lag_weight, vec_dot(offset, along), here, 2,
               (double[]){along.x, along.y});
    normal_add(normal, settings->path_weight * square(reference->strictness),
               vec_dot(offset, across), here, 2, (double[]){across.x, across.y});
    normal_add(normal, settings->heading_weight * square(reference->strictness),
               pair[HERE + STAGE_YAW] - reference->yaw, here + STAGE_YAW, 1, (double[]){1});
    for (int input = STAGE_VX; input <= STAGE_TURN; input++)
        normal_add(normal, settings->rate_weight, pair[HERE + input] - pair[BEFORE + input],
                   here - STAGE_SIZE + input, STAGE_SIZE + 1,
                   (double[STAGE_SIZE + 1]){-1, [STAGE_SIZE] = 1});
}

static void residuals(const void *data, const double *unknowns, Normal *normal)
{
    const MpcProblem *problem = data;
    Constraint constraints[STAGE_CONSTRAINTS];
    for (int stage = 1; stage <= problem->settings->stages; stage++) {
        const double *pair = unknowns + (ptrdiff_t)(stage - 1) * STAGE_SIZE;
        add_objective(problem, stage, pair, normal);
        int count = stage_constraints(problem, stage, pair, constraints);
        for (int kind = 0; kind < count; kind++) {
            double shifted = constraints[kind].value +
                             problem->plan->multipliers[stage][kind] / penalty_of(kind);
            if (kind < LIMIT_SPEED || shifted > 0)
                normal_add(normal, penalty_of(kind), shifted, (stage - 1) * STAGE_SIZE, PAIR,
                           constraints[kind].slopes);
        }
    }
}

static bool is_fixed(const void *data, int unknown)
{
    const MpcProblem *problem = data;
    return unknown < STAGE_SIZE || (!problem->scene->holonomic && unknown % STAGE_SIZE == STAGE_VY);
}

LeastSquares mpc_least_squares(const MpcProblem *problem)
{
    return (LeastSquares){residuals, problem, (problem->settings->stages + 1) * STAGE_SIZE,
                          is_fixed, NULL};
}

void mpc_update_multipliers(const MpcProblem *problem)
{
    Constraint constraints[STAGE_CONSTRAINTS];
    for (int stage = 1; stage <= problem->settings->stages; stage++) {
        double *multipliers = problem->plan->multipliers[stage];
        int count =
            stage_constraints(problem, stage, problem->plan->stages[stage - 1], constraints);
        for (int kind = 0; kind < STAGE_CONSTRAINTS; kind++)
            multipliers[kind] =
                kind >= count
                    ? 0
                    : clamp(multipliers[kind] + penalty_of(kind) * constraints[kind].value,
                            kind < LIMIT_SPEED ? -GREATEST_MULTIPLIER : 0, GREATEST_MULTIPLIER);
    }
}
