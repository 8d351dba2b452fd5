#include "base/drive.h"

Twist drive_limit(const Drive *drive, Twist twist)
{
    double sideways = drive->kind == DRIVE_HOLONOMIC ? drive->max_speed : 0;
    return (Twist){{clamp(twist.linear.x, -drive->max_reverse, drive->max_speed),
                    clamp(twist.linear.y, -sideways, sideways)},
                   clamp(twist.turn, -drive->max_turn, drive->max_turn)};
}

static double ramp_seconds(const Drive *drive, Twist from, Twist to)
{
    return greater(vec_distance(from.linear, to.linear) / drive->accel,
                   fabs(to.turn - from.turn) / drive->turn_accel);
}

static Twist twist_lerp(Twist from, Twist to, double fraction)
{
    return (Twist){vec_lerp(from.linear, to.linear, fraction),
                   from.turn + (to.turn - from.turn) * fraction};
}

DriveStep drive_step(const Drive *drive, Twist now, Twist command, double seconds)
{
    Twist target = drive_limit(drive, command);
    double ramps = ramp_seconds(drive, now, target) / seconds;
    if (ramps <= 1 + 1e-9)
        return (DriveStep){target, twist_lerp(target, now, ramps / 2)};
    return (DriveStep){twist_lerp(now, target, 1 / ramps), twist_lerp(now, target, 0.5 / ramps)};
}

Twist drive_reachable(const Drive *drive, Twist now, Twist wanted)
{
    Twist target = drive_limit(drive, wanted);
    double change = vec_distance(now.linear, target.linear), most = drive->accel * TICK;
    double most_turn = drive->turn_accel * TICK;
    return (Twist){change > most ? vec_lerp(now.linear, target.linear, most / change)
                                 : target.linear,
                   clamp(target.turn, now.turn - most_turn, now.turn + most_turn)};
}

StoppingPath drive_stopping_path(const Drive *drive, Twist now, Twist command)
{
    DriveStep step = drive_step(drive, now, command, TICK);
    return (StoppingPath){{step.mean, TICK},
                          {step.end, ramp_seconds(drive, step.end, AT_REST) / 2}};
}

double arrival_speed(double distance, double accel)
{
    double left = greater(distance, 0), gentle = 0.8 * accel, lag = gentle * TICK;
    return lesser(sqrt(square(lag) + 2 * gentle * left) - lag, left / (2 * TICK));
}

double drive_turn_toward(const Drive *drive, double error)
{
    return copysign(lesser(drive->max_turn, arrival_speed(fabs(error), drive->turn_accel)), error);
}
