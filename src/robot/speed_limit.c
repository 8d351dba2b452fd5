#include "robot/speed_limit.h"

#include "plan/headings.h"
#include "robot/navigator.h"
#include "robot/robot_costmap.h"

#define LEAST_SIGHT 0.05
#define MOVER_MARGIN 0.1

double route_speed_limit(const Robot *robot)
{
    const Navigator *navigator = &robot->navigator;
    const Route *route = &navigator->route;
    const Drive *drive = robot_drive(robot);
    const LidarSpec *lidar = &robot->spec->lidar;
    double to_end = greater(navigator_route_left(navigator),
                            vec_distance(robot->pose.at, route_position(route, route->length)));
    double sight = lesser(window_reach(robot), lidar->range + lidar->mount.at.x) -
                   robot_shape(robot)->circumscribed -
                   vec_length(robot->twist.linear) * greater(1 / lidar->rate - TICK, 0);
    double limit = arrival_speed(lesser(to_end, greater(sight, LEAST_SIGHT)), drive->accel);
    double next_tick = navigator->along + vec_length(robot->twist.linear) * TICK;
    limit = lesser(limit, route_point(route, next_tick)->speed);
    if (drive->kind == DRIVE_HOLONOMIC)
        limit = lesser(limit, heading_speed_limit(route, navigator->along, &robot->spec->vehicle,
                                                  robot->pose.yaw));
    return limit;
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

double traffic_speed_limit(const Robot *robot)
{
    const Navigator *navigator = &robot->navigator;
    Vec direction = route_point(&navigator->route, navigator->along)->direction;
    double run = INFINITY;
    ARRAY_EACH (mark, robot->obstacles.near)
        if (mark->moving)
            run = lesser(run, run_toward(robot, direction, mark->at, 0));
    ARRAY_EACH (peer, robot->orders.peers)
        if (peer->unruled && !peer->standing)
            run = lesser(
                run, run_toward(robot, direction, peer->frame.origin, peer->shape->circumscribed));
    double limit = run < INFINITY ? arrival_speed(run, robot_drive(robot)->accel) : INFINITY;
    return lesser(limit, robot->orders.speed_limit);
}
