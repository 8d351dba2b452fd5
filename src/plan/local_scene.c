#include "plan/local_scene.h"

#include "plan/kernels.h"

#define FINEST_SPACING 0.05
#define EASE_OUT \
    1.2 /* after a tight place the heading changes gently, or a planner would start early */
#define EASE_TURN 0.1
#define POINT_BLUR 0.015 /* a point this near to one stamped already is passed over */

const PlanKernels *plan_kernels_for(VectorUnit unit)
{
#ifdef __x86_64__
    if (unit != VECTOR_PORTABLE)
        return unit == VECTOR_AVX512 ? &plan_kernels_avx512 : &plan_kernels_avx2;
#else
    (void)unit;
#endif
    return &plan_kernels_portable;
}

static double route_ahead(const LocalRequest *request, double look_ahead)
{
    double most = (SCENE_ROUTE_POINTS - 2) * SCENE_ROUTE_SPACING;
    return clamp(request->route->length - request->along, 0, lesser(look_ahead, most));
}

/* Returns the map's nodes that the scene covers. `stride` of them make one of the scene's. */
static CellBox lay_out(LocalScene *scene, const LocalRequest *request, SceneOptions options,
                       int stride)
{
    const DistanceField *map = request->around->field;
    Box box = box_around(field_from_world(map, request->pose.at), 0);
    int pieces = floor_int(route_ahead(request, options.look_ahead) / 0.3) + 1;
    for (int i = 0; i <= pieces; i++) {
        double along = request->along + route_ahead(request, options.look_ahead) * i / pieces;
        box = box_including(box, field_from_world(map, route_position(request->route, along)));
    }
    box = box_widened(box, (options.side_room + scene->probes.reach) * map->per_metre);
    CellBox nodes = {floor_int(box.low.x), floor_int(box.low.y), floor_int(box.high.x),
                     floor_int(box.high.y)};
    SceneField *field = &scene->field;
    field->columns = ((nodes.x1 - nodes.x0) / stride + 1) / WIDE_LANES * WIDE_LANES + WIDE_LANES;
    field->rows = (nodes.y1 - nodes.y0) / stride + 2;
    field->spacing = map->spacing * stride;
    field->cap = (float)(scene->probes.reach + options.clearance + field->spacing);
    scene->frame =
        (Frame){frame_to_world(map->frame, vec_scale((Vec){nodes.x0, nodes.y0}, map->spacing)),
                map->frame.axis};
    return nodes;
}

static void copy_map(SceneField *field, const DistanceField *map, CellBox nodes, int stride)
{
    int size = field->columns * field->rows;
    ARRAY_RESIZE(field->distances, size + field->columns + 1); /* packing reads one row on */
    ARRAY_RESIZE(field->corners, size);
    memset(field->distances.items, 0, (size_t)field->distances.count * sizeof(float));
    int first = clamp_int((stride - 1 - nodes.x0) / stride, 0, field->columns);
    int end = clamp_int((map->columns - nodes.x0 + stride - 1) / stride, first, field->columns);
    for (int y = 0, map_y = nodes.y0; y < field->rows; y++, map_y += stride) {
        if (map_y < 0 || map_y >= map->rows)
            continue;
        const uint16_t *from = map->steps + (ptrdiff_t)map_y * map->columns;
        float *to = field->distances.items + (ptrdiff_t)y * field->columns;
        for (int x = first; x < end; x++)
            to[x] = (float)from[nodes.x0 + x * stride] * (float)FIELD_UNIT;
    }
}

static void stamp_points(LocalScene *scene, const Surroundings *around, int kinds)
{
    SceneField *field = &scene->field;
    ARRAY_RESIZE(field->squares, field->columns * field->rows);
    for (int i = 0; i < field->squares.count; i++)
        field->squares.items[i] = INFINITY;
    Vec last = {INFINITY, INFINITY};
    ARRAY_EACH (point, around->points.sorted) {
        if (!(point->id & kinds) || vec_distance_squared(point->at, last) < square(POINT_BLUR))
            continue;
        last = point->at;
        scene->kernels->stamp(field,
                              vec_scale(frame_to_local(scene->frame, last), 1 / field->spacing));
    }
}

/* A robot with corners is in a tight place before its centre is, and after. */
static double least_spare(const Route *route, double along, const Shape *shape)
{
    double reach = shape_is_disc(shape) ? 0 : shape->circumscribed, room = INFINITY;
    for (const RoutePoint *point = route_point(route, along - reach);
         point <= route_point(route, along + reach); point++)
        room = lesser(room, point->room);
    return room - shape->inscribed;
}

static void build_route(LocalScene *scene, const LocalRequest *request, double look_ahead,
                        bool own_bends)
{
    const Route *whole = request->route;
    const Vehicle *vehicle = request->around->vehicle;
    SceneRoute *route = &scene->route;
    route->length = route_ahead(request, look_ahead);
    route->ends_at_goal = request->along + route->length >= whole->length - 1e-6;
    route->count = floor_int(route->length / SCENE_ROUTE_SPACING + 0.5) + 1;
    double heading = NAN, last_tight = -INFINITY;
    for (int i = 0; i < route->count; i++) {
        double along = request->along + i * SCENE_ROUTE_SPACING;
        const RoutePoint *point = route_point(whole, along);
        Vec direction = vec_unrotate(point->direction, scene->frame.axis);
        Vec at = vec_add(frame_to_local(scene->frame, route_position(whole, along)),
                         vec_scale(direction, greater(along - whole->length, 0)));
        if (i == 0 || point->tight || along > last_tight + EASE_OUT)
            heading = point->heading;
        else
            heading += clamp(wrap_angle(point->heading - heading), -EASE_TURN, EASE_TURN) *
                       (along > last_tight + EASE_OUT / 3);
        last_tight = point->tight ? along : last_tight;
        Vec facing =
            isnan(heading) ? direction : vec_unrotate(vec_heading(heading), scene->frame.axis);
        double to_goal = greater(whole->length - along, i == 0 ? request->to_goal : 0.02);
        double speed = lesser(own_bends ? point->room_speed : point->speed,
                              arrival_speed(to_goal, vehicle->drive.accel));
        route->x[i] = (float)at.x;
        route->y[i] = (float)at.y;
        route->dx[i] = (float)direction.x;
        route->dy[i] = (float)direction.y;
        route->facing_x[i] = (float)facing.x;
        route->facing_y[i] = (float)facing.y;
        route->speed[i] = (float)lesser(speed, request->outer_limit);
        route->spare[i] = (float)least_spare(whole, along, &vehicle->shape);
    }
}

/* With too many, the nearest are kept. */
static void take_tracks(LocalScene *scene, const ObstacleTracks *tracks)
{
    ARRAY_EACH (track, *tracks) {
        ObstacleTrack local = {frame_to_local(scene->frame, track->at),
                               vec_unrotate(track->velocity, scene->frame.axis), track->radius};
        ObstacleTrack *slot = &scene->tracks[lesser_int(scene->track_count, SCENE_TRACKS - 1)];
        for (int i = 0; i < SCENE_TRACKS && scene->track_count == SCENE_TRACKS; i++)
            if (vec_distance(scene->tracks[i].at, scene->pose.at) >
                vec_distance(slot->at, scene->pose.at))
                slot = &scene->tracks[i];
        if (scene->track_count < SCENE_TRACKS ||
            vec_distance(local.at, scene->pose.at) < vec_distance(slot->at, scene->pose.at))
            *slot = local;
        scene->track_count += scene->track_count < SCENE_TRACKS;
    }
}

void scene_build(LocalScene *scene, const LocalRequest *request, SceneOptions options)
{
    const Surroundings *around = request->around;
    bool predicts = local_planner_predicts(request->settings->planner);
    scene->drive = &around->vehicle->drive;
    scene->holonomic = scene->drive->kind == DRIVE_HOLONOMIC;
    scene->kernels = plan_kernels_for(request->unit);
    probes_build(&scene->probes, &around->vehicle->shape, options.footprint);
    int stride = greater_int(floor_int(FINEST_SPACING * around->field->per_metre + 0.01), 1);
    copy_map(&scene->field, around->field, lay_out(scene, request, options, stride), stride);
    stamp_points(scene, around, predicts ? ~(POINT_MOVING | POINT_MOVING_PEER) : ~0);
    scene->kernels->finish_field(&scene->field);
    scene->pose = (Pose){frame_to_local(scene->frame, request->pose.at),
                         wrap_angle(request->pose.yaw - vec_angle(scene->frame.axis))};
    scene->twist = request->twist;
    build_route(scene, request, options.look_ahead, predicts);
    scene->track_count = 0;
    if (predicts)
        take_tracks(scene, &around->tracks);
}

void local_scene_free(LocalScene *scene)
{
    free(scene->field.distances.items);
    free(scene->field.squares.items);
    free(scene->field.corners.items);
}

/* Off the scene's edge, the distance at the edge holds. */
Slope scene_distance(const LocalScene *scene, Vec at)
{
    const SceneField *field = &scene->field;
    double per_metre = 1 / field->spacing;
    Vec wanted = vec_scale(at, per_metre);
    Vec node = {clamp(wanted.x, 0, field->columns - 1.001),
                clamp(wanted.y, 0, field->rows - 1.001)};
    int column = (int)node.x, row = (int)node.y;
    const float *lower = field->distances.items + (ptrdiff_t)row * field->columns + column;
    const float *upper = lower + field->columns;
    Vec within = {node.x - column, node.y - row};
    double low_rise = (double)lower[1] - lower[0], high_rise = (double)upper[1] - upper[0];
    double low = lower[0] + low_rise * within.x, high = upper[0] + high_rise * within.x;
    return (Slope){
        low + (high - low) * within.y,
        {node.x == wanted.x ? (low_rise + (high_rise - low_rise) * within.y) * per_metre : 0,
         node.y == wanted.y ? (high - low) * per_metre : 0}};
}

double scene_clearance(const LocalScene *scene, Pose pose)
{
    Frame frame = frame_of(pose);
    double least = INFINITY;
    for (const Probe *probe = scene->probes.items;
         probe < scene->probes.items + scene->probes.count; probe++)
        least = lesser(least, scene_distance(scene, frame_to_world(frame, probe->at)).value -
                                  probe->radius);
    return least;
}

double scene_route_project(const SceneRoute *route, Vec point, double guess)
{
    double along = guess;
    for (int i = 0; i < 3; i++) {
        Vec offset = vec_sub(point, scene_route_position(route, along));
        along =
            clamp(along + clamp(vec_dot(offset, scene_route_direction(route, along)), -0.5, 0.5), 0,
                  route->length);
    }
    return along;
}
