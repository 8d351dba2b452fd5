#include "api/plugin_calls.h"

#include "api/values.h"
#include "plan/local_scratch.h"
#include "plan/sight.h"

enum { MOST_PATH_POINTS = 1000000 };

/* In both, the public request comes first, so that its functions can find the rest. */
typedef struct GlobalCall {
    OrdGlobalRequest shown;
    const Costmap *costmap;
    Random *random;
    Polyline *path;
} GlobalCall;

typedef struct LocalCall {
    OrdLocalRequest shown;
    const LocalRequest *request;
} LocalCall;

static bool is_on_field(const Costmap *costmap, Vec point)
{
    return field_square(costmap->field, point).node >= 0;
}

static double global_distance(const OrdGlobalRequest *shown, OrdPoint point)
{
    return costmap_distance(((const GlobalCall *)shown)->costmap, inner_point(point));
}

static double global_cost(const OrdGlobalRequest *shown, OrdPoint from, OrdPoint to)
{
    const Costmap *costmap = ((const GlobalCall *)shown)->costmap;
    return is_on_field(costmap, inner_point(from)) && is_on_field(costmap, inner_point(to))
               ? sight_cost(costmap, inner_point(from), inner_point(to))
               : INFINITY;
}

static double global_random(const OrdGlobalRequest *shown)
{
    return random_between(((const GlobalCall *)shown)->random, 0, 1);
}

static void add_point(const OrdGlobalRequest *shown, OrdPoint point)
{
    Polyline *path = ((const GlobalCall *)shown)->path;
    bool repeats = vec_distance(path->items[path->count - 1], inner_point(point)) == 0;
    if (!repeats && path->count < MOST_PATH_POINTS)
        ARRAY_PUSH(*path, inner_point(point));
}

static bool refuse(PlannerFault *fault, const char *reason, Vec place)
{
    if (fault)
        *fault = (PlannerFault){reason, place};
    return false;
}

/* A search that tests only its own nodes grazes corners between them, so a node's spacing is
 * forgiven. */
static bool check_line(const Costmap *costmap, Vec from, Vec to, PlannerFault *fault)
{
    if (!is_on_field(costmap, to))
        return refuse(fault, "path_off_map", from);
    if (costmap_is_of_cells(costmap))
        return sight_cost(costmap, from, to) < INFINITY || refuse(fault, "path_in_obstacle", from);
    double spacing = costmap->field->spacing;
    double least = greater(costmap->inscribed - spacing, spacing / 4);
    int pieces = floor_int(2 * vec_distance(from, to) / spacing) + 1;
    for (int i = 1; i <= pieces; i++) {
        Vec at = vec_lerp(from, to, (double)i / pieces);
        if (costmap_distance(costmap, at) < least)
            return refuse(fault, "path_in_obstacle", at);
    }
    return true;
}

static Box bounds_of(const DistanceField *field)
{
    int last = (int)field_size(field) - 1;
    const int corners[] = {0, field->columns - 1, last - field->columns + 1, last};
    Box bounds = box_empty();
    for (int i = 0; i < COUNT_OF(corners); i++)
        bounds = box_including(bounds, field_node_position(field, corners[i]));
    return bounds;
}

bool plugin_plan(const OrdPlugin *plugin, const GlobalRequest *request, PlanScratch *scratch)
{
    const Costmap *costmap = &scratch->costmap;
    Polyline *path = &scratch->path;
    Box bounds = bounds_of(costmap->field);
    static const Vehicle point;
    PublicVehicle room;
    GlobalCall call = {
        {.size = sizeof(OrdGlobalRequest),
         .start = public_pose(request->start),
         .goal = public_pose(request->goal),
         .vehicle = public_vehicle(request->vehicle ? request->vehicle : &point, &room),
         .radius = costmap->inscribed,
         .low = public_point(bounds.low),
         .high = public_point(bounds.high),
         .resolution = costmap->field->spacing,
         .distance = global_distance,
         .cost = global_cost,
         .random = global_random,
         .add_point = add_point},
        costmap,
        request->random,
        path};
    path->count = 0;
    ARRAY_PUSH(*path, request->start.at);
    if (!plugin->plan(&call.shown))
        return false;
    if (path->count == MOST_PATH_POINTS)
        return refuse(request->fault, "path_too_long", request->start.at);
    if (path->count == 1 || vec_distance(path->items[path->count - 1], request->goal.at) != 0)
        ARRAY_PUSH(*path, request->goal.at);
    for (int i = 1; i < path->count; i++)
        if (!check_line(costmap, path->items[i - 1], path->items[i], request->fault))
            return false;
    return true;
}

static const LocalRequest *request_of(const OrdLocalRequest *shown)
{
    return ((const LocalCall *)shown)->request;
}

static OrdPose local_route(const OrdLocalRequest *shown, double ahead)
{
    const LocalRequest *request = request_of(shown);
    double along = clamp(request->along + (isnan(ahead) ? 0 : ahead), 0, request->route->length);
    const RoutePoint *point = route_point(request->route, along);
    bool holds_heading = shown->vehicle->holonomic && !isnan(point->heading);
    return public_pose((Pose){route_position(request->route, along),
                              holds_heading ? point->heading : vec_angle(point->direction)});
}

static double local_clearance(const OrdLocalRequest *shown, OrdPose pose, double cap)
{
    if (!within_bounds(pose.x, pose.y, pose.yaw) || !(cap > 0))
        return 0;
    return clearance_at(request_of(shown)->around, (Pose){{pose.x, pose.y}, pose.yaw},
                        lesser(cap, MAX_COORDINATE));
}

static OrdPose local_predict(const OrdLocalRequest *shown, OrdTwist twist, double seconds)
{
    return public_pose(pose_advance(request_of(shown)->pose, inner_twist(twist), seconds));
}

static OrdMover local_mover(const OrdLocalRequest *shown, int index)
{
    const ObstacleTracks *tracks = &request_of(shown)->around->tracks;
    ObstacleTrack track =
        index >= 0 && index < tracks->count ? tracks->items[index] : (ObstacleTrack){0};
    return (OrdMover){public_point(track.at), public_point(track.velocity), track.radius};
}

static double local_random(const OrdLocalRequest *shown)
{
    return random_between(request_of(shown)->random, 0, 1);
}

static void *memory_for(const OrdPlugin *plugin, LocalMemory *memory)
{
    if (!memory->warm && plugin->memory_size > 0) {
        ARRAY_RESIZE(memory->own, (int)plugin->memory_size);
        memset(memory->own.items, 0, plugin->memory_size);
    }
    return plugin->memory_size > 0 ? memory->own.items : NULL;
}

/* Traffic is safe only if robots keep to its speed, so that is not left to the plug-in. */
static Twist within_limits(const LocalRequest *request, OrdTwist wanted)
{
    const Drive *drive = &request->around->vehicle->drive;
    if (!within_bounds(wanted.vx, wanted.vy, wanted.w)) {
        refuse(request->fault, "twist_not_finite", request->pose.at);
        return AT_REST;
    }
    Twist twist = drive_limit(drive, inner_twist(wanted));
    double speed = vec_length(twist.linear);
    if (speed > request->outer_limit)
        twist = twist_scale(twist, request->outer_limit / speed);
    return drive_reachable(drive, request->twist, twist);
}

Twist plugin_steer(const OrdPlugin *plugin, const LocalRequest *request)
{
    PublicVehicle room;
    OrdLidar lidar = public_lidar(request->scan);
    LocalCall call = {{.size = sizeof(OrdLocalRequest),
                       .time = seconds_in(request->tick),
                       .period = TICK,
                       .pose = public_pose(request->pose),
                       .twist = public_twist(request->twist),
                       .vehicle = public_vehicle(request->around->vehicle, &room),
                       .to_goal = request->to_goal,
                       .speed_limit = request->speed_limit,
                       .lidar = &lidar,
                       .ranges = request->scan->ranges,
                       .mover_count = request->around->tracks.count,
                       .memory = memory_for(plugin, request->memory),
                       .fresh = !request->memory->warm,
                       .route = local_route,
                       .clearance = local_clearance,
                       .predict = local_predict,
                       .mover = local_mover,
                       .random = local_random},
                      request};
    return within_limits(request, plugin->steer(&call.shown));
}
