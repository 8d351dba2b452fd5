#include "robot/speed_limit.h"

#include "plan/headings.h"
#include "robot/people/wariness.h"
#include "robot/robot_costmap.h"

#define LEAST_SIGHT 0.05
#define MOVER_MARGIN 0.1

static double sight_limit(const Robot *robot)
{
    const LidarSpec *lidar = &robot->spec->lidar;
    double sight = lesser(window_reach(robot), lidar->range + lidar->mount.at.x) -
                   robot_shape(robot)->circumscribed -
                   vec_length(robot->twist.linear) * greater(1 / lidar->rate - TICK, 0);
    return arrival_speed(greater(sight, LEAST_SIGHT), robot_drive(robot)->accel);
}

void limit_speeds(const Robot *robot, double traffic_limit, LocalRequest *request)
{
    const Route *route = request->route;
    const Drive *drive = robot_drive(robot);
    double outer = lesser(lesser(traffic_limit, drive->max_speed), sight_limit(robot));
    outer = lesser(outer, zoning_route_limit(robot));
    if (drive->kind == DRIVE_HOLONOMIC)
        outer = lesser(outer, blind_speed_limit(route, request->along, &robot->spec->vehicle,
                                                robot->pose.yaw));
    double next_tick = request->along + vec_length(robot->twist.linear) * TICK;
    request->to_goal = greater(route->length - request->along,
                               vec_distance(robot->pose.at, route_position(route, route->length)));
    request->outer_limit = outer;
    request->speed_limit = lesser(lesser(outer, route_point(route, next_tick)->speed),
                                  arrival_speed(request->to_goal, drive->accel));
    if (drive->kind == DRIVE_HOLONOMIC)
        request->speed_limit = lesser(
            request->speed_limit,
            line_up_speed_limit(route, request->along, &robot->spec->vehicle, robot->pose.yaw));
}

/* How far the robot may drive and stay on its own half of the gap to a disc. That is safe if what
 * is there does the same. */
static double run_toward(const Robot *robot, Vec direction, Vec centre, double radius)
{
    Vec offset = vec_sub(centre, robot->pose.at);
    double ahead = vec_dot(offset, direction), distance = vec_length(offset);
    double gap = distance - radius - robot_shape(robot)->circumscribed - MOVER_MARGIN;
    return ahead > 0 ? gap * distance / (2 * ahead) : INFINITY;
}

/* A planner that predicts needs its speed to get out of the way, so it is not slowed for tracks. */
double traffic_speed_limit(const Robot *robot, const Surroundings *around)
{
    double allowed = lesser(robot->orders.speed_limit, wariness_speed_limit(robot));
    if (around->tracks.count > 0 && local_planner_predicts(robot->spec->local.planner))
        return allowed;
    const Navigator *navigator = &robot->navigator;
    Vec direction = route_point(&navigator->route, navigator->along)->direction;
    double run = INFINITY;
    ARRAY_EACH (mark, robot->obstacles.near)
        if (mark->moving && !mark->on_figure)
            run = lesser(run, run_toward(robot, direction, mark->at, 0));
    ARRAY_EACH (peer, robot->orders.peers)
        if (peer->unruled && !peer->standing)
            run = lesser(
                run, run_toward(robot, direction, peer->frame.origin, peer->shape->circumscribed));
    double limit = run < INFINITY ? arrival_speed(run, robot_drive(robot)->accel) : INFINITY;
    return lesser(limit, allowed);
}

Twist govern_command(const Robot *robot, Twist command)
{
    return zoning_govern(robot, wariness_govern(robot, command));
}
