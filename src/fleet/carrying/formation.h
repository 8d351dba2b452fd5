/* Carriers as one rigid body: where each stands under the load, and what follows from that. */
#pragma once

#include "fleet/carrying/carry_job.h"
#include "robot/spec.h"

typedef struct Formation {
    int count;
    const RobotSpec *specs[MOST_CARRIERS];
    Pose offsets[MOST_CARRIERS]; /* in the load's frame */
} Formation;

/* The frame of a load that is lifted where its carriers stand: at their mean, and heading from the
 * first to the second. */
Pose formation_frame(const Pose *carriers, int count);

/* Sets the offsets to where the carriers stand. */
void formation_fix(Formation *formation, Pose load, const Pose *carriers);

/* Sets the offsets to a row under a load of this size, or to two rows where one is too long. */
void formation_lay_out(Formation *formation, Vec size);

Pose formation_carrier_pose(const Formation *formation, int carrier, Pose load);
Pose formation_load_pose(const Formation *formation, int carrier, Pose pose);
Twist formation_carrier_twist(const Formation *formation, int carrier, Twist load);
Twist formation_load_twist(const Formation *formation, int carrier, Twist twist);

/* Slows a twist of the load, keeping its course, until every carrier can hold its part. */
Twist formation_limit(const Formation *formation, Twist load);

/* The twist after one tick of going toward `wanted`, slowed in that way. */
Twist formation_ramp(const Formation *formation, const Drive *team, Twist now, Twist wanted);

/* The hull of a load and its carriers, and the limits that they have together. */
Vehicle formation_vehicle(const Formation *formation, Vec size, double mass);
