/* The terms that a timed elastic band minimises. Limits are soft: a penalty starts a little inside
 * each. */
#include "plan/pose_gap.h"
#include "plan/teb_band.h"

#define LIMIT_SHARE 0.95
#define SHORTEST_STEP 0.02
#define FACING_WEIGHT 1.0
/* In a tight place every pose has a via point, or one would leap a corner. */
#define TIGHT_VIA 4.0
enum { STEP_UNKNOWNS = BAND_STRIDE + 3, NEXT = BAND_STRIDE, AXES = 3 };

/* A quantity of one step, with its derivatives by that step's two poses and its time. */
typedef struct Term {
    double value;
    double slopes[STEP_UNKNOWNS];
} Term;

/* Forward, sideways and round, in the frame half way through the step. */
typedef struct Step {
    Term moves[AXES], speeds[AXES];
    double seconds;
} Step;

static Step measure_step(const double *pose)
{
    Vec axis = vec_heading((pose[BAND_YAW] + pose[NEXT + BAND_YAW]) / 2);
    Vec move = vec_unrotate(
        (Vec){pose[NEXT + BAND_X] - pose[BAND_X], pose[NEXT + BAND_Y] - pose[BAND_Y]}, axis);
    Step step = {
        .moves = {{move.x, {-axis.x, -axis.y, move.y / 2, 0, axis.x, axis.y, move.y / 2}},
                  {move.y, {axis.y, -axis.x, -move.x / 2, 0, -axis.y, axis.x, -move.x / 2}},
                  {pose[NEXT + BAND_YAW] - pose[BAND_YAW], {0, 0, -1, 0, 0, 0, 1}}},
        .seconds = pose[BAND_TIME]};
    double rate = 1 / step.seconds;
    for (int part = 0; part < AXES; part++) {
        Term *speed = &step.speeds[part];
        speed->value = step.moves[part].value * rate;
        for (int i = 0; i < STEP_UNKNOWNS; i++)
            speed->slopes[i] = step.moves[part].slopes[i] * rate;
        speed->slopes[BAND_TIME] = -speed->value * rate;
    }
    return step;
}

/* How far a value is outside low..high. */
static double excess(double value, double low, double high)
{
    return value - clamp(value, low, high);
}

static void add_term(Normal *normal, double weight, double residual, int index, const Term *term)
{
    if (residual != 0)
        normal_add(normal, weight, residual, index * BAND_STRIDE, STEP_UNKNOWNS, term->slopes);
}

static Term whole_speed(const Step *step)
{
    Vec velocity = {step->speeds[0].value, step->speeds[1].value}, share = vec_unit(velocity);
    Term speed = {.value = vec_length(velocity)};
    for (int i = 0; i < STEP_UNKNOWNS; i++)
        speed.slopes[i] = share.x * step->speeds[0].slopes[i] + share.y * step->speeds[1].slopes[i];
    return speed;
}

static void add_step(const BandProblem *problem, int index, const Step *step, Normal *normal)
{
    const TebSettings *settings = problem->settings;
    double top_turn = LIMIT_SHARE * problem->scene->drive->max_turn;
    Term speed = whole_speed(step);
    normal_add(normal, settings->time_weight, step->seconds, index * BAND_STRIDE + BAND_TIME, 1,
               (double[]){1});
    add_term(normal, settings->speed_weight,
             excess(speed.value, 0, problem->guides[index].top_speed), index, &speed);
    add_term(normal, settings->speed_weight, excess(step->speeds[2].value, -top_turn, top_turn),
             index, &step->speeds[2]);
    if (problem->scene->holonomic)
        return;
    normal_add(normal, settings->nonholonomic_weight, step->moves[1].value, index * BAND_STRIDE,
               STEP_UNKNOWNS, step->moves[1].slopes);
    add_term(normal, settings->forward_weight, lesser(step->moves[0].value, 0), index,
             &step->moves[0]);
}

/* Between the steps before and after pose `index`. A velocity that is given stands in as a step of
 * no time, with no derivatives. */
static void add_accelerations(const BandProblem *problem, int index, const Step *before,
                              const Step *after, Normal *normal)
{
    const Drive *drive = problem->scene->drive;
    double rate = 2 / (before->seconds + after->seconds);
    for (int part = 0; part < AXES; part += problem->scene->holonomic ? 1 : 2) {
        double limit = LIMIT_SHARE * (part == 2 ? drive->turn_accel : drive->accel);
        double accel = (after->speeds[part].value - before->speeds[part].value) * rate;
        if (fabs(accel) <= limit)
            continue;
        double slopes[NEXT + STEP_UNKNOWNS] = {0};
        for (int i = 0; i < STEP_UNKNOWNS; i++) {
            slopes[i] -= before->speeds[part].slopes[i] * rate;
            slopes[NEXT + i] += after->speeds[part].slopes[i] * rate;
        }
        slopes[BAND_TIME] -= accel * rate / 2;
        slopes[NEXT + BAND_TIME] -= accel * rate / 2;
        int skipped = before->seconds > 0 ? 0 : NEXT,
            count = STEP_UNKNOWNS + (before->seconds > 0 && after->seconds > 0) * NEXT;
        normal_add(normal, problem->settings->accel_weight, excess(accel, -limit, limit),
                   (index - 1) * BAND_STRIDE + skipped, count, slopes + skipped);
    }
}

static void add_gap(Normal *normal, double weight, int index, PoseGap gap, double wanted)
{
    if (gap.value < wanted)
        normal_add(normal, weight, gap.value - wanted, index * BAND_STRIDE, 3, gap.slopes);
}

static void add_pose(const BandProblem *problem, int index, const double *pose, Normal *normal)
{
    const TebSettings *settings = problem->settings;
    const LocalScene *scene = problem->scene;
    const struct BandGuide *guide = &problem->guides[index];
    Vec at = {pose[BAND_X], pose[BAND_Y]};
    PoseGap gaps[2];
    side_gaps(scene, frame_of((Pose){at, pose[BAND_YAW]}), gaps);
    for (int side = 0; side < 2; side++) {
        add_gap(normal, settings->obstacle_weight, index, gaps[side], guide->clearance);
        add_gap(normal, 10 * settings->obstacle_weight, index, gaps[side],
                lesser(guide->clearance, 3 * SAFETY_MARGIN));
    }
    for (const ObstacleTrack *track = scene->tracks; track < scene->tracks + scene->track_count;
         track++)
        add_gap(normal, settings->obstacle_weight, index,
                track_gap(scene, at, track, guide->seconds), settings->clearance + TRACK_BERTH);
    int first = index * BAND_STRIDE;
    if (guide->via_weight > 0)
        normal_add(normal, guide->via_weight,
                   vec_dot(vec_sub(at, guide->via_point), guide->via_normal), first, 2,
                   (double[]){guide->via_normal.x, guide->via_normal.y});
    if (scene->holonomic)
        normal_add(normal, FACING_WEIGHT * square(guide->strictness),
                   pose[BAND_YAW] - guide->facing, first + BAND_YAW, 1, (double[]){1});
}

static Step given_velocity(Twist twist)
{
    return (Step){
        .speeds = {{.value = twist.linear.x}, {.value = twist.linear.y}, {.value = twist.turn}}};
}

static void residuals(const void *data, const double *unknowns, Normal *normal)
{
    const BandProblem *problem = data;
    Step before = given_velocity(problem->scene->twist);
    for (int i = 0; i + 1 < problem->count; i++) {
        const double *pose = unknowns + (ptrdiff_t)i * BAND_STRIDE;
        Step step = measure_step(pose);
        add_step(problem, i, &step, normal);
        add_accelerations(problem, i, &before, &step, normal);
        add_pose(problem, i + 1, pose + NEXT, normal);
        before = step;
    }
    Step rest = given_velocity(AT_REST);
    if (problem->scene->route.ends_at_goal)
        add_accelerations(problem, problem->count - 1, &before, &rest, normal);
}

/* The robot's pose is given, and so is where the band ends, but not the way it faces there. */
static bool is_fixed(const void *data, int unknown)
{
    const BandProblem *problem = data;
    int last = (problem->count - 1) * BAND_STRIDE;
    return unknown < BAND_TIME || (unknown >= last && unknown != last + BAND_YAW);
}

static void confine(const void *data, double *unknowns)
{
    const BandProblem *problem = data;
    for (int i = BAND_TIME; i < (problem->count - 1) * BAND_STRIDE; i += BAND_STRIDE)
        unknowns[i] = greater(unknowns[i], SHORTEST_STEP);
}

LeastSquares band_problem(BandProblem *problem, const Band *band, const LocalScene *scene,
                          const TebSettings *settings)
{
    const SceneRoute *route = &scene->route;
    problem->scene = scene;
    problem->settings = settings;
    problem->count = band->count;
    double along = 0, seconds = 0, next_via = settings->via_spacing;
    for (int i = 0; i < band->count; i++) {
        Pose pose = band_pose(band, i);
        along = scene_route_project(route, pose.at, along);
        int index = scene_route_index(route, along);
        bool via = along >= next_via;
        problem->guides[i] = (struct BandGuide){
            .seconds = seconds,
            .top_speed = greater(route->speed[index], 0.05),
            .facing =
                scene_route_facing(route, along, i ? problem->guides[i - 1].facing : pose.yaw),
            .clearance = clamp(0.8 * route->spare[index], SAFETY_MARGIN, settings->clearance),
            .strictness = strictness(route->spare[index]),
            .via_weight = settings->via_weight *
                          (via + TIGHT_VIA * square(strictness(route->spare[index]) - 1)),
            .via_point = scene_route_position(route, along),
            .via_normal = vec_left(scene_route_direction(route, along))};
        next_via += via ? settings->via_spacing : 0;
        seconds += band->poses[i][BAND_TIME];
    }
    return (LeastSquares){residuals, problem, band->count * BAND_STRIDE, is_fixed, confine};
}
