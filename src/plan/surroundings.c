#include "plan/surroundings.h"

#include "plan/outline.h"

#define LEAST_MARGIN 0.012
#define SHORTEST_STRIDE 0.01
#define LONGEST_STRIDE 0.4

static double distance_in_field(const void *field, Vec point)
{
    return field_distance(field, point);
}

static double clearance_from_points(const Surroundings *around, Frame frame, double cap)
{
    const Shape *shape = &around->vehicle->shape;
    double least = cap;
    BucketRange range =
        buckets_range(&around->points, box_around(frame.origin, shape->circumscribed + cap));
    for (int row = range.first_row; row <= range.last_row; row++) {
        BucketRun run = buckets_run(&around->points, range, row);
        for (const BucketPoint *point = run.begin; point < run.end; point++)
            if (vec_distance_squared(point->at, frame.origin) <
                square(shape->circumscribed + least))
                least = lesser(least, shape_distance(shape, frame_to_local(frame, point->at)));
    }
    return least;
}

double clearance_at(const Surroundings *around, Pose pose, double cap)
{
    const Shape *shape = &around->vehicle->shape;
    Frame frame = shape_is_disc(shape) ? (Frame){pose.at, {1, 0}} : frame_of(pose);
    double from_map = outline_clearance(distance_in_field, around->field, shape, frame, cap);
    if (from_map <= 0 || around->points.sorted.count == 0)
        return from_map;
    return clearance_from_points(around, frame, from_map + POINT_RADIUS) - POINT_RADIUS;
}

double distance_to_points(const Surroundings *around, Vec place, int kinds, double cap)
{
    double least = square(cap);
    BucketRange range = buckets_range(&around->points, box_around(place, cap));
    for (int row = range.first_row; row <= range.last_row; row++) {
        BucketRun run = buckets_run(&around->points, range, row);
        for (const BucketPoint *point = run.begin; point < run.end; point++)
            if (point->id & kinds)
                least = lesser(least, vec_distance_squared(point->at, place));
    }
    return sqrt(least);
}

/* No part of the robot can close a gap faster than its outline moves, so each check clears the way
 * for as far as the clearance it found. */
bool arc_is_clear(const Surroundings *around, Pose from, Arc arc, double margin)
{
    double travel = shape_outline_speed(&around->vehicle->shape, arc.twist) * arc.seconds;
    double done = lesser(SHORTEST_STRIDE, travel);
    while (travel > 0) {
        Pose pose = pose_advance(from, arc.twist, arc.seconds * done / travel);
        double wanted = lesser(travel - done, LONGEST_STRIDE);
        double spare = clearance_at(around, pose, greater(margin, 0) + wanted + 1e-6) - margin;
        if (spare < 0)
            return false;
        if (spare >= travel - done)
            break;
        done = lesser(done + greater(spare, SHORTEST_STRIDE), travel);
    }
    return true;
}

/* A measured clearance wavers a little from pose to pose, so a robot that is short of its margin
 * may give up a little more, but never go below the least. */
double margin_from(const Surroundings *around, Pose pose, double wanted)
{
    double clearance = clearance_at(around, pose, 2 * wanted) - 1e-9;
    return lesser(lesser(wanted, clearance), greater(0.95 * clearance, LEAST_MARGIN));
}

bool can_stop(const Surroundings *around, Pose pose, Twist twist, Twist command, double margin)
{
    StoppingPath path = drive_stopping_path(&around->vehicle->drive, twist, command);
    return arc_is_clear(around, pose, path.obeying, margin) &&
           arc_is_clear(around, pose_advance(pose, path.obeying.twist, TICK), path.braking, margin);
}

Twist guard_command(const Surroundings *around, Pose pose, Twist twist, Twist command,
                    double margin)
{
    static const double shares[] = {1, 0.7, 0.4, 0.15};
    if (twist_is_zero(command))
        return command;
    double kept = margin_from(around, pose, margin);
    for (int i = 0; i < COUNT_OF(shares); i++)
        if (can_stop(around, pose, twist, twist_scale(command, shares[i]), kept))
            return twist_scale(command, shares[i]);
    return AT_REST;
}
