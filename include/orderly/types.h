/* Small values that the other headers share.
 *
 * A struct that starts with `size` is made by Orderly, and later versions may add members at its
 * end. `size` is its size in the library that is running. A struct that starts with `version` is
 * yours to fill in, and later libraries still take it as this header has it. The rest are fixed. */
#ifndef ORDERLY_TYPES_H
#define ORDERLY_TYPES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct OrdPoint {
    double x, y;
} OrdPoint;

/* A goal's yaw may be NAN, for any heading. */
typedef struct OrdPose {
    double x, y, yaw;
} OrdPose;

/* In the robot's frame: forward, to the left, and counter-clockwise. */
typedef struct OrdTwist {
    double vx, vy, w;
} OrdTwist;

typedef struct OrdVehicle {
    size_t size;
    bool holonomic; /* otherwise vy counts for nothing */
    double max_speed, max_reverse, max_turn, accel, turn_accel;
    double radius, inscribed; /* the discs about its centre that hold it, and that fit inside it */
    int corner_count;         /* 0 for a round robot */
    const OrdPoint *corners;  /* counter-clockwise, in its frame */
} OrdVehicle;

/* Beam i points at first_angle + i * angle_step from the mount's heading. No return reads INFINITY,
 * and one nearer than `min_range` reads -INFINITY. */
typedef struct OrdLidar {
    size_t size;
    int beams;
    double first_angle, angle_step;
    double min_range, range;
    OrdPose mount; /* in the robot's frame */
} OrdLidar;

#endif
