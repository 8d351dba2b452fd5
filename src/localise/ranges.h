/* A scan that does not say where on the map it was taken. */
#pragma once

#include "lidar/beams.h"

typedef struct Ranges {
    const LidarSpec *spec;
    const Beams *beams;
    const float *metres;
    Frame mount; /* where the lidar was, in the robot's present frame */
} Ranges;

/* Whether every beam that passes within `berth` of a point in the robot's frame runs well past it.
 */
bool ranges_clear_of(const Ranges *ranges, Vec point, double berth);

/* Where the lidar is when the robot is at `pose`. */
static inline Frame ranges_lidar(const Ranges *ranges, Pose pose)
{
    return frame_compose(frame_of(pose), ranges->mount);
}

static inline Vec beam_direction(const Ranges *ranges, Frame lidar, int beam)
{
    return vec_rotate((Vec){ranges->beams->cos[beam], ranges->beams->sin[beam]}, lidar.axis);
}

static inline Vec beam_end(const Ranges *ranges, Frame lidar, int beam)
{
    return vec_add(lidar.origin,
                   vec_scale(beam_direction(ranges, lidar, beam), ranges->metres[beam]));
}

/* The beam that is number `nth` of `picked` spread evenly over the scan. */
static inline int picked_beam(const Ranges *ranges, int nth, int picked)
{
    return (2 * nth + 1) * ranges->beams->count / (2 * picked);
}
