/* Points, rotations and poses in three dimensions, with z up. */
#pragma once

#include "base/geometry.h"

typedef struct Vec3 {
    double x, y, z;
} Vec3;

/* Where the three axes point. */
typedef struct Rotation {
    Vec3 x, y, z;
} Rotation;

typedef struct Pose3 {
    Vec3 at;
    Rotation axes;
} Pose3;

#define NO_ROTATION ((Rotation){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})

static inline Vec3 vec3_add(Vec3 a, Vec3 b)
{
    return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vec3 vec3_sub(Vec3 a, Vec3 b)
{
    return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vec3 vec3_scale(Vec3 a, double factor)
{
    return (Vec3){a.x * factor, a.y * factor, a.z * factor};
}

static inline Vec3 vec3_lerp(Vec3 a, Vec3 b, double fraction)
{
    return vec3_add(a, vec3_scale(vec3_sub(b, a), fraction));
}

static inline double vec3_dot(Vec3 a, Vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec3 vec3_cross(Vec3 a, Vec3 b)
{
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3_length(Vec3 a)
{
    return sqrt(vec3_dot(a, a));
}

static inline double vec3_distance(Vec3 a, Vec3 b)
{
    return vec3_length(vec3_sub(a, b));
}

static inline Vec vec3_from_above(Vec3 a)
{
    return (Vec){a.x, a.y};
}

static inline Vec3 vec3_rotate(Vec3 a, Rotation by)
{
    return vec3_add(vec3_add(vec3_scale(by.x, a.x), vec3_scale(by.y, a.y)), vec3_scale(by.z, a.z));
}

static inline Rotation rotation_compose(Rotation outer, Rotation inner)
{
    return (Rotation){vec3_rotate(inner.x, outer), vec3_rotate(inner.y, outer),
                      vec3_rotate(inner.z, outer)};
}

/* Right-handed, about a unit vector. */
static inline Rotation rotation_about(Vec3 axis, double angle)
{
    double cosine = cos(angle);
    Vec3 across = vec3_scale(axis, sin(angle)), along = vec3_scale(axis, 1 - cosine);
    return (Rotation){vec3_add(vec3_scale(along, axis.x), (Vec3){cosine, across.z, -across.y}),
                      vec3_add(vec3_scale(along, axis.y), (Vec3){-across.z, cosine, across.x}),
                      vec3_add(vec3_scale(along, axis.z), (Vec3){across.y, -across.x, cosine})};
}

/* The shortest turn from one to the other, as its axis times its angle. */
Vec3 rotation_between(Rotation from, Rotation to);

static inline Vec3 pose3_to_world(Pose3 pose, Vec3 local)
{
    return vec3_add(pose.at, vec3_rotate(local, pose.axes));
}

/* The pose carried round the line through `centre` along the unit vector `axis`. */
static inline Pose3 pose3_swung(Pose3 pose, Vec3 centre, Vec3 axis, double angle)
{
    Rotation turn = rotation_about(axis, angle);
    return (Pose3){vec3_add(centre, vec3_rotate(vec3_sub(pose.at, centre), turn)),
                   rotation_compose(turn, pose.axes)};
}

/* A level pose whose x axis points along `pose.yaw`, then rolled about that axis. */
static inline Pose3 pose3_level(Pose pose, double height, double roll)
{
    return (Pose3){{pose.at.x, pose.at.y, height},
                   rotation_compose(rotation_about((Vec3){0, 0, 1}, pose.yaw),
                                    rotation_about((Vec3){1, 0, 0}, roll))};
}
