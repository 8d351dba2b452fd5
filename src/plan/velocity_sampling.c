/* Two planners that sample velocities, roll each out, and take the best that the robot can still
 * stop from. A second round of samples refines the first round's best.
 *
 * dwa, the dynamic window approach (Fox, Burgard and Thrun, 1997), samples what one tick can reach
 * and holds each as a constant arc. rollout (Gerkey and Konolige, 2008) samples what the whole
 * horizon can reach, and accelerates toward each sample as it rolls out. */
#include "plan/kernels.h"
#include "plan/local_scratch.h"

enum { ROUNDS = 2, STEPS = 6, MOST_STOP_CHECKS = 12 };

#define AIM_AHEAD 0.3
#define WANTED_CLEARANCE 0.15
#define CRASH_COST 0.05

typedef struct Range {
    double low, high;
} Range;

typedef struct Window {
    Range x, y, turn;
} Window;

typedef struct Sampler {
    const LocalRequest *request;
    const VelocitySettings *settings;
    const LocalScene *scene;
    VelocitySamples *samples;
    RolloutRules rules;
    Twist now;
    double reach_time; /* the samples are what this long can reach */
    double wanted_speed;
    double heading_error; /* to the route ahead, or for a holonomic robot to its planned heading */
} Sampler;

static int samples_in(Range range, int wanted)
{
    return range.high > range.low ? wanted : 1;
}

static double sample(Range range, int index, int count)
{
    return count > 1 ? range.high - (range.high - range.low) * index / (count - 1) : range.high;
}

/* A holonomic robot's window is a square, but its limits are round. */
static void add_sample(Sampler *sampler, Twist twist)
{
    const Drive *drive = sampler->scene->drive;
    double speed = vec_length(twist.linear), most = drive->accel * sampler->reach_time;
    if (sampler->scene->holonomic && speed > sampler->wanted_speed)
        twist.linear = vec_scale(twist.linear, sampler->wanted_speed / speed);
    double change = vec_distance(twist.linear, sampler->now.linear);
    if (change > most)
        twist.linear = vec_lerp(sampler->now.linear, twist.linear, most / change);
    ARRAY_PUSH(*sampler->samples, (VelocitySample){twist, 0});
}

static void sample_window(Sampler *sampler, Window window)
{
    const VelocitySettings *settings = sampler->settings;
    int xs = samples_in(window.x, settings->speed_samples),
        ys = samples_in(window.y, settings->speed_samples);
    int turns =
        samples_in(window.turn, ys > 1 ? settings->turn_samples / 2 + 1 : settings->turn_samples);
    for (int x = 0; x < xs; x++)
        for (int y = 0; y < ys; y++)
            for (int turn = 0; turn < turns; turn++)
                add_sample(sampler, (Twist){{sample(window.x, x, xs), sample(window.y, y, ys)},
                                            sample(window.turn, turn, turns)});
}

static double heading_cost(const Sampler *sampler, Twist twist, const Rollouts *rolled, int lane)
{
    const LocalScene *scene = sampler->scene;
    if (scene->holonomic || sampler->wanted_speed == 0)
        return fabs(sampler->heading_error - twist.turn * sampler->settings->horizon / 2);
    /* Past the goal, the aim runs on along the line from the robot, which may have left the route.
     */
    double ahead = rolled->along[lane] + AIM_AHEAD,
           beyond = greater(ahead - scene->route.length, 0);
    Vec aim = scene_route_position(&scene->route, ahead - beyond);
    aim = vec_add(aim, vec_scale(vec_unit(vec_sub(aim, scene->pose.at)), beyond));
    Frame end = {{rolled->x[lane], rolled->y[lane]}, {rolled->cos[lane], rolled->sin[lane]}};
    return fabs(vec_rough_angle(frame_to_local(end, aim)));
}

static double sample_cost(const Sampler *sampler, Twist twist, const Rollouts *rolled, int lane)
{
    const VelocitySettings *settings = sampler->settings;
    double onward = sampler->scene->holonomic
                        ? vec_dot(twist.linear, scene_route_direction(&sampler->scene->route,
                                                                      rolled->along[lane] / 2))
                        : twist.linear.x;
    return settings->speed_weight * fabs(sampler->wanted_speed - onward) +
           settings->path_weight * rolled->stray[lane] +
           settings->heading_weight * heading_cost(sampler, twist, rolled, lane) +
           settings->clearance_weight *
               (rolled->lacking[lane] + CRASH_COST * rolled->crashed[lane]);
}

static void score_from(const Sampler *sampler, int first)
{
    VelocitySamples *samples = sampler->samples;
    for (; first < samples->count; first += WIDE_LANES) {
        Controls controls;
        Rollouts rolled;
        for (int lane = 0; lane < WIDE_LANES; lane++) {
            Twist twist = samples->items[lesser_int(first + lane, samples->count - 1)].twist;
            controls.x[lane] = (float)twist.linear.x;
            controls.y[lane] = (float)twist.linear.y;
            controls.turn[lane] = (float)twist.turn;
        }
        sampler->scene->kernels->roll(sampler->scene, &sampler->rules, &controls, &rolled);
        for (int lane = 0; lane < lesser_int(WIDE_LANES, samples->count - first); lane++) {
            VelocitySample *scored = &samples->items[first + lane];
            scored->cost = sample_cost(sampler, scored->twist, &rolled, lane);
        }
    }
}

static VelocitySample *cheapest(const VelocitySamples *samples)
{
    VelocitySample *best = samples->items;
    ARRAY_EACH (each, *samples)
        best = each->cost < best->cost ? each : best;
    return best;
}

/* The part of low..high that can be reached from `now`, or else the nearest to it. */
static Range reachable(double now, double change, double low, double high)
{
    return (Range){clamp(low, now - change, now + change), clamp(high, now - change, now + change)};
}

static Window first_window(const Sampler *sampler)
{
    const Drive *drive = sampler->scene->drive;
    bool holonomic = sampler->scene->holonomic;
    Twist now = sampler->now;
    double top = sampler->wanted_speed, back = holonomic ? top : 0,
           change = drive->accel * sampler->reach_time;
    /* Faster turns than this could not be stopped at the wanted heading. */
    double turn = fabs(drive_turn_toward(drive, sampler->heading_error));
    turn = lesser(drive->max_turn, turn + (holonomic ? 0 : 2 * fabs(now.linear.x) + 0.05));
    return (Window){reachable(now.linear.x, change, -back, top),
                    reachable(now.linear.y, change, -back, back),
                    reachable(now.turn, drive->turn_accel * sampler->reach_time, -turn, turn)};
}

static Range narrowed(Range range, double centre, int count)
{
    double half = 0.7 * (range.high - range.low) / (count - 1);
    return (Range){greater(range.low, centre - half), lesser(range.high, centre + half)};
}

static void aim(Sampler *sampler)
{
    const LocalRequest *request = sampler->request;
    sampler->now = scene_controls(sampler->scene);
    sampler->wanted_speed = request->speed_limit;
    if (sampler->scene->holonomic) {
        sampler->heading_error = local_heading_error(request);
        return;
    }
    Vec ahead = route_position(request->route, request->along + AIM_AHEAD);
    sampler->heading_error = vec_angle(frame_to_local(frame_of(request->pose), ahead));
    sampler->wanted_speed *= clamp((0.7 - fabs(sampler->heading_error)) / 0.45, 0, 1);
}

static Twist best_admissible(const Sampler *sampler)
{
    const LocalRequest *request = sampler->request;
    double margin = margin_from(request->around, request->pose, SAFETY_MARGIN);
    for (int tried = 0; tried < lesser_int(MOST_STOP_CHECKS, sampler->samples->count); tried++) {
        VelocitySample *best = cheapest(sampler->samples);
        Twist command = scene_command(sampler->scene, best->twist);
        if (can_stop(request->around, request->pose, request->twist, command, margin))
            return command;
        double too_fast = 0.9 * vec_length(best->twist.linear);
        best->cost = INFINITY;
        ARRAY_EACH (each, *sampler->samples) /* or every check would go on much the same sample */
            each->cost += tried % 2 && vec_length(each->twist.linear) > too_fast ? 100 : 0;
    }
    return AT_REST;
}

static Twist steer(const LocalRequest *request, const VelocitySettings *settings, bool ramps)
{
    LocalScene *scene = &request->scratch->scene;
    double travel =
        greater(request->speed_limit, vec_length(request->twist.linear)) * settings->horizon;
    scene_build(scene, request,
                (SceneOptions){travel + 2 * AIM_AHEAD, 0.2 + 0.2 * travel, WANTED_CLEARANCE,
                               FOOTPRINT_POLYGON});
    Sampler sampler = {.request = request,
                       .settings = settings,
                       .scene = scene,
                       .samples = &request->scratch->samples,
                       .rules = {.steps = STEPS,
                                 .seconds = (float)(settings->horizon / STEPS),
                                 .constant = true,
                                 .ramps = ramps,
                                 .strict = !ramps,
                                 .margin = rollout_margin(scene),
                                 .clearance = (float)WANTED_CLEARANCE},
                       .reach_time = ramps ? settings->horizon : TICK};
    aim(&sampler);
    sampler.samples->count = 0;
    Window window = first_window(&sampler);
    for (int round = 0; round < ROUNDS; round++) {
        int first = sampler.samples->count;
        sample_window(&sampler, window);
        score_from(&sampler, first);
        Twist best = cheapest(sampler.samples)->twist;
        window = (Window){
            narrowed(window.x, best.linear.x, settings->speed_samples),
            narrowed(window.y, best.linear.y, settings->speed_samples),
            narrowed(window.turn, best.turn,
                     scene->holonomic ? settings->turn_samples / 2 + 1 : settings->turn_samples)};
    }
    return best_admissible(&sampler);
}

Twist dwa_steer(const LocalRequest *request)
{
    return steer(request, &request->settings->dwa, false);
}

Twist rollout_steer(const LocalRequest *request)
{
    return steer(request, &request->settings->rollout, true);
}
