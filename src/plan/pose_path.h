/* A way through position and heading together, for a holonomic body whose outline matters. Its
 * length counts a turn as the distance that the outline's furthest point goes. */
#pragma once

#include "base/pose.h"
#include "plan/surroundings.h"

#define PATH_SPACING 0.1
#define AMPLE_ROOM 0.35 /* clearances are measured no further */

typedef ARRAY(Pose) Poses;

typedef struct PathPoint {
    Pose pose;
    Twist rate;   /* toward the next point, for each metre of path, in the map's axes */
    double room;  /* the outline's clearance, when it was planned */
    double pace;  /* the most path a second from which all that follows can be driven */
    double accel; /* what the drive can gain or lose in pace here */
} PathPoint;

typedef struct PosePath {
    ARRAY(PathPoint) points; /* evenly spaced; none, or two and more */
    double spacing, length, reach;
} PosePath;

static inline double pose_span(Pose from, Pose to, double reach)
{
    return sqrt(vec_distance_squared(from.at, to.at) +
                square(reach * wrap_angle(to.yaw - from.yaw)));
}

/* No point within `reach` of the centre goes further than this in an even slide. */
static inline double slide_travel(Pose from, Pose to, double reach)
{
    return vec_distance(from.at, to.at) + reach * fabs(wrap_angle(to.yaw - from.yaw));
}

/* The fastest that a body should pass something at this clearance. */
static inline double pace_for_room(double room)
{
    return room >= AMPLE_ROOM ? INFINITY : 0.12 + 2.5 * greater(room, 0);
}

/* Whether the body keeps `margin` as it slides and turns evenly from one pose to another. */
bool slide_is_clear(const Surroundings *around, Pose from, Pose to, double margin);

/* Replaces the poses with evenly spaced ones along the same way. Returns its length. */
double poses_resample(Poses *poses, double reach);

/* `drive` holds the speeds to keep to. */
void pose_path_build(PosePath *path, Poses *poses, const Surroundings *around, const Drive *drive);

/* How far along its nearest point to `pose` lies, looking within `within` of `near`. */
double pose_path_project(const PosePath *path, Pose pose, double near, double within);

/* The last point at or before `along`, short of the very last. */
static inline const PathPoint *pose_path_point(const PosePath *path, double along)
{
    return &path->points
                .items[clamp_int(floor_int(along / path->spacing), 0, path->points.count - 2)];
}

static inline Pose pose_path_at(const PosePath *path, double along)
{
    const PathPoint *point = pose_path_point(path, along);
    double within = along / path->spacing - (double)(point - path->points.items);
    return pose_lerp(point[0].pose, point[1].pose, clamp(within, 0, 1));
}
