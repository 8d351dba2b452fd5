/* Artificial potential fields (Khatib, 1986): a point ahead on the route attracts, the nearest
 * obstacle repels, and the robot goes the way of the sum. Where the two cancel, it stays. */
#include "plan/local_planner.h"

#define PROBE 0.05
#define LEAST_GAP 0.02

static double distance_to_anything(const Surroundings *around, Vec place, double cap)
{
    return distance_to_points(around, place, ~0, lesser(field_distance(around->field, place), cap));
}

static Vec repulsion(const LocalRequest *request)
{
    const ApfSettings *settings = &request->settings->apf;
    const Surroundings *around = request->around;
    double radius = around->vehicle->shape.inscribed,
           cap = radius + settings->influence + 2 * PROBE;
    double gap = greater(distance_to_anything(around, request->pose.at, cap) - radius, LEAST_GAP);
    if (gap >= settings->influence)
        return (Vec){0, 0};
    double rises[2];
    for (int axis = 0; axis < 2; axis++) {
        Vec probe = {axis == 0 ? PROBE : 0, axis == 1 ? PROBE : 0};
        rises[axis] = distance_to_anything(around, vec_add(request->pose.at, probe), cap) -
                      distance_to_anything(around, vec_sub(request->pose.at, probe), cap);
    }
    double strength = settings->repulsion * (1 / gap - 1 / settings->influence) / square(gap);
    return vec_scale((Vec){rises[0], rises[1]}, strength / (2 * PROBE));
}

Twist apf_steer(const LocalRequest *request)
{
    const Drive *drive = &request->around->vehicle->drive;
    Vec target = route_position(request->route, request->along + request->settings->apf.lookahead);
    Vec force = vec_add(vec_unit(vec_sub(target, request->pose.at)), repulsion(request));
    Vec local = vec_unrotate(force, vec_heading(request->pose.yaw + request->twist.turn * TICK));
    double speed = request->speed_limit * lesser(vec_length(force), 1), bearing = vec_angle(local);
    Twist wanted = {{speed * clamp(1 - fabs(bearing), 0, 1), 0}, drive_turn_toward(drive, bearing)};
    if (drive->kind == DRIVE_HOLONOMIC)
        wanted = (Twist){vec_scale(vec_unit(local), speed),
                         drive_turn_toward(drive, local_heading_error(request))};
    return drive_reachable(drive, request->twist, wanted);
}
