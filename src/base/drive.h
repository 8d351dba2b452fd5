/* How a drive answers a command. The physics moves robots by this model, and planners predict with
 * it, so a stop that was checked is the stop that happens. */
#pragma once

#include "base/geometry.h"

#define TICK 0.1 /* seconds between control decisions */
enum { TICKS_PER_SECOND = 10 };

typedef enum DriveKind { DRIVE_DIFFERENTIAL, DRIVE_HOLONOMIC } DriveKind;

typedef struct Drive {
    DriveKind kind;
    double max_speed, max_reverse, max_turn;
    double accel, turn_accel;
} Drive;

typedef struct DriveStep {
    Twist end, mean;
} DriveStep;

/* The nearest twist that the drive can hold. */
Twist drive_limit(const Drive *drive, Twist twist);

/* Speed and turn rate ramp together and reach the command at the same moment. So a command of zero
 * brakes along the arc that the robot is on. */
DriveStep drive_step(const Drive *drive, Twist now, Twist command, double seconds);

/* The twist nearest to `wanted` that one tick can reach, speed and turn rate apart. */
Twist drive_reachable(const Drive *drive, Twist now, Twist wanted);

/* A constant twist held for a time. */
typedef struct Arc {
    Twist twist;
    double seconds;
} Arc;

/* The ground covered by obeying a command for one tick and then braking to rest. */
typedef struct StoppingPath {
    Arc obeying, braking;
} StoppingPath;

StoppingPath drive_stopping_path(const Drive *drive, Twist now, Twist command);

/* The speed to command, once a tick, so as to stop after `distance` without overshooting. */
double arrival_speed(double distance, double accel);

/* The turn rate that takes out a heading error in the same way. */
double drive_turn_toward(const Drive *drive, double error);

static inline double drive_braking_distance(const Drive *drive, double speed)
{
    return square(speed) / (2 * drive->accel);
}

/* The greatest multiple of a twist whose speed and turn rate are within these. */
static inline double twist_multiple_within(Twist twist, double linear, double angular)
{
    return lesser(linear / (vec_length(twist.linear) + 1e-12),
                  angular / (fabs(twist.turn) + 1e-12));
}

/* The first tick at or after a time. */
static inline int ticks_in(double seconds)
{
    return -floor_int(1e-6 - seconds * TICKS_PER_SECOND);
}

static inline double seconds_in(int ticks)
{
    return (double)ticks / TICKS_PER_SECOND;
}
