/* The costmap's local window, as local planners use it: the static map's distances, and the exact
 * points of all else near the robot. It measures the true footprint's clearance, with no cells. */
#pragma once

#include "base/buckets.h"
#include "map/distance_field.h"
#include "plan/route.h"
#include "plan/track.h"

/* Each point's id is one of these. */
enum {
    POINT_FIXED = 1,
    POINT_MOVING = 2,
    POINT_STANDING_PEER = 4,
    POINT_MOVING_PEER = 8,
    POINT_SUSPECTED = 16
};

#define SAFETY_MARGIN 0.015
/* Or a corner of the robot could poke between two points of a surface. */
#define POINT_RADIUS 0.012

typedef struct Surroundings {
    const DistanceField *field;
    const Vehicle *vehicle;
    Buckets points;
    ObstacleTracks tracks; /* the things among them that move and follow no rules */
} Surroundings;

/* From the robot at `pose` to the nearest obstacle, or `cap` if that is less. */
double clearance_at(const Surroundings *around, Pose pose, double cap);

/* From a place to the nearest point of the given kinds, or `cap` if that is less. */
double distance_to_points(const Surroundings *around, Vec place, int kinds, double cap);

/* Whether the robot keeps `margin` all along an arc. */
bool arc_is_clear(const Surroundings *around, Pose from, Arc arc, double margin);

/* The margin to keep from here: `wanted`, unless the robot already has less. */
double margin_from(const Surroundings *around, Pose pose, double wanted);

/* Whether the robot can obey a command for a tick and still brake to rest, keeping `margin`. */
bool can_stop(const Surroundings *around, Pose pose, Twist twist, Twist command, double margin);

/* The command if it is safe; else a gentler one that is; else zero, which was found safe a tick
 * ago. */
Twist guard_command(const Surroundings *around, Pose pose, Twist twist, Twist command,
                    double margin);
