/* A path with headings: lines and arcs, forward or in reverse. */
#pragma once

#include "base/drive.h"
#include "plan/polyline.h"

/* Its twist has a speed of 1 m/s, or of 1 rad/s for a turn on the spot. */
typedef struct Leg {
    Pose from;
    Arc arc;
} Leg;

typedef ARRAY(Leg) Course;

/* Lengthens the last leg, if this one only goes on from it. */
void course_add(Course *course, Leg leg);

/* The places along some legs, close enough together to stand for the arcs. */
void course_trace(const Leg *legs, int count, Polyline *path);

static inline Pose leg_pose(const Leg *leg, double share)
{
    return pose_advance(leg->from, leg->arc.twist, share * leg->arc.seconds);
}

static inline double leg_length(const Leg *leg)
{
    return vec_length(leg->arc.twist.linear) * leg->arc.seconds;
}

static inline bool leg_is_forward(const Leg *leg)
{
    return leg->arc.twist.linear.x > 0;
}
