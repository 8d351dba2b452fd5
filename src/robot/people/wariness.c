#include "robot/people/wariness.h"

#include "base/keep.h"

#define WIDEST_VIEW 0.8 /* further round, a flank could meet someone unseen */
#define VIEW_SLACK 0.3
#define CREEP_SPEED 0.2
#define PASSING_GAP 0.07
#define STAND_OFF 0.4
#define WANDERING_RANGE 4.0
#define FORESIGHT_STEP 0.5
enum { SLOWING_STEPS = 5, CROSSING_STEPS = 3, WANDERING_MEMORY_TICKS = 5 };

void wariness_restrict(RobotSpec *spec)
{
    Vehicle *vehicle = &spec->vehicle;
    if (vehicle->view >= PI)
        return;
    vehicle->view = lesser(vehicle->view, WIDEST_VIEW);
    if (shape_is_disc(&vehicle->shape) && vehicle->drive.kind == DRIVE_DIFFERENTIAL)
        vehicle->drive.max_reverse = 0;
}

double figure_gap(const Robot *robot, const Figure *figure)
{
    return vec_distance(figure->at, robot->pose.at) - robot_shape(robot)->circumscribed -
           PERSON_RADIUS;
}

double run_to_person(const Robot *robot, Vec at, double look_ahead)
{
    const Route *route = &robot->navigator.route;
    double along = robot->navigator.along;
    int first = route_index(route, along) + 1, last = route_index(route, along + look_ahead) + 1;
    double least = lesser(robot_shape(robot)->circumscribed + PERSON_RADIUS + PASSING_GAP,
                          vec_distance(route->points.items[first - 1].at, at) - 0.02);
    for (int i = first; i <= last; i++)
        if (vec_distance_squared(route->points.items[i].at, at) < square(least))
            return i * route->spacing - along;
    return INFINITY;
}

/* It must be able to slow in time for where the two will be, too. */
static double speed_near(const Robot *robot, const Figure *figure)
{
    const CourtesySettings *settings = robot->courtesy.settings;
    Vec own = vec_rotate(robot->twist.linear, vec_heading(robot->pose.yaw));
    Figure later = *figure;
    double limit = INFINITY;
    for (int step = 0; step < SLOWING_STEPS; step++) {
        double beyond = greater(figure_gap(robot, &later) - settings->distance, 0);
        double slowing = 0.6 * robot_drive(robot)->accel * greater(step - 1, 0) * FORESIGHT_STEP;
        limit = lesser(limit, settings->speed + beyond * (0.3 + 0.3 * beyond) + slowing);
        later.at = vec_add(later.at, vec_scale(vec_sub(figure->velocity, own), FORESIGHT_STEP));
    }
    return limit;
}

/* Those behind it would only be held up if it slowed. */
static double speed_near_all(const Robot *robot, Vec direction)
{
    double limit = INFINITY;
    ARRAY_EACH (figure, robot->obstacles.figures.all)
        if (vec_dot(vec_unit(vec_sub(figure->at, robot->pose.at)), direction) > -0.7)
            limit = lesser(limit, speed_near(robot, figure));
    return limit;
}

double wariness_speed_limit(const Robot *robot)
{
    const Drive *drive = robot_drive(robot);
    Vec direction = route_point(&robot->navigator.route, robot->navigator.along)->direction;
    double look_ahead = 1.5 * drive_braking_distance(drive, drive->max_speed) + 2 * STAND_OFF;
    double limit = speed_near_all(robot, direction), run = INFINITY;
    ARRAY_EACH (figure, robot->obstacles.figures.all) {
        double ahead = vec_dot(vec_unit(vec_sub(figure->at, robot->pose.at)), direction);
        int steps = figure->in_plans ? 0 : figure_walks(figure) && ahead > 0 ? CROSSING_STEPS : 1;
        for (int step = 0; step < steps; step++) {
            Vec at = vec_add(figure->at, vec_scale(figure->velocity, step * FORESIGHT_STEP));
            run = lesser(run, run_to_person(robot, at, look_ahead));
        }
    }
    return run < INFINITY ? lesser(limit, arrival_speed(run - STAND_OFF, drive->accel)) : limit;
}

static void watch_bare_scan(Robot *robot, Workspace *work)
{
    const Scan *scan = &robot->scan;
    Figures *figures = &robot->obstacles.figures;
    Polyline *hits = &work->marks.hits;
    hits->count = 0;
    for (int i = 0; i < scan->beams->count; i++)
        if (scan->ranges[i] > 0 && scan->ranges[i] < WANDERING_RANGE)
            ARRAY_PUSH(*hits, frame_to_world(scan->frame, scan_return(scan, i)));
    figures_observe(figures, hits, scan, scan->frame.origin, work->tick);
    ARRAY_KEEP(figure, figures->all, work->tick - figure->seen <= WANDERING_MEMORY_TICKS);
}

Twist wariness_wander(Robot *robot, Workspace *work, Twist command)
{
    if (!robot->courtesy.settings)
        return command;
    watch_bare_scan(robot, work);
    double limit = speed_near_all(robot, vec_heading(robot->pose.yaw)),
           speed = vec_length(command.linear);
    return speed > limit ? twist_scale(command, limit / speed) : command;
}

Twist wariness_govern(const Robot *robot, Twist command)
{
    double speed = vec_length(command.linear);
    if (!robot->courtesy.settings || speed <= CREEP_SPEED ||
        fabs(vec_angle(command.linear)) <= robot->spec->vehicle.view + VIEW_SLACK)
        return command;
    if (robot_drive(robot)->kind == DRIVE_HOLONOMIC && robot->navigator.mode == NAVIGATOR_FOLLOWING)
        return (Twist){vec_scale(command.linear, CREEP_SPEED / speed), command.turn};
    return twist_scale(command, CREEP_SPEED / speed);
}
