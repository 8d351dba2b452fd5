/* Points, poses and velocities in the plane. */
#pragma once

#include <math.h>
#include <stdbool.h>

#define PI 3.14159265358979323846

typedef struct Vec {
    double x, y;
} Vec;

/* A goal's yaw is NAN when any heading will do. */
typedef struct Pose {
    Vec at;
    double yaw;
} Pose;

/* A velocity in the body frame. */
typedef struct Twist {
    Vec linear;
    double turn;
} Twist;

#define AT_REST ((Twist){{0, 0}, 0})

/* A pose with its rotation worked out, for moving many points. */
typedef struct Frame {
    Vec origin;
    Vec axis;
} Frame;

typedef struct Disc {
    Vec centre;
    double radius;
} Disc;

typedef struct Box {
    Vec low, high;
} Box;

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

static inline double clamp(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

static inline int lesser_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int greater_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high)
{
    return lesser_int(greater_int(value, low), high);
}

/* Saturates, so that a point far off any map still gives a valid int. */
static inline int floor_int(double value)
{
    double bounded = clamp(value, -1e9, 1e9);
    int whole = (int)bounded;
    return whole - (bounded < whole);
}

static inline double square(double value)
{
    return value * value;
}

/* The same angle within -pi..pi. */
static inline double wrap_angle(double angle)
{
    return fabs(angle) <= PI ? angle : remainder(angle, 2 * PI);
}

static inline Vec vec_add(Vec a, Vec b)
{
    return (Vec){a.x + b.x, a.y + b.y};
}

static inline Vec vec_sub(Vec a, Vec b)
{
    return (Vec){a.x - b.x, a.y - b.y};
}

static inline Vec vec_scale(Vec a, double factor)
{
    return (Vec){a.x * factor, a.y * factor};
}

static inline Vec vec_lerp(Vec a, Vec b, double fraction)
{
    return vec_add(a, vec_scale(vec_sub(b, a), fraction));
}

static inline double vec_dot(Vec a, Vec b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double vec_cross(Vec a, Vec b)
{
    return a.x * b.y - a.y * b.x;
}

static inline Vec vec_left(Vec a)
{
    return (Vec){-a.y, a.x};
}

static inline double vec_length(Vec a)
{
    return sqrt(vec_dot(a, a));
}

static inline double vec_distance_squared(Vec a, Vec b)
{
    Vec between = vec_sub(a, b);
    return vec_dot(between, between);
}

static inline double vec_distance(Vec a, Vec b)
{
    return sqrt(vec_distance_squared(a, b));
}

/* The zero vector stays zero. */
static inline Vec vec_unit(Vec a)
{
    double length = vec_length(a);
    return length > 0 ? vec_scale(a, 1 / length) : a;
}

static inline Vec vec_heading(double angle)
{
    return (Vec){cos(angle), sin(angle)};
}

static inline double vec_angle(Vec a)
{
    return atan2(a.y, a.x);
}

#define ROUGH_ANGLE_ERROR 0.0002

/* vec_angle to within ROUGH_ANGLE_ERROR, several times faster. */
static inline double vec_rough_angle(Vec a)
{
    double x = fabs(a.x), y = fabs(a.y);
    double slope = lesser(x, y) / (greater(x, y) + 1e-300), s = slope * slope;
    double angle = slope * (0.9992150 + s * (-0.3211819 + s * (0.1462766 - s * 0.0389929)));
    angle = PI / 4 - copysign(PI / 4 - angle, x - y);
    return copysign(PI / 2 - copysign(PI / 2 - angle, a.x), a.y);
}

/* Turns `a` by the angle of the unit vector `by`. */
static inline Vec vec_rotate(Vec a, Vec by)
{
    return (Vec){a.x * by.x - a.y * by.y, a.x * by.y + a.y * by.x};
}

static inline Vec vec_unrotate(Vec a, Vec by)
{
    return (Vec){vec_dot(by, a), vec_cross(by, a)};
}

/* How far along the segment, from 0 to 1, its nearest point to `point` lies. */
static inline double segment_fraction(Vec from, Vec to, Vec point)
{
    Vec along = vec_sub(to, from);
    double length_squared = vec_dot(along, along);
    return length_squared > 0 ? clamp(vec_dot(vec_sub(point, from), along) / length_squared, 0, 1)
                              : 0;
}

static inline double segment_distance_squared(Vec from, Vec to, Vec point)
{
    return vec_distance_squared(vec_lerp(from, to, segment_fraction(from, to, point)), point);
}

static inline Frame frame_of(Pose pose)
{
    return (Frame){pose.at, vec_heading(pose.yaw)};
}

static inline Vec frame_to_world(Frame frame, Vec local)
{
    return vec_add(frame.origin, vec_rotate(local, frame.axis));
}

static inline Vec frame_to_local(Frame frame, Vec world)
{
    return vec_unrotate(vec_sub(world, frame.origin), frame.axis);
}

static inline Frame frame_compose(Frame outer, Frame inner)
{
    return (Frame){frame_to_world(outer, inner.origin), vec_rotate(inner.axis, outer.axis)};
}

static inline Twist twist_scale(Twist twist, double factor)
{
    return (Twist){vec_scale(twist.linear, factor), twist.turn * factor};
}

static inline bool twist_is_zero(Twist twist)
{
    return twist.linear.x == 0 && twist.linear.y == 0 && twist.turn == 0;
}

/* The straight move, in the frame of its start, that a constant twist makes in `seconds`. */
static inline Vec twist_chord(Twist twist, double seconds)
{
    double half = twist.turn * seconds / 2;
    if (half == 0)
        return vec_scale(twist.linear, seconds);
    Vec half_turn = vec_heading(half);
    return vec_scale(vec_rotate(twist.linear, half_turn), seconds * half_turn.y / half);
}

static inline Pose pose_advance(Pose pose, Twist twist, double seconds)
{
    return (Pose){frame_to_world(frame_of(pose), twist_chord(twist, seconds)),
                  wrap_angle(pose.yaw + twist.turn * seconds)};
}

static inline Box box_around(Vec centre, double reach)
{
    return (Box){{centre.x - reach, centre.y - reach}, {centre.x + reach, centre.y + reach}};
}

static inline Box box_including(Box box, Vec point)
{
    return (Box){{lesser(box.low.x, point.x), lesser(box.low.y, point.y)},
                 {greater(box.high.x, point.x), greater(box.high.y, point.y)}};
}

static inline Box box_widened(Box box, double by)
{
    return (Box){{box.low.x - by, box.low.y - by}, {box.high.x + by, box.high.y + by}};
}

static inline bool box_contains(Box box, Vec point)
{
    return (point.x >= box.low.x) & (point.x <= box.high.x) & (point.y >= box.low.y) &
           (point.y <= box.high.y);
}

static inline bool boxes_meet(Box a, Box b)
{
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

static inline Box box_empty(void)
{
    return (Box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}
