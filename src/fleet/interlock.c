/* Keeps every robot's way to a stop clear of every other's. */
#include "fleet/traffic.h"

#define WANTED_GAP 0.03
#define LEAST_GAP 0.008
#define SHORTEST_STRIDE 0.01

/* A stopping path, measured by how far the robot's outline moves along it. */
typedef struct Sweep {
    const Shape *shape;
    StoppingPath path;
    Pose start;
    double obeying, length;
} Sweep;

static Sweep sweep_of(const Mover *mover, StoppingPath path)
{
    const Shape *shape = robot_shape(mover->robot);
    double obeying = shape_outline_speed(shape, path.obeying.twist) * path.obeying.seconds;
    double braking = shape_outline_speed(shape, path.braking.twist) * path.braking.seconds;
    return (Sweep){shape, path, mover->robot->pose, obeying, obeying + braking};
}

static Frame sweep_frame(const Sweep *sweep, double done)
{
    Arc obeying = sweep->path.obeying, braking = sweep->path.braking;
    double first = done < sweep->obeying ? done / sweep->obeying : 1;
    Pose pose = pose_advance(sweep->start, obeying.twist, first * obeying.seconds);
    if (done > sweep->obeying)
        pose = pose_advance(pose, braking.twist,
                            braking.seconds * (done - sweep->obeying) /
                                (sweep->length - sweep->obeying));
    return frame_of(pose);
}

/* Moves `done` on by `stride`, ending exactly at the sweep's end. False once it has been there. */
static bool stride_along(const Sweep *sweep, double *done, double stride)
{
    if (*done >= sweep->length)
        return false;
    *done = lesser(*done + greater(stride, SHORTEST_STRIDE), sweep->length);
    return true;
}

/* At most the room beyond `gap` between a placed shape and the whole of a sweep. */
static double spare_from(const Shape *shape, Frame frame, const Sweep *sweep, double gap)
{
    double least = INFINITY, done = 0, spare;
    do {
        spare = shape_gap(shape, frame, sweep->shape, sweep_frame(sweep, done)) - gap;
        least = lesser(least, spare);
    } while (spare >= 0 && stride_along(sweep, &done, spare / 2));
    return least / 2;
}

static bool sweeps_are_apart(const Sweep *a, const Sweep *b)
{
    double reach = a->length + b->length + a->shape->circumscribed + b->shape->circumscribed;
    if (vec_distance(a->start.at, b->start.at) > reach + WANTED_GAP)
        return true;
    double now = shape_gap(a->shape, frame_of(a->start), b->shape, frame_of(b->start));
    double gap = now < LEAST_GAP ? now - 1e-9 : clamp(0.9 * now, LEAST_GAP, WANTED_GAP);
    double done = 0, spare;
    do
        spare = spare_from(a->shape, sweep_frame(a, done), b, gap);
    while (spare >= 0 && stride_along(a, &done, spare));
    return spare >= 0;
}

static StoppingPath stopping_path(const Robot *robot, Twist command)
{
    return drive_stopping_path(robot_drive(robot), robot->twist, command);
}

static bool is_clear(const Traffic *traffic, const Mover *mover, StoppingPath path)
{
    Sweep own = sweep_of(mover, path);
    ARRAY_EACH (number, mover->neighbours) {
        const Mover *other = &traffic->movers[*number];
        Sweep others = sweep_of(other, other->stopping);
        if (!sweeps_are_apart(&own, &others))
            return false;
    }
    return true;
}

void traffic_interlock(Traffic *traffic)
{
    Mover *end = traffic->movers + traffic->count;
    for (Mover *mover = traffic->movers; mover < end; mover++) {
        const Robot *robot = mover->robot;
        mover->stopping = stopping_path(robot, follows_rules(mover) ? AT_REST : robot->command);
    }
    for (Mover *mover = traffic->movers; mover < end; mover++) {
        StoppingPath wanted = stopping_path(mover->robot, mover->robot->command);
        if (mover->absent || twist_is_zero(mover->robot->command) ||
            is_clear(traffic, mover, wanted))
            mover->stopping = wanted;
        else
            mover->robot->command = AT_REST;
    }
}
