#include "robot/robot_costmap.h"

#include "robot/doors/routing.h"
#include "robot/mapping.h"

#define FAR_BLUR 0.1

double window_reach(const Robot *robot)
{
    const Drive *drive = robot_drive(robot);
    double stopping = 1.4 * drive_braking_distance(drive, drive->max_speed) +
                      robot_shape(robot)->circumscribed + 0.5;
    return lesser(greater(robot->spec->navigation.window / 2, stopping), MARKING_RANGE);
}

Surroundings bare_surroundings(const Robot *robot, Pose pose)
{
    Surroundings bare = {.field = robot->map.keep_out, .vehicle = &robot->spec->vehicle};
    if (bare.field != robot->map.walls && clearance_at(&bare, pose, 0.01) <= 0)
        bare.field = robot->map.walls;
    return bare;
}

void add_peer_points(const Peer *peer, int kind, Workspace *work, Buckets *points)
{
    peer_outline(peer, &work->outline);
    ARRAY_EACH (point, work->outline)
        buckets_add(points, *point, kind);
}

static void gather_tracks(const Robot *robot, int tick, ObstacleTracks *tracks)
{
    tracks->count = 0;
    ARRAY_EACH (tracked, robot->obstacles.tracker) {
        ObstacleTrack track = tracked->track;
        track.at = track_at(&track, seconds_in(tick - tracked->seen));
        if (tracked_is_moving(tracked))
            ARRAY_PUSH(*tracks, track);
    }
    ARRAY_EACH (peer, robot->orders.peers)
        if (peer->unruled && !peer->standing)
            ARRAY_PUSH(*tracks,
                       (ObstacleTrack){peer->frame.origin, vec_scale(peer->travel, peer->speed),
                                       peer->shape->circumscribed});
}

static void gather_lift_doors(const Robot *robot, Workspace *work)
{
    work->explainers.count = 0;
    add_lift_doors(robot, window_reach(robot), &work->explainers);
    ARRAY_EACH (door, work->explainers)
        add_peer_points(door, POINT_LEAF, work, &work->around.points);
}

void gather_surroundings(const Robot *robot, Workspace *work)
{
    Surroundings *around = &work->around;
    around->field = bare_surroundings(robot, robot->pose).field;
    around->vehicle = &robot->spec->vehicle;
    Box window = box_around(robot->pose.at, window_reach(robot));
    buckets_clear(&around->points);
    ARRAY_EACH (mark, robot->obstacles.near)
        if (box_contains(window, mark->at))
            buckets_add(&around->points, mark->at, mark->moving ? POINT_MOVING : POINT_FIXED);
    ARRAY_EACH (point, robot->obstacles.suspected)
        buckets_add(&around->points, *point, POINT_SUSPECTED);
    ARRAY_EACH (peer, robot->orders.peers)
        if (box_contains(box_widened(window, peer->shape->circumscribed), peer->frame.origin))
            add_peer_points(peer, peer->standing ? POINT_STANDING_PEER : POINT_MOVING_PEER, work,
                            &around->points);
    gather_leaves(robot, window, work);
    gather_lift_doors(robot, work);
    buckets_sort(&around->points, POINT_BUCKET);
    gather_tracks(robot, work->tick, &around->tracks);
}

/* A mark within `blur` of something stamped already adds little, and is passed over. */
static void stamp_marks(const Robot *robot, const Marks *marks, double blur, Costmap *costmap)
{
    ARRAY_EACH (mark, *marks)
        if (!mark->moving && costmap_distance(costmap, mark->at) >= blur &&
            !(robot->mapping && mapping_suspects_door(robot, mark->at)))
            costmap_stamp(costmap, mark->at);
}

static void reset_costmap(const Robot *robot, Workspace *work, double spare)
{
    Costmap *costmap = &work->plan.costmap;
    const KnownMap *map = &robot->map;
    bool on_unknown = field_distance(map->keep_out, robot->pose.at) < map->keep_out->spacing;
    costmap_reset(costmap, on_unknown ? map->walls : map->keep_out,
                  robot_shape(robot)->inscribed + spare, &robot->spec->navigation.inflation);
    stamp_lift_doors(robot, costmap);
    ARRAY_EACH (gap, robot->navigator.avoided)
        costmap_stamp(costmap, *gap);
}

void prepare_bare_costmap(const Robot *robot, Workspace *work)
{
    reset_costmap(robot, work, 0);
}

void prepare_costmap(const Robot *robot, Workspace *work, bool with_marks)
{
    prepare_roomy_costmap(robot, work, with_marks, 0);
}

void prepare_roomy_costmap(const Robot *robot, Workspace *work, bool with_marks, double spare)
{
    Costmap *costmap = &work->plan.costmap;
    reset_costmap(robot, work, spare);
    stamp_doors(robot, costmap);
    if (with_marks) {
        stamp_marks(robot, &robot->obstacles.near, 0, costmap);
        stamp_marks(robot, &robot->obstacles.far, FAR_BLUR, costmap);
    }
}

void stamp_peer(const Peer *peer, Workspace *work)
{
    peer_outline(peer, &work->outline);
    ARRAY_EACH (point, work->outline)
        costmap_stamp(&work->plan.costmap, *point);
}

bool begin_flood(PlanScratch *plan, Vec from)
{
    int start = costmap_node_at(&plan->costmap, from);
    if (start != NO_NODE)
        search_begin(&plan->search, &plan->costmap, start, NO_NODE);
    return start != NO_NODE;
}
