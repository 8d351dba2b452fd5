#include "robot/zoning.h"

#include "robot/robot.h"

#define STRIDE 0.04      /* between the places checked on the way to a stop */
#define ROUTE_REACH 0.15 /* a robot strays a little from its route */
#define ROUTE_SHARE 0.97 /* of a limit, so that planners seldom need governing */
enum { BISECTIONS = 7 };

static double limit_near(const Robot *robot, Vec point, double reach)
{
    double limit = INFINITY;
    ARRAY_EACH (zone, *robot->zoning.zones)
        limit = lesser(limit, zone_speed_limit(zone, point, reach, robot_drive(robot)->max_speed));
    return limit;
}

static bool limits_are_near(const Robot *robot, double reach)
{
    if (!robot->zoning.zones)
        return false;
    ARRAY_EACH (zone, *robot->zoning.zones)
        if (zone_limits_speed(zone) &&
            box_contains(box_widened(zone->bounds, reach), robot->pose.at))
            return true;
    return false;
}

double zoning_route_limit(const Robot *robot)
{
    const Drive *drive = robot_drive(robot);
    double reach = 1.5 * drive_braking_distance(drive, drive->max_speed) + 0.5, limit = INFINITY;
    if (!limits_are_near(robot, reach + ROUTE_REACH))
        return limit;
    const Route *route = &robot->navigator.route;
    double along = robot->navigator.along, lag = 2 * vec_length(robot->twist.linear) * TICK;
    for (int i = route_index(route, along); i <= route_index(route, along + reach) + 1; i++) {
        double there = ROUTE_SHARE * limit_near(robot, route->points.items[i].at, ROUTE_REACH);
        double run = greater(i * route->spacing - along - lag, 0);
        limit = lesser(limit, sqrt(square(there) + 1.6 * drive->accel * run));
    }
    return limit;
}

/* The square of the speed changes evenly with distance. */
static bool arc_keeps_limits(const Robot *robot, Pose from, Arc arc, double first, double last)
{
    int pieces = floor_int(vec_length(arc.twist.linear) * arc.seconds / STRIDE) + 1;
    for (int i = 1; i <= pieces; i++) {
        double share = (double)i / pieces;
        double speed = sqrt(square(first) * (1 - share) + square(last) * share);
        if (speed >
            limit_near(robot, pose_advance(from, arc.twist, arc.seconds * share).at, STRIDE))
            return false;
    }
    return true;
}

static bool keeps_limits(const Robot *robot, Twist command)
{
    StoppingPath path = drive_stopping_path(robot_drive(robot), robot->twist, command);
    double speed = vec_length(path.braking.twist.linear);
    double now = vec_length(robot->twist.linear);
    if (!limits_are_near(robot, greater(speed, now) * (TICK + path.braking.seconds) + STRIDE))
        return true;
    return speed <= greater(now, limit_near(robot, robot->pose.at, STRIDE)) &&
           arc_keeps_limits(robot, robot->pose, path.obeying, now, speed) &&
           arc_keeps_limits(robot, pose_advance(robot->pose, path.obeying.twist, TICK),
                            path.braking, speed, 0);
}

Twist zoning_govern(const Robot *robot, Twist command)
{
    if (!robot->zoning.zones || twist_is_zero(command) || keeps_limits(robot, command))
        return command;
    Twist held = drive_limit(robot_drive(robot), command);
    double low = 0, high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
        double share = (low + high) / 2;
        *(keeps_limits(robot, twist_scale(held, share)) ? &low : &high) = share;
    }
    return twist_scale(held, low);
}

static const Zone *keep_out_near(const Robot *robot, double reach)
{
    if (!robot->zoning.zones)
        return NULL;
    ARRAY_EACH (zone, *robot->zoning.zones)
        if (zone->keep_out && zone_is_near(zone, robot->pose.at, reach))
            return zone;
    return NULL;
}

const Zone *zoning_trespass(const Robot *robot)
{
    const Zone *zone = keep_out_near(robot, robot_shape(robot)->circumscribed);
    Surroundings bare = {.field = robot->map.keep_out, .vehicle = &robot->spec->vehicle};
    return zone && clearance_at(&bare, robot->pose, 0.01) <= 0 ? zone : NULL;
}

const Scan *zoning_fenced_scan(Robot *robot, Workspace *work)
{
    Zoning *zoning = &robot->zoning;
    const Scan *scan = &robot->scan;
    if (!zoning->fences || robot_is_lost(robot) ||
        keep_out_near(robot, robot_shape(robot)->inscribed - 0.01))
        return scan;
    if (!zoning->fenced.ranges)
        zoning->fenced = scan_new(scan->spec, scan->beams);
    zoning->fenced.kernels = scan->kernels;
    lidar_scan(&zoning->fenced, scan->frame, &(Scene){.walls = zoning->fences}, NOBODY,
               &robot->random, &work->lidar);
    for (int i = 0; i < scan->beams->count; i++)
        zoning->fenced.ranges[i] = fminf(zoning->fenced.ranges[i], scan->ranges[i]);
    return &zoning->fenced;
}

void zoning_free(Zoning *zoning)
{
    scan_free(&zoning->fenced);
    free(zoning->inside.items);
}
