#include "plan/local_scene.h"

#include "plan/kernels.h"

#define FINEST_SPACING 0.05
#define POINT_BLUR 0.015 /* a point this near to one stamped already is passed over */

static const PlanKernels *plan_kernels_for(VectorUnit unit)
{
#ifdef __x86_64__
    if (unit != VECTOR_PORTABLE)
        return unit == VECTOR_AVX512 ? &plan_kernels_avx512 : &plan_kernels_avx2;
#else
    (void)unit;
#endif
    return &plan_kernels_portable;
}

/* Returns the map's nodes that the scene covers. `stride` of them make one of the scene's. */
static CellBox lay_out(LocalScene *scene, const LocalRequest *request, SceneOptions options,
                       int stride)
{
    const DistanceField *map = request->around->field;
    Box box = box_around(field_from_world(map, request->pose.at), 0);
    double ahead = scene_route_reach(request, options.look_ahead);
    int pieces = floor_int(ahead / 0.3) + 1;
    for (int i = 0; i <= pieces; i++) {
        double along = request->along + ahead * i / pieces;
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
    ARRAY_ZEROED(field->distances, size + field->columns + 1); /* packing reads one row on */
    ARRAY_RESIZE(field->corners, size);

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
    scene_route_build(&scene->route, scene->frame, request, options.look_ahead, predicts);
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
    for (const Disc *probe = scene->probes.items; probe < scene->probes.items + scene->probes.count;
         probe++)
        least = lesser(least, scene_distance(scene, frame_to_world(frame, probe->centre)).value -
                                  probe->radius);
    return least;
}
