/* Model predictive control. Each tick it solves for the inputs over a receding horizon that best
 * follow the route, subject to the drive model, limits on inputs and their rates, and clearance
 * from what stands and what moves. The solver is an augmented Lagrangian method, started from the
 * last tick's solution and multipliers. */
#include "plan/local_scratch.h"
#include "plan/mpc_problem.h"

#define SIDE_ROOM 1.2
#define SET_OFF_ANGLE 0.5 /* the reference waits until the robot could be this nearly in line */
#define WARM_MULTIPLIERS 0.5

/* The reference runs along the route as fast as the robot could. */
static void lay_references(MpcProblem *problem)
{
    const LocalScene *scene = problem->scene;
    const SceneRoute *route = &scene->route;
    const Drive *drive = scene->drive;
    double dt = problem->settings->dt, along = 0, yaw = scene->pose.yaw, reachable_yaw = yaw;
    double now = vec_length(scene->twist.linear), speed = now;
    for (int stage = 1; stage <= problem->settings->stages; stage++) {
        yaw = scene_route_facing(route, along + 0.1, yaw);
        reachable_yaw +=
            clamp(yaw - reachable_yaw, -0.8 * drive->max_turn * dt, 0.8 * drive->max_turn * dt);
        bool in_line = scene->holonomic || fabs(yaw - reachable_yaw) < SET_OFF_ANGLE;
        double top = route->speed[scene_route_index(route, along + speed * dt)];
        double next = in_line ? lesser(top, speed + drive->accel * dt) : 0;
        along = lesser(along + (lesser(speed, top) + next) * dt / 2, route->length);
        speed = next;
        double spare = route->spare[scene_route_index(route, along)];
        problem->references[stage] =
            (MpcReference){scene_route_position(route, along),
                           scene_route_direction(route, along),
                           scene_route_facing(route, along, yaw),
                           greater(top, now - drive->accel * dt * stage),
                           clamp(0.6 * spare, SAFETY_MARGIN, problem->settings->clearance),
                           strictness((float)spare)};
    }
}

static void set_stage(double *stage, Pose pose, Twist twist)
{
    double parts[STAGE_SIZE] = {pose.at.x,      pose.at.y,      pose.yaw,
                                twist.linear.x, twist.linear.y, twist.turn};
    memcpy(stage, parts, sizeof parts);
}

static void cold_start(const MpcProblem *problem)
{
    Pose last = problem->scene->pose;
    memset(problem->plan->multipliers, 0, sizeof problem->plan->multipliers);
    for (int stage = 1; stage <= problem->settings->stages; stage++) {
        const MpcReference *reference = &problem->references[stage];
        double most = problem->scene->drive->max_turn * problem->settings->dt / 2;
        Pose pose = {reference->at, last.yaw + clamp(reference->yaw - last.yaw, -most, most)};
        set_stage(problem->plan->stages[stage], pose, AT_REST);
        last = pose;
    }
}

/* Moves the last solution on by a tick, into this tick's scene. */
static void warm_start(const MpcProblem *problem, Vec shift)
{
    MpcPlan *plan = problem->plan;
    int last = problem->settings->stages;
    double share = lesser(TICK / problem->settings->dt, 1), yaw = problem->scene->pose.yaw;
    double whole_turns = angle_near(plan->stages[0][STAGE_YAW], yaw) - plan->stages[0][STAGE_YAW];
    double offsets[STAGE_SIZE] = {shift.x, shift.y, whole_turns};
    for (int stage = 1; stage <= last; stage++) {
        const double *next = plan->stages[lesser_int(stage + 1, last)];
        for (int part = 0; part < STAGE_SIZE; part++)
            plan->stages[stage][part] +=
                (next[part] - plan->stages[stage][part]) * share + offsets[part];
        for (int kind = 0; kind < STAGE_CONSTRAINTS; kind++)
            plan->multipliers[stage][kind] *= WARM_MULTIPLIERS;
    }
}

/* A solution that leaps a wall, or has gone round the wrong way, is no start for the next. */
static bool is_sound(const MpcProblem *problem)
{
    for (int stage = 1; stage <= problem->settings->stages; stage++) {
        const double *state = problem->plan->stages[stage];
        if (!(scene_distance(problem->scene, (Vec){state[STAGE_X], state[STAGE_Y]}).value >
                  problem->scene->probes.widest / 2 &&
              fabs(state[STAGE_YAW] - problem->references[stage].yaw) < PI + 0.5))
            return false;
    }
    return true;
}

static Twist first_input(const MpcProblem *problem)
{
    const LocalScene *scene = problem->scene;
    const double *next = problem->plan->stages[1];
    double share = lesser(TICK / problem->settings->dt, 1);
    Twist wanted = {vec_lerp(scene->twist.linear, (Vec){next[STAGE_VX], next[STAGE_VY]}, share),
                    scene->twist.turn + (next[STAGE_TURN] - scene->twist.turn) * share};
    double speed = vec_length(wanted.linear), top = scene->route.speed[0];
    wanted.linear = vec_scale(wanted.linear, speed > top ? top / speed : 1);
    wanted.linear.x = scene->holonomic ? wanted.linear.x : greater(wanted.linear.x, 0);
    return drive_reachable(scene->drive, scene->twist, wanted);
}

Twist mpc_steer(const LocalRequest *request)
{
    const MpcSettings *settings = &request->settings->mpc;
    LocalScene *scene = &request->scratch->scene;
    LocalMemory *memory = request->memory;
    double look_ahead =
        request->around->vehicle->drive.max_speed * settings->dt * settings->stages + 0.3;
    scene_build(
        scene, request,
        (SceneOptions){look_ahead, SIDE_ROOM, settings->clearance + 0.1, FOOTPRINT_POLYGON});
    if (!memory->mpc)
        memory->mpc = NEW(MpcPlan);
    MpcProblem problem = {.scene = scene, .settings = settings, .plan = memory->mpc};
    lay_references(&problem);
    if (memory->warm)
        warm_start(&problem, frame_to_local(scene->frame, memory->scene_origin));
    if (!memory->warm || !is_sound(&problem))
        cold_start(&problem);
    memory->scene_origin = scene->frame.origin;
    set_stage(problem.plan->stages[0], scene->pose, scene->twist);
    LeastSquares squares = mpc_least_squares(&problem);
    for (int round = 0; round < settings->outer_iterations; round++) {
        (void)least_squares_solve(&request->scratch->solver, &squares, &problem.plan->stages[0][0],
                                  settings->inner_iterations);
        mpc_update_multipliers(&problem);
    }
    for (int stage = 0; stage <= settings->stages; stage++) {
        const double *state = problem.plan->stages[stage];
        ARRAY_PUSH(memory->trajectory,
                   frame_to_world(scene->frame, (Vec){state[STAGE_X], state[STAGE_Y]}));
    }
    return first_input(&problem);
}
