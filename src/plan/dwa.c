/* The dynamic window approach (Fox, Burgard and Thrun, 1997): sample the velocities that one tick
 * can reach, hold each as a constant arc, and take the best from which the robot can still stop. A
 * holonomic robot's arcs are straight lines along which it turns. A second round of samples refines
 * the first round's best. */
#include "plan/local_planner.h"

enum { ARC_POINTS = 3, ROUNDS = 2 };

#define AIM_AHEAD 0.3
#define WANTED_CLEARANCE 0.15

typedef struct Range {
    double low, high;
} Range;

typedef struct Window {
    Range x, y, turn;
} Window;

typedef struct Choice {
    const LocalRequest *request;
    const DwaSettings *settings;
    const Drive *drive;
    Frame frame;
    bool holonomic;
    double wanted_speed, margin;
    double heading_error; /* to the route ahead, or for a holonomic robot to its planned heading */
    Twist best;
    double best_cost;
} Choice;

typedef struct Trial {
    Twist twist;
    Pose poses[ARC_POINTS];
    double along[ARC_POINTS]; /* where the same distance would reach on the route */
} Trial;

static Trial roll_out(const Choice *choice, Twist twist)
{
    const LocalRequest *request = choice->request;
    double speed = vec_length(twist.linear), left = request->route->length - request->along;
    double seconds = lesser(choice->settings->horizon, (left + 0.05) / (speed + 1e-9)) / ARC_POINTS;
    Vec turn = vec_heading(twist.turn * (choice->holonomic ? TICK : seconds));
    Vec move = choice->holonomic ? vec_scale(vec_rotate(twist.linear, turn), seconds)
                                 : twist_chord(twist, seconds);
    move = vec_rotate(move, choice->frame.axis);
    Trial trial = {.twist = twist};
    Pose pose = request->pose;
    for (int i = 0; i < ARC_POINTS; i++) {
        pose = (Pose){vec_add(pose.at, move), pose.yaw + twist.turn * seconds};
        move = choice->holonomic ? move : vec_rotate(move, turn);
        trial.poses[i] = pose;
        trial.along[i] = request->along + speed * seconds * (i + 1);
    }
    return trial;
}

static double path_cost(const Choice *choice, const Trial *trial)
{
    double stray = 0;
    for (int i = 0; i < ARC_POINTS; i++)
        stray += vec_distance(trial->poses[i].at,
                              route_position(choice->request->route, trial->along[i]));
    return stray / ARC_POINTS;
}

static double heading_cost(const Choice *choice, const Trial *trial)
{
    if (choice->holonomic)
        return fabs(choice->heading_error - trial->twist.turn * choice->settings->horizon / 2);
    const Route *route = choice->request->route;
    Pose end = trial->poses[ARC_POINTS - 1];
    double ahead = trial->along[ARC_POINTS - 1] + AIM_AHEAD;
    /* Past its end the route runs straight on, so that there is always something to aim at. */
    Vec onward = vec_unit(vec_sub(route_position(route, ahead), choice->request->pose.at));
    Vec aim =
        vec_add(route_position(route, ahead), vec_scale(onward, greater(ahead - route->length, 0)));
    double now = choice->request->pose.yaw;
    return fabs(wrap_angle(vec_rough_angle(vec_sub(aim, end.at)) - now) - (end.yaw - now));
}

/* Counts only clearance that the route itself has, or the robot would stop short of every door. */
static double clearance_cost(const Choice *choice, const Trial *trial)
{
    const Surroundings *around = choice->request->around;
    double lacking = 0;
    for (int i = 0; i < ARC_POINTS; i++) {
        double spare = route_point(choice->request->route, trial->along[i])->room -
                       around->vehicle->shape.inscribed;
        double wanted = clamp(0.6 * spare, SAFETY_MARGIN, WANTED_CLEARANCE);
        lacking += wanted - clearance_at(around, trial->poses[i], wanted);
    }
    return lacking / ARC_POINTS;
}

static bool in_window(const Choice *choice, Twist twist)
{
    Vec now = choice->request->twist.linear;
    double fastest =
        greater(choice->wanted_speed, vec_length(now) - 0.7 * choice->drive->accel * TICK);
    return !choice->holonomic ||
           (vec_distance(twist.linear, now) <= choice->drive->accel * TICK + 1e-9 &&
            vec_length(twist.linear) <= lesser(fastest + 0.02, choice->drive->max_speed));
}

/* The dearer terms are worked out only for samples that can still win. */
static void consider(Choice *choice, Twist twist)
{
    const DwaSettings *settings = choice->settings;
    const LocalRequest *request = choice->request;
    double cost = settings->speed_weight * fabs(choice->wanted_speed - vec_length(twist.linear));
    if (cost >= choice->best_cost || !in_window(choice, twist))
        return;
    Trial trial = roll_out(choice, twist);
    cost += settings->path_weight * path_cost(choice, &trial) +
            settings->heading_weight * heading_cost(choice, &trial);
    if (cost >= choice->best_cost)
        return;
    cost += settings->clearance_weight * clearance_cost(choice, &trial);
    if (cost < choice->best_cost &&
        can_stop(request->around, request->pose, request->twist, twist, choice->margin)) {
        choice->best = twist;
        choice->best_cost = cost;
    }
}

static int samples_in(Range range, int wanted)
{
    return range.high > range.low ? wanted : 1;
}

/* From the high end down, since the fastest samples mostly win. */
static double sample(Range range, int index, int count)
{
    return count > 1 ? range.high - (range.high - range.low) * index / (count - 1) : range.high;
}

static void sample_window(Choice *choice, Window window)
{
    int xs = samples_in(window.x, choice->settings->speed_samples);
    int ys = samples_in(window.y, choice->settings->speed_samples);
    int turns = samples_in(window.turn, choice->settings->turn_samples);
    for (int x = 0; x < xs; x++)
        for (int y = 0; y < ys; y++)
            for (int turn = 0; turn < turns; turn++)
                consider(choice, (Twist){{sample(window.x, x, xs), sample(window.y, y, ys)},
                                         sample(window.turn, turn, turns)});
}

/* The part of low..high that one tick can reach from `now`, or else the nearest it can get. */
static Range reachable(double now, double accel, double low, double high)
{
    double change = accel * TICK;
    return (Range){clamp(low, now - change, now + change), clamp(high, now - change, now + change)};
}

static Window dynamic_window(const Choice *choice)
{
    const Drive *drive = choice->drive;
    Twist now = choice->request->twist;
    double top = choice->wanted_speed, sideways = choice->holonomic ? top : 0;
    /* Faster turns than this could not be stopped at the wanted heading. */
    double turn = fabs(drive_turn_toward(drive, choice->heading_error));
    turn = lesser(drive->max_turn, turn + (choice->holonomic ? 0 : 2 * fabs(now.linear.x) + 0.05));
    return (Window){
        reachable(now.linear.x, drive->accel, -lesser(sideways, drive->max_reverse), top),
        reachable(now.linear.y, drive->accel, -sideways, sideways),
        reachable(now.turn, drive->turn_accel, -turn, turn)};
}

static Range narrowed(Range range, double centre, int count)
{
    double half = 0.7 * (range.high - range.low) / (count - 1);
    return (Range){greater(range.low, centre - half), lesser(range.high, centre + half)};
}

static Choice begin_choice(const LocalRequest *request)
{
    Choice choice = {.request = request,
                     .settings = &request->settings->dwa,
                     .drive = &request->around->vehicle->drive,
                     .frame = frame_of(request->pose),
                     .wanted_speed = request->speed_limit,
                     .margin = margin_from(request->around, request->pose, SAFETY_MARGIN),
                     .best_cost = INFINITY};
    choice.holonomic = choice.drive->kind == DRIVE_HOLONOMIC;
    if (choice.holonomic) {
        choice.heading_error = local_heading_error(request);
    } else {
        Vec aim = route_position(request->route, request->along + AIM_AHEAD);
        choice.heading_error = vec_angle(frame_to_local(choice.frame, aim));
        choice.wanted_speed *= clamp((0.7 - fabs(choice.heading_error)) / 0.45, 0, 1);
    }
    return choice;
}

Twist dwa_steer(const LocalRequest *request)
{
    Choice choice = begin_choice(request);
    Window window = dynamic_window(&choice);
    for (int round = 0; round < ROUNDS; round++) {
        sample_window(&choice, window);
        if (choice.best_cost == INFINITY)
            break;
        window = (Window){narrowed(window.x, choice.best.linear.x, choice.settings->speed_samples),
                          narrowed(window.y, choice.best.linear.y, choice.settings->speed_samples),
                          narrowed(window.turn, choice.best.turn, choice.settings->turn_samples)};
    }
    return choice.best;
}
