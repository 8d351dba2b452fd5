#include "fleet/carrying/team_route.h"

#include "base/keep.h"

#define ROUTE_SPACING 0.1
#define SEEN_THROUGH 0.02
enum { STANDING_TICKS = 20 };

/* Of the load's centre, from the path's start to a place on it. */
static double ground_covered(const PosePath *path, double along)
{
    const PathPoint *last = pose_path_point(path, along);
    double ground = vec_distance(last->pose.at, pose_path_at(path, along).at);
    for (const PathPoint *point = path->points.items; point < last; point++)
        ground += vec_distance(point[0].pose.at, point[1].pose.at);
    return ground;
}

static void lay_points(Route *route, const PosePath *path, const Robot *stand_in)
{
    int pieces = floor_int(route->length / ROUTE_SPACING) + 1;
    route->spacing = route->length / pieces;
    route->points.count = 0;
    const PathPoint *point = path->points.items, *last = point + path->points.count - 2;
    double passed = 0;
    for (int i = 0; i <= pieces; i++) {
        double wanted = i * route->spacing, span = vec_distance(point[0].pose.at, point[1].pose.at);
        for (; point < last && passed + span < wanted; point++) {
            passed += span;
            span = vec_distance(point[1].pose.at, point[2].pose.at);
        }
        Pose pose =
            pose_lerp(point[0].pose, point[1].pose, lesser((wanted - passed) / (span + 1e-12), 1));
        double room = field_distance(stand_in->map.walls, pose.at);
        double speed = lesser(point->pace, robot_drive(stand_in)->max_speed);
        ARRAY_PUSH(route->points,
                   (RoutePoint){.at = pose.at,
                                .direction = span > 1e-9 ? vec_unit(point->rate.linear)
                                                         : vec_heading(pose.yaw),
                                .room = room,
                                .heading = pose.yaw,
                                .speed = speed,
                                .room_speed = speed,
                                .tight = room < robot_shape(stand_in)->circumscribed});
    }
}

void team_route_publish(Robot *stand_in, const PosePath *path, int tick)
{
    Navigator *navigator = &stand_in->navigator;
    navigator->route.length = greater(ground_covered(path, path->length), 1e-9);
    lay_points(&navigator->route, path, stand_in);
    navigator->mode = NAVIGATOR_FOLLOWING;
    navigator->goal = stand_in->job.goal = pose_path_at(path, path->length);
    navigator->along = 0;
    navigator->planned_at = tick;
    stand_in->doors.route_is_stale = false;
}

void team_route_track(Robot *stand_in, const Pilot *pilot)
{
    stand_in->navigator.along = ground_covered(&pilot->path, pilot->along);
    stand_in->navigator.insists = pilot->obstructed;
}

static bool is_on_a_peer(const Robot *stand_in, Vec at)
{
    ARRAY_EACH (peer, stand_in->orders.peers)
        if (vec_distance_squared(at, peer->frame.origin) <
                square(peer->shape->circumscribed + 0.2) &&
            peer_distance(peer, at) < 0.05 + peer->speed * TICK)
            return true;
    return false;
}

/* Nothing can be where the load is, and the fleet tells it where other robots are. */
static void pool_marks(const Robot *stand_in, Frame load, const Marks *seen, Marks *pool)
{
    const Shape *shape = robot_shape(stand_in);
    ARRAY_EACH (mark, *seen)
        if ((vec_distance_squared(mark->at, load.origin) > square(shape->circumscribed) ||
             shape_distance(shape, frame_to_local(load, mark->at)) > 0) &&
            !is_on_a_peer(stand_in, mark->at))
            ARRAY_PUSH(*pool, *mark);
}

/* A carrier cannot clear what it marked before the others hid the place from it. */
static void clear_marks_for(const Team *team, Robot *carrier)
{
    Marks *marks = &carrier->obstacles.near;
    for (const Member *other = team->members; other < team->members + team->count; other++) {
        const Scan *scan = &other->robot->scan;
        if (other->robot == carrier)
            continue;
        ARRAY_KEEP(mark, *marks,
                   mark->on_figure || !scan_sees_through(scan, scan->frame, mark->at,
                                                         SEEN_THROUGH + 4 * scan->spec->noise));
    }
}

/* Someone who has stood a while is planned round. The pilot stops for people by the load's true
 * outline, so the stand-in is told of them only to slow it. */
static void pool_figures(Figures *seen, Figures *pool)
{
    ARRAY_EACH (figure, seen->all) {
        figure->in_plans |= figure_stood(figure) >= STANDING_TICKS;
        ARRAY_PUSH(pool->all, *figure);
        pool->all.items[pool->all.count - 1].in_plans = true;
    }
}

void team_route_pool_sightings(Team *team)
{
    Robot *stand_in = &team->stand_in;
    ObstacleLayer *pool = &stand_in->obstacles;
    Frame load = frame_of(team->coordinator.estimate);
    /* The fleet bends other robots' routes round one that stands, but a team must see to that. */
    ARRAY_EACH (peer, stand_in->orders.peers)
        peer->standing |= peer->speed == 0;
    pool->near.count = pool->far.count = pool->tracker.count = pool->figures.all.count = 0;
    for (int i = 0; i < team->count; i++) {
        ObstacleLayer *own = &team->members[i].robot->obstacles;
        clear_marks_for(team, team->members[i].robot);
        pool_marks(stand_in, load, &own->near, &pool->near);
        pool_marks(stand_in, load, &own->far, &pool->far);
        pool_figures(&own->figures, &pool->figures);
        ARRAY_EACH (tracked, own->tracker)
            ARRAY_PUSH(pool->tracker, *tracked);
    }
}
