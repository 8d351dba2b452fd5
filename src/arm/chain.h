/* An arm described in data: turning joints in series, on a lift. Poses are in the robot's frame,
 * whose origin is on the floor. */
#pragma once

#include "arm/solids.h"
#include "base/random.h"

enum { ARM_MAX_JOINTS = 8, ARM_MAX_LINKS = 8 };

/* The angle of a continuous joint is not wrapped, so postures can be subtracted. */
typedef struct Posture {
    double lift;
    double angles[ARM_MAX_JOINTS];
} Posture;

typedef struct Joint {
    const char *name;
    Vec3 offset;      /* from the joint before, in its frame; the first from the robot's origin */
    Vec3 axis;        /* a unit vector */
    double low, high; /* never equal; infinite for a continuous joint */
    double speed;
} Joint;

typedef struct Link {
    int joint;       /* the last one that moves it */
    Capsule capsule; /* in that joint's frame */
    int can_strike;  /* it can fold back onto this many links, counted from the first */
    bool fingers;
} Link;

typedef struct Chain {
    const char *name;
    double lift_travel, lift_speed; /* straight up from 0; no travel for a fixed mount */
    int joint_count, link_count;
    Joint joints[ARM_MAX_JOINTS];
    Link links[ARM_MAX_LINKS];
    Vec3 tool;      /* from the last joint, whose axes the tool shares */
    Posture folded; /* at any lift */
} Chain;

/* Where a posture puts each joint's frame, and the tool. */
typedef struct Skeleton {
    Pose3 joints[ARM_MAX_JOINTS];
    Pose3 tool;
} Skeleton;

/* A column for each joint: the tool's velocity (rows 0 to 2) and spin (3 to 5) at 1 rad/s. */
typedef struct Jacobian {
    double columns[ARM_MAX_JOINTS][6];
} Jacobian;

void arm_forward(const Chain *chain, const Posture *posture, Skeleton *skeleton);
Pose3 arm_tool(const Chain *chain, const Posture *posture);
void arm_jacobian(const Chain *chain, const Skeleton *skeleton, Jacobian *jacobian);
Capsule arm_link_capsule(const Chain *chain, const Skeleton *skeleton, int link);

bool arm_within_limits(const Chain *chain, const Posture *posture);

/* The angle from the nearest joint to its limit, which tells how cramped a posture is. */
double arm_room_to_limits(const Chain *chain, const Posture *posture);

Posture arm_folded(const Chain *chain, double lift);

/* Uniform within the limits, and within half a turn of `near` for continuous joints. The lift is
 * that of `near`. */
Posture arm_random_posture(const Chain *chain, const Posture *near, Random *random);

/* The same posture, with each continuous joint within half a turn of `near`. */
Posture arm_unwound(const Chain *chain, const Posture *posture, const Posture *near);

/* The least time for the straight move, which its slowest joint or the lift sets. */
double arm_move_seconds(const Chain *chain, const Posture *from, const Posture *to);

Posture posture_lerp(const Posture *from, const Posture *to, double fraction);

static inline bool joint_is_continuous(const Joint *joint)
{
    return isinf(joint->high);
}
