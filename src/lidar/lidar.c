#include "lidar/lidar.h"

#define LARGE_BODY_RADIUS 1.0
#define BODY_BUCKET_SIZE 2.0

enum { FEW_BODIES = 4 }; /* drawing all in range is quicker than finding those in sight */

void scene_index(Scene *scene)
{
    buckets_clear(&scene->small_bodies);
    scene->large_bodies.count = 0;
    scene->small_reach = 0;
    for (int i = 0; i < scene->bodies.count; i++) {
        const Body *body = &scene->bodies.items[i];
        if (body->shape && body->shape->circumscribed > LARGE_BODY_RADIUS) {
            ARRAY_PUSH(scene->large_bodies, i);
        } else if (body->shape) {
            buckets_add(&scene->small_bodies, body->frame.origin, i);
            scene->small_reach = greater(scene->small_reach, body->shape->circumscribed);
        }
    }
    buckets_sort(&scene->small_bodies, BODY_BUCKET_SIZE);
}

void scene_free(Scene *scene)
{
    free(scene->bodies.items);
    free(scene->large_bodies.items);
    free(scene->loads.items);
    buckets_free(&scene->small_bodies);
}

const LidarKernels *lidar_kernels_for(VectorUnit unit)
{
#ifdef __x86_64__
    if (unit != VECTOR_PORTABLE)
        return unit == VECTOR_AVX512 ? &lidar_kernels_avx512 : &lidar_kernels_avx2;
#else
    (void)unit;
#endif
    return &lidar_kernels_portable;
}

Scan scan_new(const LidarSpec *spec, const Beams *beams)
{
    return (Scan){.spec = spec,
                  .beams = beams,
                  .kernels = lidar_kernels_for(vector_unit_best()),
                  .mount = frame_of(spec->mount),
                  .rectangle = PORTAL_WALL,
                  .ranges = beams_new_floats(beams->padded)};
}

void scan_free(Scan *scan)
{
    free(scan->ranges);
}

double scan_nearest(const Scan *scan, BeamSector sector)
{
    return lesser(scan->kernels->nearest(sector.runs[0], scan->ranges),
                  scan->kernels->nearest(sector.runs[1], scan->ranges));
}

bool scan_sees_through(const Scan *scan, Frame frame, Vec point, double tolerance)
{
    const Beams *beams = scan->beams;
    Vec local = frame_to_local(frame, point);
    double beyond = vec_length(local) + tolerance;
    int before = floor_int((vec_rough_angle(local) - beams->first_angle) / beams->step);
    int after = before + 1;
    if (beams->full_circle) {
        before = (before + beams->count) % beams->count;
        after %= beams->count;
    }
    return before >= 0 && after < beams->count && beyond < scan->spec->range &&
           scan->ranges[before] > beyond && scan->ranges[after] > beyond;
}

void lidar_scratch_free(LidarScratch *scratch)
{
    free(scratch->floats);
    free(scratch->fans);
    free(scratch->splits);
    free(scratch->ends);
    free(scratch->near_bodies.items);
    *scratch = (LidarScratch){0};
}

static void fit_scratch(LidarScratch *scratch, int padded)
{
    if (padded <= scratch->padded)
        return;
    lidar_scratch_free(scratch);
    int room = padded + 1;
    *scratch = (LidarScratch){.padded = padded,
                              .floats = beams_new_floats(2 * padded),
                              .ends = NEW_ARRAY(FanEnd, room),
                              .splits = NEW_ARRAY(FanSplit, room),
                              .fans = NEW_ARRAY(Fan, 2 * room)};
}

/* Kept off the cell's edges, so that no side of a rectangle is at distance zero. */
static float fraction_of(double cells)
{
    return (float)clamp(cells - floor_int(cells), 0x1p-22, 1 - 0x1p-22);
}

static void blind(Scan *scan)
{
    memset(scan->ranges, 0, (size_t)scan->beams->padded * sizeof *scan->ranges);
}

/* `reached`, unless NULL, is a box of the map frame, and grows to hold all that the beams reach. */
static void cast_walls(Scan *scan, const PortalMap *map, LidarScratch *scratch, Box *reached)
{
    const Grid *grid = map->grid;
    Vec at = grid_from_world(grid, scan->frame.origin);
    int x = floor_int(at.x), y = floor_int(at.y);
    scan->rectangle = portal_map_locate(map, x, y, scan->rectangle);
    if (scan->rectangle == PORTAL_WALL) {
        blind(scan);
        return;
    }

    WallCast cast = {.map = map,
                     .beams = scan->beams,
                     .rectangle = scan->rectangle,
                     .cell = {(float)x, (float)y},
                     .fraction = {fraction_of(at.x), fraction_of(at.y)},
                     .heading = vec_unrotate(scan->frame.axis, grid->frame.axis),
                     .range = (float)scan->spec->range,
                     .directions = scratch->floats,
                     .ends = scratch->ends,
                     .fans = scratch->fans,
                     .spare_fans = scratch->fans + scratch->padded + 1,
                     .splits = scratch->splits};
    Box box;
    scan->kernels->cast_walls(&cast, scan->ranges, reached ? &box : NULL);
    if (!reached)
        return;
    Frame raster_axes = {scan->frame.origin, grid->frame.axis};
    Vec corners[] = {box.low, box.high, {box.low.x, box.high.y}, {box.high.x, box.low.y}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        *reached = box_including(*reached, frame_to_world(raster_axes, corners[i]));
}

/* The beams that may meet a disc; a few more do no harm. asin(s) is at most s + 0.6 s^3. */
static BeamSector beams_toward(const Beams *beams, Vec centre, double radius)
{
    double sine = radius / vec_length(centre);
    if (!(sine < 1))
        return beams_sector(beams, 0, PI);
    return beams_sector(beams, vec_rough_angle(centre),
                        sine + 0.6 * sine * sine * sine + ROUGH_ANGLE_ERROR);
}

static void draw_polygon(Scan *scan, const Body *body, BeamSector sector)
{
    Frame seen = {frame_to_local(scan->frame, body->frame.origin),
                  vec_unrotate(body->frame.axis, scan->frame.axis)};
    for (int i = 0; i < body->shape->corner_count; i++) {
        Vec to = frame_to_world(seen, body->shape->corners[i]);
        Vec from = frame_to_world(seen, shape_next_corner(body->shape, i));
        for (int run = 0; run < 2 && vec_cross(from, to) > 0; run++)
            scan->kernels->draw_edge(scan->beams, sector.runs[run], from, to, scan->ranges);
    }
}

static void draw_body(Scan *scan, const Body *body)
{
    Vec centre = frame_to_local(scan->frame, body->frame.origin);
    double radius = body->shape->circumscribed;
    if (vec_dot(centre, centre) <= square(radius) &&
        shape_distance(body->shape, frame_to_local(body->frame, scan->frame.origin)) <= 0) {
        blind(scan);
        return;
    }
    BeamSector sector = beams_toward(scan->beams, centre, radius);
    if (!shape_is_disc(body->shape)) {
        draw_polygon(scan, body, sector);
        return;
    }
    for (int run = 0; run < 2; run++)
        if (sector.runs[run].begin < sector.runs[run].end)
            scan->kernels->draw_disc(scan->beams, sector.runs[run], centre, radius, scan->ranges);
}

static void draw_bodies(Scan *scan, const Scene *scene, const IntArray *numbers, int own_body)
{
    bool laden = own_body >= 0 && own_body < scene->loads.count && scene->loads.items[own_body] > 0;
    int own_load = laden ? scene->loads.items[own_body] : own_body;
    ARRAY_EACH (number, *numbers)
        if (*number != own_body && *number != own_load)
            draw_body(scan, &scene->bodies.items[*number]);
}

/* Only returns get noise: a beam that ran out of range holds no true distance. */
static void add_noise(Scan *scan, Random *noise)
{
    const LidarSpec *spec = scan->spec;
    for (int i = 0; i < scan->beams->count; i++)
        if (scan->ranges[i] <= (float)spec->range)
            scan->ranges[i] =
                (float)greater(0, scan->ranges[i] + spec->noise * random_normal(noise));
}

void lidar_scan(Scan *scan, Frame frame, const Scene *scene, int own_body, Random *noise,
                LidarScratch *scratch)
{
    fit_scratch(scratch, scan->beams->padded);
    scan->frame = frame;
    bool few = scene->small_bodies.sorted.count <= FEW_BODIES;
    Box reached = box_around(frame.origin, few ? scan->spec->range : 0);
    cast_walls(scan, scene->walls, scratch, few ? NULL : &reached);
    buckets_find(&scene->small_bodies, box_widened(reached, scene->small_reach + 0.001),
                 &scratch->near_bodies);
    draw_bodies(scan, scene, &scratch->near_bodies, own_body);
    draw_bodies(scan, scene, &scene->large_bodies, own_body);
    if (scan->spec->noise > 0)
        add_noise(scan, noise);
    scan->kernels->apply_limits(scan->beams, (float)scan->spec->min_range, (float)scan->spec->range,
                                scan->ranges);
}
