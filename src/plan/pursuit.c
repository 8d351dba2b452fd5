/* Regulated pure pursuit (Macenski and others, 2023): steer on the arc through a point ahead on the
 * route, slower in bends and near obstacles, and stop if that arc is about to hit something. */
#include "plan/local_planner.h"

#define ROLLING_SPEED 0.05
#define SET_OFF_ANGLE 0.2 /* from rest, it turns on the spot until the point is this near ahead */

/* A long look cuts corners, so it is shortened where there is little room. */
static double lookahead(const LocalRequest *request)
{
    const PursuitSettings *settings = &request->settings->pursuit;
    double wanted = clamp(vec_length(request->twist.linear) * settings->lookahead_time,
                          settings->min_lookahead, settings->max_lookahead);
    double spare = route_point(request->route, request->along + wanted)->room -
                   request->around->vehicle->shape.inscribed;
    return lesser(wanted, settings->min_lookahead + 2 * greater(spare, 0));
}

static Twist steer_differential(const LocalRequest *request, Vec carrot)
{
    const Drive *drive = &request->around->vehicle->drive;
    double bearing = vec_angle(carrot), speed = request->twist.linear.x;
    bool rolling = speed > ROLLING_SPEED;
    if (fabs(bearing) > (rolling ? request->settings->pursuit.rotate_angle : SET_OFF_ANGLE))
        return drive_reachable(drive, request->twist,
                               (Twist){{0, 0}, drive_turn_toward(drive, bearing)});
    double curvature = 2 * carrot.y / greater(vec_dot(carrot, carrot), 1e-6);
    /* No faster than lets the turn rate soon match the arc. */
    double turning = greater(copysign(1, curvature) * request->twist.turn, 0);
    double turn_limit = lesser(drive->max_turn, turning + 3 * TICK * drive->turn_accel);
    double wanted = lesser(request->speed_limit, turn_limit / (fabs(curvature) + 1e-9));
    double next = drive_reachable(drive, request->twist, (Twist){{wanted, 0}, 0}).linear.x;
    return drive_reachable(drive, request->twist, (Twist){{next, 0}, curvature * next});
}

static Twist steer_holonomic(const LocalRequest *request, Vec carrot)
{
    const Drive *drive = &request->around->vehicle->drive;
    double turn = drive_turn_toward(drive, local_heading_error(request));
    /* The body frame turns under the command while it is obeyed. */
    Vec direction = vec_unrotate(vec_unit(carrot), vec_heading(request->twist.turn * TICK));
    return drive_reachable(drive, request->twist,
                           (Twist){vec_scale(direction, request->speed_limit), turn});
}

Twist pursuit_steer(const LocalRequest *request)
{
    const Surroundings *around = request->around;
    Vec carrot =
        frame_to_local(frame_of(request->pose),
                       route_position(request->route, request->along + lookahead(request)));
    Twist command = around->vehicle->drive.kind == DRIVE_HOLONOMIC
                        ? steer_holonomic(request, carrot)
                        : steer_differential(request, carrot);
    double to_carrot = vec_length(carrot) / (vec_length(command.linear) + 1e-9);
    Arc ahead = {command, lesser(request->settings->pursuit.collision_time, to_carrot)};
    return arc_is_clear(around, request->pose, ahead, margin_from(around, request->pose, 0.005))
               ? command
               : AT_REST;
}
