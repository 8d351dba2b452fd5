/* Model predictive path integral control (Williams and others, 2017). Many copies of the last plan,
 * each with noise on its controls, are rolled out, and the new plan is their mean, weighted by
 * exp(-cost / temperature). The noise is smooth in time, since a drive could not follow white
 * noise. */
#include "base/wide.h"
#include "plan/kernels.h"
#include "plan/local_scratch.h"

#define NOISE_MEMORY 0.85F /* how much of one step's noise carries into the next */
#define WANTED_CLEARANCE 0.25
#define CRASH_COST 5.0
#define DODGING_SHARE 0.25 /* of the path weight, so that it steps aside rather than backs away */
/* A plan may ask for more than the limits, or noise would keep it below them. */
#define HEADROOM 1.3
enum { NORMALS = 1 << 15, AXES = 3 };

typedef struct Mppi {
    const MppiSettings *settings;
    const LocalScene *scene;
    LocalScratch *scratch;
    Random *random;
    Twist *plan;
    int blocks;
    float spreads[AXES];
} Mppi;

static float *axis_of(Controls *controls, int axis)
{
    return axis == 0 ? controls->x : axis == 1 ? controls->y : controls->turn;
}

static double *part_of_twist(Twist *twist, int axis)
{
    return axis == 0 ? &twist->linear.x : axis == 1 ? &twist->linear.y : &twist->turn;
}

/* Drawing afresh would cost more than the rollouts. The table is the same on every thread, and the
 * robot's own stream picks the places to read it from. */
static void tabulate_normals(LocalScratch *scratch)
{
    Random random = random_stream(0, 0);
    while (scratch->normals.count < NORMALS + WIDE_LANES)
        ARRAY_PUSH(scratch->normals, (float)random_normal(&random));
}

/* Fills one axis of a block's controls, and adds the cost of control to `costs`. Blocks differ in
 * their spread, so that some refine the plan and some leave it. */
static void perturb(const Mppi *mppi, int block, int axis, Controls *controls, float *costs)
{
    static const float scales[] = {0.25F, 1, 0.5F, 1.5F};
    float spread = mppi->spreads[axis] * scales[block % COUNT_OF(scales)];
    float pull =
        spread > 0 ? (float)(mppi->settings->control_weight / square(mppi->spreads[axis])) : 0;
    Wide noise = wide_of(0), cost = wide_load(costs);
    for (int step = 0; step < mppi->settings->steps; step++) {
        const float *normals = mppi->scratch->normals.items + random_below(mppi->random, NORMALS);
        float fresh = spread * (step == 0 ? 1 : sqrtf(1 - NOISE_MEMORY * NOISE_MEMORY));
        float planned = (float)*part_of_twist(&mppi->plan[step], axis);
        noise = wide_add(wide_scale(noise, NOISE_MEMORY), wide_scale(wide_load(normals), fresh));
        wide_store(axis_of(&controls[step], axis), wide_add(wide_of(planned), noise));
        cost = wide_add(cost, wide_scale(noise, pull * planned));
    }
    wide_store(costs, cost);
}

static Controls *block_controls(const Mppi *mppi, int block)
{
    return mppi->scratch->controls.items + (ptrdiff_t)block * (mppi->settings->steps + 1);
}

/* After its steps' controls, a block holds the velocities that its first step reached. */
static void roll_block(const Mppi *mppi, const RolloutRules *rules, int block)
{
    const MppiSettings *settings = mppi->settings;
    Controls *controls = block_controls(mppi, block);
    Lanes effort = {0};
    for (int axis = 0; axis < AXES; axis++)
        perturb(mppi, block, axis, controls, effort);
    double path_weight = settings->path_weight * (mppi->scene->track_count > 0 ? DODGING_SHARE : 1);
    Rollouts rolled;
    mppi->scene->kernels->roll(mppi->scene, rules, controls, &rolled);
    controls[settings->steps] = rolled.first;
    for (int lane = 0; lane < WIDE_LANES; lane++)
        mppi->scratch->weights.items[block * WIDE_LANES + lane] =
            (float)(settings->temperature * effort[lane] / settings->steps -
                    settings->progress_weight * rolled.progress[lane] +
                    path_weight * rolled.stray[lane] +
                    settings->heading_weight * rolled.askew[lane] +
                    settings->clearance_weight * rolled.lacking[lane] +
                    CRASH_COST * rolled.crashed[lane]);
}

static void costs_to_weights(const Mppi *mppi)
{
    double least = INFINITY, total = 0;
    ARRAY_EACH (cost, mppi->scratch->weights)
        least = lesser(least, *cost);
    ARRAY_EACH (weight, mppi->scratch->weights) {
        double excess = (*weight - least) / mppi->settings->temperature;
        *weight = excess < 20 ? (float)exp(-excess) : 0;
        total += *weight;
    }
    ARRAY_EACH (weight, mppi->scratch->weights)
        *weight = (float)(*weight / total);
}

static Twist weighted_mean(const Mppi *mppi, int step)
{
    Wide x = wide_of(0), y = x, turn = x;
    for (int block = 0; block < mppi->blocks; block++) {
        const Controls *controls = block_controls(mppi, block) + step;
        Wide weights = wide_load(mppi->scratch->weights.items + (ptrdiff_t)block * WIDE_LANES);
        x = wide_add(x, wide_mul(weights, wide_load(controls->x)));
        y = wide_add(y, wide_mul(weights, wide_load(controls->y)));
        turn = wide_add(turn, wide_mul(weights, wide_load(controls->turn)));
    }
    Controls sums;
    wide_store(sums.x, x);
    wide_store(sums.y, y);
    wide_store(sums.turn, turn);
    Twist mean = AT_REST;
    for (int lane = 0; lane < WIDE_LANES; lane++)
        mean = (Twist){vec_add(mean.linear, (Vec){sums.x[lane], sums.y[lane]}),
                       mean.turn + sums.turn[lane]};
    return mean;
}

static Twist within_headroom(const LocalScene *scene, Twist twist, double top_speed)
{
    double top = HEADROOM * top_speed, speed = vec_length(twist.linear),
           turn = HEADROOM * scene->drive->max_turn;
    if (!scene->holonomic)
        twist.linear.x = greater(twist.linear.x, 0);
    return (Twist){vec_scale(twist.linear, speed > top ? top / speed : 1),
                   clamp(twist.turn, -turn, turn)};
}

/* A holonomic robot gets along without turning, so noise on its turn rate would only make it sway.
 * It gets as much as the turning ahead calls for. */
static double turning_share(const LocalScene *scene)
{
    double most = 0;
    for (int i = 0; scene->holonomic && i < scene->route.count; i++)
        most = greater(
            most, fabs(scene_route_facing(&scene->route, i * SCENE_ROUTE_SPACING, scene->pose.yaw) -
                       scene->pose.yaw));
    return scene->holonomic ? lesser(0.08 + most, 0.5) : 1;
}

static void trace_plan(const Mppi *mppi, Polyline *trajectory)
{
    LocalScene moving = {.drive = mppi->scene->drive,
                         .holonomic = mppi->scene->holonomic,
                         .pose = mppi->scene->pose,
                         .twist = mppi->scene->twist};
    const SceneRoute *route = &mppi->scene->route;
    double along = 0;
    for (int step = 0; step < mppi->settings->steps && along < route->length; step++) {
        ARRAY_PUSH(*trajectory, frame_to_world(mppi->scene->frame, moving.pose.at));
        Twist wanted = mppi->plan[step];
        double top = route->speed[scene_route_index(route, along)];
        wanted.linear =
            vec_scale(wanted.linear, lesser(top / (vec_length(wanted.linear) + 1e-9), 1));
        moving.twist = scene_command(&moving, wanted);
        moving.pose = pose_advance(moving.pose, moving.twist, TICK);
        along = scene_route_project(route, moving.pose.at, along);
    }
}

Twist mppi_steer(const LocalRequest *request)
{
    const MppiSettings *settings = &request->settings->mppi;
    const Drive *drive = &request->around->vehicle->drive;
    LocalScratch *scratch = request->scratch;
    LocalScene *scene = &scratch->scene;
    LocalMemory *memory = request->memory;
    scene_build(scene, request,
                (SceneOptions){drive->max_speed * settings->steps * TICK + 0.3, 1, WANTED_CLEARANCE,
                               FOOTPRINT_POLYGON});
    tabulate_normals(scratch);
    ARRAY_RESIZE(memory->controls, settings->steps);
    for (int step = 0; step < settings->steps; step++)
        memory->controls.items[step] =
            memory->warm ? memory->controls.items[lesser_int(step + 1, settings->steps - 1)]
                         : scene_controls(scene);
    double top = greater(lesser(drive->max_speed, 2 * scene->route.speed[0] + 0.1), 0.1);
    float speed_spread = (float)(settings->speed_noise * top);
    float turn_spread =
        (float)(settings->turn_noise * lesser(drive->max_turn, 1.5) * turning_share(scene));
    Mppi mppi = {settings,
                 scene,
                 scratch,
                 request->random,
                 memory->controls.items,
                 (settings->rollouts + WIDE_LANES - 1) / WIDE_LANES,
                 {speed_spread, scene->holonomic ? speed_spread : 0, turn_spread}};
    ARRAY_RESIZE(scratch->controls, mppi.blocks * (settings->steps + 1));
    ARRAY_RESIZE(scratch->weights, mppi.blocks * WIDE_LANES);
    RolloutRules rules = {.steps = settings->steps,
                          .seconds = (float)TICK,
                          .ramps = true,
                          .heeds_route = true,
                          .strict = true,
                          .margin = rollout_margin(scene),
                          .clearance = (float)WANTED_CLEARANCE};
    for (int block = 0; block < mppi.blocks; block++)
        roll_block(&mppi, &rules, block);
    costs_to_weights(&mppi);
    for (int step = 0; step < settings->steps; step++)
        mppi.plan[step] = within_headroom(scene, weighted_mean(&mppi, step), top);
    trace_plan(&mppi, &memory->trajectory);
    return scene_command(scene, weighted_mean(&mppi, settings->steps));
}
