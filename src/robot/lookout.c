#include "robot/lookout.h"

#define SHORTEST_LOOK 2.0
#define STAND_OFF 0.4 /* leaves room to go round */
#define WALKER_BERTH 0.3
#define PEER_BERTH 0.05
#define NEARER 0.005 /* what it already passes at some distance matters only once it is nearer */
#define FORESIGHT 0.4
enum { FORESEEN_PLACES = 6 };

/* From the outline to the nearest of each kind of thing, or AMPLE_ROOM if that is less. */
typedef struct Gaps {
    double standing, walker, peer;
} Gaps;

static Gaps gaps_at(const Surroundings *around, Frame frame)
{
    const Shape *shape = &around->vehicle->shape;
    double reach = shape->circumscribed + AMPLE_ROOM;
    Gaps gaps = {AMPLE_ROOM, AMPLE_ROOM, AMPLE_ROOM};
    BucketRange range = buckets_range(&around->points, box_around(frame.origin, reach));
    for (int row = range.first_row; row <= range.last_row; row++) {
        BucketRun run = buckets_run(&around->points, range, row);
        for (const BucketPoint *point = run.begin; point < run.end; point++) {
            Vec local = frame_to_local(frame, point->at);
            if (fabs(local.y) > shape->half_width + AMPLE_ROOM || fabs(local.x) > reach)
                continue;
            double *gap = point->id == POINT_MOVING        ? &gaps.walker
                          : point->id == POINT_MOVING_PEER ? &gaps.peer
                                                           : &gaps.standing;
            *gap = lesser(*gap, shape_distance(shape, local) - POINT_RADIUS);
        }
    }
    return gaps;
}

/* Whether the outline there would be nearer to a walker than it is now, and in the walker's way. */
static bool crosses_a_track(const Surroundings *around, Frame now, Frame there)
{
    const Shape *shape = &around->vehicle->shape;
    ARRAY_EACH (track, around->tracks) {
        if (shape_distance(shape, frame_to_local(there, track->at)) >
            shape_distance(shape, frame_to_local(now, track->at)) - NEARER)
            continue;
        for (int i = 0; i < FORESEEN_PLACES; i++)
            if (shape_distance(shape, frame_to_local(there, track_at(track, i * FORESIGHT))) <
                track->radius + WALKER_BERTH / 2)
                return true;
    }
    return false;
}

Outlook look_along(const Surroundings *around, const PosePath *path, double along, double berth)
{
    Outlook outlook = {.pace = INFINITY};
    if (around->points.sorted.count + around->tracks.count == 0)
        return outlook;
    const PathPoint *here = pose_path_point(path, along);
    const PathPoint *last =
        pose_path_point(path, along + SHORTEST_LOOK + square(here->pace) / here->accel) + 1;
    Frame frame = frame_of(pose_path_at(path, along));
    Gaps now = gaps_at(around, frame);
    for (const PathPoint *point = here + 1; point <= last && !outlook.obstructed; point++) {
        double run = (double)(point - path->points.items) * path->spacing - along;
        Frame there = frame_of(point->pose);
        Gaps gaps = gaps_at(around, there);
        double passing = pace_for_room(lesser(gaps.standing, lesser(gaps.walker, gaps.peer)));
        outlook.pace = lesser(outlook.pace, sqrt(square(passing) + here->accel * run));
        outlook.obstructed =
            gaps.standing < lesser(lesser(berth, 0.6 * point->room), now.standing - NEARER);
        bool peer = gaps.peer < lesser(PEER_BERTH, now.peer - NEARER);
        bool walker = gaps.walker < lesser(WALKER_BERTH, now.walker - NEARER) ||
                      crosses_a_track(around, frame, there);
        outlook.waiting |= peer || walker;
        if (outlook.obstructed || peer)
            outlook.pace = lesser(outlook.pace, arrival_speed(run - STAND_OFF, here->accel));
        /* A walker is left half of the ground between them. */
        if (walker)
            outlook.pace = lesser(outlook.pace, arrival_speed(run / 2 - PATH_SPACING, here->accel));
    }
    return outlook;
}
