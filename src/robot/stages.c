#include "robot/stages.h"

#include "plan/smooth.h"
#include "robot/robot_costmap.h"

#define SHORTEST_ROUTE 0.6 /* a local planner needs this much to settle on a line */
#define CUSP_REACH 0.03
#define CUSP_TOLERANCE 0.15
#define ALIGNED 0.01

/* The end of the forward stretch from `first`, or `first` if that is too short to be a route. */
static int route_end(const Course *course, int first)
{
    int end = first;
    double length = 0;
    for (; end < course->count && leg_is_forward(&course->items[end]); end++)
        length += leg_length(&course->items[end]);
    return length >= SHORTEST_ROUTE || end - first == course->count ? end : first;
}

static int manoeuvre_end(const Course *course, int first)
{
    int end = first + 1;
    while (end < course->count && route_end(course, end) == end)
        end++;
    return end;
}

/* A holonomic robot faces along a course, since that is how its footprint was fitted. */
static void build_route(Robot *robot, Workspace *work, const Leg *legs, int count)
{
    Navigator *navigator = &robot->navigator;
    PlanScratch *plan = &work->plan;
    course_trace(legs, count, &plan->path);
    even_out_path(&plan->path, &plan->spare);
    route_build(&navigator->route, &plan->path, &plan->costmap, &robot->spec->vehicle,
                legs[0].from.yaw, leg_pose(&legs[count - 1], 1).yaw);
    if (navigator->stages.is_route && robot_drive(robot)->kind == DRIVE_HOLONOMIC)
        ARRAY_EACH (point, navigator->route.points)
            point->heading = vec_angle(point->direction);
    navigator->along = 0;
}

/* Legs are driven blind, so the heading that the last stage left is put right first. */
static void begin_manoeuvre(Robot *robot, const Leg *legs, int count)
{
    Manoeuvre *manoeuvre = &robot->navigator.manoeuvre;
    double error = wrap_angle(legs[0].from.yaw - robot->pose.yaw);
    manoeuvre_single(manoeuvre, robot->pose,
                     (Arc){{{0, 0}, copysign(1, error)}, fabs(error) > ALIGNED ? fabs(error) : 0});
    for (int i = 0; i < count; i++)
        ARRAY_PUSH(manoeuvre->legs, legs[i].arc);
    manoeuvre->margin = SAFETY_MARGIN / 3;
}

static void begin_stage(Robot *robot, Workspace *work)
{
    Navigator *navigator = &robot->navigator;
    Stages *stages = &navigator->stages;
    int first = stages->next, end = route_end(&stages->course, first);
    stages->is_route = end > first;
    stages->next = stages->is_route ? end : manoeuvre_end(&stages->course, first);
    const Leg *legs = &stages->course.items[first];
    build_route(robot, work, legs, stages->next - first);
    navigator->mode = stages->is_route ? NAVIGATOR_FOLLOWING : NAVIGATOR_MANOEUVRING;
    if (!stages->is_route)
        begin_manoeuvre(robot, legs, stages->next - first);
}

void stages_adopt(Robot *robot, Workspace *work)
{
    Stages *stages = &robot->navigator.stages;
    stages->course.count = stages->next = 0;
    ARRAY_EACH (leg, work->plan.course)
        ARRAY_PUSH(stages->course, *leg);
    if (stages->course.count == 0)
        return;
    if (route_end(&stages->course, 0) > 0)
        begin_stage(robot, work);
    else
        robot->navigator.mode = NAVIGATOR_SHIFTING;
}

Pose stages_target(const Navigator *navigator)
{
    const Stages *stages = &navigator->stages;
    return stages_remain(navigator) ? stages->course.items[stages->next].from : navigator->goal;
}

/* A manoeuvre's route doubles back on itself, so the place along it says little. */
bool stages_at_cusp(const Robot *robot)
{
    const Navigator *navigator = &robot->navigator;
    if (!stages_remain(navigator))
        return false;
    double left = navigator_route_left(navigator);
    return !navigator->stages.is_route || left < CUSP_REACH ||
           (left < CUSP_TOLERANCE && twist_is_zero(robot->twist));
}

static bool route_is_blocked(const Robot *robot)
{
    ARRAY_EACH (point, robot->navigator.route.points)
        if (point->room < robot_shape(robot)->inscribed)
            return true;
    return false;
}

bool stages_shift(Robot *robot, Workspace *work)
{
    if (!twist_is_zero(robot->twist))
        return true;
    if (vec_distance(robot->pose.at, stages_target(&robot->navigator).at) > CUSP_TOLERANCE)
        return false;
    prepare_costmap(robot, work, true);
    begin_stage(robot, work);
    return !route_is_blocked(robot);
}

double stages_length_left(const Navigator *navigator)
{
    double length = 0;
    for (int i = navigator->stages.next; i < navigator->stages.course.count; i++)
        length += leg_length(&navigator->stages.course.items[i]);
    return length;
}
