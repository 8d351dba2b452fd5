/* Arithmetic on whole poses. A step is a pose in the frame of the one before. */
#pragma once

#include "base/geometry.h"

/* The same angle, within half a turn of `near`. */
static inline double angle_near(double angle, double near)
{
    return near + wrap_angle(angle - near);
}

static inline Pose pose_after(Pose pose, Pose step)
{
    return (Pose){frame_to_world(frame_of(pose), step.at), wrap_angle(pose.yaw + step.yaw)};
}

static inline Pose step_between(Pose from, Pose to)
{
    return (Pose){frame_to_local(frame_of(from), to.at), wrap_angle(to.yaw - from.yaw)};
}

static inline Pose pose_lerp(Pose from, Pose to, double fraction)
{
    return (Pose){vec_lerp(from.at, to.at, fraction),
                  wrap_angle(from.yaw + wrap_angle(to.yaw - from.yaw) * fraction)};
}
