#include "robot/mapping.h"

#include "base/keep.h"
#include "robot/doors/errands.h"
#include "robot/navigator.h"

#define LEAST_CAP 2.0 /* no one asks how far off a wall is beyond this, unless to inflate it */
#define PASSING_MARGIN 0.08
#define PAST_LEAF 0.03
#define LARGE_CORRECTION 0.1
#define LOST_ROOM 0.06
enum { REFRESH_TICKS = 15, FAR_MARK_TICKS = 600 };

static bool has_keep_out(const Robot *robot)
{
    if (robot->zoning.zones)
        ARRAY_EACH (zone, *robot->zoning.zones)
            if (zone->keep_out)
                return true;
    return false;
}

static void fill_keep_out(const void *zones, Grid *part)
{
    ARRAY_EACH (zone, *(const Zones *)zones)
        if (zone->keep_out)
            zone_fill(zone, part);
}

static bool has_outgrown_fields(const Mapping *mapping)
{
    const Grid *grid = &mapping_occupancy(mapping)->grid;
    return mapping->walls.columns != grid->width + 1 || mapping->walls.rows != grid->height + 1;
}

static bool route_has_lost_room(const Robot *robot)
{
    const Navigator *navigator = &robot->navigator;
    const Route *route = &navigator->route;
    if (!navigator_has_route(navigator))
        return false;
    const Shape *shape = robot_shape(robot);
    for (int i = route_index(route, navigator->along); i < route->points.count; i++) {
        const RoutePoint *point = &route->points.items[i];
        double room = field_distance(robot->map.walls, point->at);
        if (room < lesser(point->room - 0.01, shape->inscribed + 0.02) ||
            room < lesser(point->room - LOST_ROOM, shape->circumscribed + 2 * LOST_ROOM))
            return true;
    }
    return false;
}

/* Marks stand in for the map until it has caught up, and for what it does not hold. */
static void drop_marks(Marks *marks, const DistanceField *walls, int oldest)
{
    ARRAY_KEEP(mark, *marks,
               mark->seen >= oldest && field_distance(walls, mark->at) > MAP_RESOLUTION);
}

void mapping_refresh(Robot *robot, int tick)
{
    Mapping *mapping = robot->mapping;
    Occupancy *map = &mapping->slam->atlas.occupancy;
    CellBox changed = occupancy_cells(map, map->changed);
    mapping->refreshed_at = tick;
    if (changed.x0 >= changed.x1)
        return;
    map->changed = box_empty();
    bool fenced = robot->map.keep_out != robot->map.walls;
    if (has_outgrown_fields(mapping)) {
        field_free(&mapping->walls);
        field_free(&mapping->keep_out);
        mapping->walls = field_of_corners(&map->grid);
        if (fenced)
            mapping->keep_out = field_of_corners(&map->grid);
    }
    const Inflation *inflation = &robot->spec->navigation.inflation;
    double cap = greater(LEAST_CAP, robot_shape(robot)->circumscribed + inflation->padding +
                                        inflation->reach + 2 * MAP_RESOLUTION);
    field_refresh(&mapping->walls, &map->grid, changed, cap, NULL, NULL);
    if (fenced)
        field_refresh(&mapping->keep_out, &map->grid, changed, cap, fill_keep_out,
                      robot->zoning.zones);
    mapping->route_is_stale |= route_has_lost_room(robot);
    drop_marks(&robot->obstacles.near, &mapping->walls, 0);
    drop_marks(&robot->obstacles.far, &mapping->walls, tick - FAR_MARK_TICKS);
}

Estimator *mapping_begin(Robot *robot)
{
    const LocalisationSpec *spec = &robot->spec->localisation;
    Estimator *estimator =
        slam_new(robot->pose, robot_drive(robot)->kind, &spec->noise, spec->closes_loops);
    Mapping *mapping = robot->mapping = NEW(Mapping);
    mapping->slam = (Slam *)estimator;
    if (robot->spec->behaviour == BEHAVIOUR_TASKS) {
        robot->map =
            (KnownMap){&mapping->walls, has_keep_out(robot) ? &mapping->keep_out : &mapping->walls};
        mapping_refresh(robot, -REFRESH_TICKS);
    }
    return estimator;
}

void mapping_free(Mapping *mapping)
{
    if (!mapping)
        return;
    field_free(&mapping->walls);
    field_free(&mapping->keep_out);
    free(mapping->near_doors.items);
    free(mapping->explorer.given_up.items);
    free(mapping);
}

/* The margin is slight at the hinge and at a shut leaf's tip, so that the frame is mapped. */
static bool is_on_leaf(const Door *door, Vec at, double margin)
{
    const DoorSpec *spec = door->spec;
    margin += fabs(door->rate) * spec->width * TICK;
    if (vec_distance_squared(at, spec->hinge) > square(spec->width + margin))
        return false;
    Vec local = frame_to_local(door_leaf_frame(spec, door->angle), at);
    double tip = door->angle > margin ? margin : PAST_LEAF;
    return local.x > -PAST_LEAF && local.x < spec->width + tip && fabs(local.y) < margin;
}

bool mapping_suspects_door(const Robot *robot, Vec at)
{
    for (int i = 0; i < robot->doors.count; i++) {
        const Door *door = &robot->doors.doors[i];
        if (!door->is_open && is_on_leaf(door, at, robot->mapping->margin))
            return true;
    }
    return false;
}

/* Robots of the fleet, door leaves, and people whom it has seen walk. */
static bool is_passing(const void *context, Vec at)
{
    const Robot *robot = context;
    const Mapping *mapping = robot->mapping;
    ARRAY_EACH (peer, robot->orders.peers)
        if (peer_explains(peer, at, mapping->margin))
            return true;
    ARRAY_EACH (door, mapping->near_doors)
        if (is_on_leaf(&robot->doors.doors[*door], at, mapping->margin))
            return true;
    ARRAY_EACH (figure, robot->obstacles.figures.all)
        if (vec_dot(figure->heading, figure->heading) > 0 &&
            vec_distance_squared(at, vec_add(figure->at, vec_scale(figure->velocity, TICK))) <
                square(PERSON_RADIUS + mapping->margin))
            return true;
    return false;
}

static void prepare_sieve(Robot *robot)
{
    Mapping *mapping = robot->mapping;
    mapping->margin = PASSING_MARGIN + 4 * robot->spec->lidar.noise + robot->belief.leeway;
    mapping->near_doors.count = 0;
    for (int i = 0; i < robot->doors.count; i++) {
        const DoorSpec *door = robot->doors.doors[i].spec;
        if (vec_distance(door->hinge, robot->pose.at) < MAPPING_RANGE + door->width + 1)
            ARRAY_PUSH(mapping->near_doors, i);
    }
    mapping->slam->sieve = (Sieve){is_passing, robot};
}

/* Returns whether its pose has jumped. Its marks were placed by the old one. */
static bool tell_of_refit(Robot *robot, bool closed_loop)
{
    Mapping *mapping = robot->mapping;
    ARRAY_PUSH(robot->events, (Event){.kind = closed_loop ? "loop_closed" : "map_squared",
                                      .robot = robot->spec->name,
                                      .measure = "correction",
                                      .value = mapping->slam->correction,
                                      .has_place = true,
                                      .place = robot->pose.at});
    if (mapping->slam->correction < LARGE_CORRECTION)
        return false;
    robot->obstacles.near.count = robot->obstacles.far.count = 0;
    return mapping->route_is_stale = true;
}

void mapping_observe(Robot *robot, Workspace *work)
{
    Mapping *mapping = robot->mapping;
    prepare_sieve(robot);
    const Slam *slam = mapping->slam;
    int loops = slam->loops, refits = slam->refits;
    belief_observe(robot);
    bool jumped = slam->refits > refits && tell_of_refit(robot, slam->loops > loops);
    if (!robot->map.walls)
        return;
    if (robot_has_job(robot))
        occupancy_cover(&mapping->slam->atlas.occupancy,
                        box_around(robot_destination(robot).at, 0));
    if (robot->state == STATE_RECOVER_CLEAR)
        robot->obstacles.far.count = 0;
    if (jumped || has_outgrown_fields(mapping) ||
        work->tick - mapping->refreshed_at >= REFRESH_TICKS)
        mapping_refresh(robot, work->tick);
    if (robot_is_exploring(robot))
        explore_choose(robot, work);
}

double mapping_area(const Mapping *mapping)
{
    return (double)grid_count(&mapping_occupancy(mapping)->grid, CELL_FREE) *
           square(MAP_RESOLUTION);
}
