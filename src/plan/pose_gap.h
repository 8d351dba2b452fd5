/* How far a pose is from obstacles, with derivatives, for the optimisers. */
#pragma once

#include "plan/local_scene.h"

typedef struct PoseGap {
    double value;
    double slopes[3]; /* by x, y and yaw */
} PoseGap;

static inline PoseGap probe_gap(const LocalScene *scene, Frame frame, const Disc *probe)
{
    Vec arm = vec_rotate(probe->centre, frame.axis);
    Slope slope = scene_distance(scene, vec_add(frame.origin, arm));
    return (PoseGap){slope.value - probe->radius,
                     {slope.gradient.x, slope.gradient.y, vec_cross(arm, slope.gradient)}};
}

/* The least gap among the probes on the robot's left, and among those on its right. Two are enough
 * to hold it in the middle of a door. A probe on the centre line goes by where the obstacle is. */
static inline void side_gaps(const LocalScene *scene, Frame frame, PoseGap gaps[2])
{
    gaps[0] = gaps[1] = (PoseGap){.value = INFINITY};
    for (int i = 0; i < scene->probes.count; i++) {
        PoseGap gap = probe_gap(scene, frame, &scene->probes.items[i]);
        int side = vec_cross(frame.axis, (Vec){gap.slopes[0], gap.slopes[1]}) > 0;
        if (gap.value < gaps[side].value)
            gaps[side] = gap;
    }
}

/* To where a track will be, with the robot as its circumscribed disc. */
static inline PoseGap track_gap(const LocalScene *scene, Vec at, const ObstacleTrack *track,
                                double seconds)
{
    Vec from = track_at(track, seconds), to = track_at(track, seconds + TRACK_LEAD);
    Vec offset = vec_sub(at, vec_lerp(from, to, segment_fraction(from, to, at))),
        away = vec_unit(offset);
    return (PoseGap){vec_length(offset) - track->radius - scene->probes.reach, {away.x, away.y, 0}};
}
