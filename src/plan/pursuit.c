/* Regulated pure pursuit (Macenski and others, 2023): steer on the arc through a point ahead on the
 * route, slower in bends and near obstacles, and stop if that arc is about to hit something. */
#include "plan/local_planner.h"

#define ROLLING_SPEED 0.05
#define BEND_SPAN 1.0
#define STRAIGHT 0.3 /* a curvature */
#define WEAVING_TURN 0.3
#define DAMPING 4.0
#define SET_OFF_ANGLE 0.2 /* from rest, it turns on the spot until the point is this near ahead */

/* The look that is long enough to damp a turn that the route does not call for. With a shorter one,
 * a drive that is slow to change its turn rate weaves about the route for good. */
static double damping_lookahead(const LocalRequest *request)
{
    const Drive *drive = &request->around->vehicle->drive;
    double speed = request->twist.linear.x;
    double bend = vec_cross(route_point(request->route, request->along)->direction,
                            route_point(request->route, request->along + BEND_SPAN)->direction) /
                  BEND_SPAN;
    bool weaves = drive->kind == DRIVE_DIFFERENTIAL && fabs(bend) < STRAIGHT &&
                  fabs(request->twist.turn - speed * bend) > WEAVING_TURN;
    return weaves ? DAMPING * speed * fabs(request->twist.turn) / drive->turn_accel : 0;
}

/* A long look cuts corners, so it is shortened where there is little room. */
static double lookahead(const LocalRequest *request)
{
    const PursuitSettings *settings = &request->settings->pursuit;
    double wanted = clamp(greater(vec_length(request->twist.linear) * settings->lookahead_time,
                                  damping_lookahead(request)),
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
