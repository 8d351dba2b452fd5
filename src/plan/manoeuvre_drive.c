/* Driving a manoeuvre's legs, from rest to rest. The drive ramps speed and turn rate together, so a
 * leg's shape is kept at any pace. */
#include "plan/manoeuvre.h"

#define TOP_SPEED 0.4
#define TOP_TURN 1.0
#define LEG_PRECISION 0.0007

void manoeuvre_single(Manoeuvre *manoeuvre, Pose start, Arc leg)
{
    manoeuvre->legs.count = 0;
    ARRAY_PUSH(manoeuvre->legs, leg);
    *manoeuvre = (Manoeuvre){.legs = manoeuvre->legs, .last_pose = start, .margin = SAFETY_MARGIN};
}

static double progress_between(Twist unit, Pose from, Pose to)
{
    double speed = vec_length(unit.linear);
    return speed > 0 ? vec_distance(from.at, to.at) / speed
                     : wrap_angle(to.yaw - from.yaw) / unit.turn;
}

bool manoeuvre_steer(Manoeuvre *manoeuvre, const Drive *drive, Pose pose, Twist twist,
                     Twist *command)
{
    *command = AT_REST;
    if (manoeuvre->leg >= manoeuvre->legs.count)
        return false;
    Arc leg = manoeuvre->legs.items[manoeuvre->leg];
    manoeuvre->done += progress_between(leg.twist, manoeuvre->last_pose, pose);
    manoeuvre->last_pose = pose;
    double left = leg.seconds - manoeuvre->done;
    if (left > LEG_PRECISION) {
        double speed =
            lesser(TOP_SPEED, leg.twist.linear.x < 0 ? drive->max_reverse : drive->max_speed);
        double top = twist_multiple_within(leg.twist, speed, lesser(TOP_TURN, drive->max_turn));
        double accel = twist_multiple_within(leg.twist, drive->accel, drive->turn_accel);
        *command = twist_scale(leg.twist, lesser(top, arrival_speed(left, accel)));
    } else if (twist_is_zero(twist)) {
        manoeuvre->leg++;
        manoeuvre->done = 0;
    }
    return true;
}
