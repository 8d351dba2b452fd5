#include "map/lift.h"

#define SHAFT_WALL 0.1
#define DEEPEST_REVEAL 0.5 /* of the wall that a doorway goes through */
#define NARROWEST_DOOR 0.3
#define DOOR_PLAY 0.06 /* on each side of a robot */
#define GATE 0.6
#define APRON_DEPTH 1.8
#define APRON_SPREAD 0.25 /* past each side of the doorway */
#define PROBE 0.01
#define DRIVING_SECONDS 14.0 /* in, round and out */

/* What a cell must become, by where its centre is in the landing's frame. */
static int built_cell(const LiftSpec *lift, Vec at, double wall, int cell)
{
    double side = fabs(at.y) - lift->width / 2, back = -at.x - lift->depth;
    if (at.x < 0 && side < 0 && back < 0)
        return cell == CELL_OCCUPIED ? cell : CELL_FREE;
    if (at.x >= 0 && at.x < DEEPEST_REVEAL && fabs(at.y) < lift->cut_width / 2)
        return CELL_FREE;
    bool is_jamb = at.x >= 0 && (side >= 0 || lift->cut_width > 0);
    return side < wall && back < wall && at.x < wall && (at.x < 0 || is_jamb) ? CELL_OCCUPIED
                                                                              : cell;
}

static void build_shaft(const LiftSpec *lift, const Landing *landing, Grid *world)
{
    double wall = greater(SHAFT_WALL, 1.5 * world->resolution);
    CellBox box = grid_cells_under(
        world, box_around(landing->frame.origin, lift->depth + lift->width + 2 * wall));
    for (int y = greater_int(box.y0, 0); y < lesser_int(box.y1, world->height); y++) {
        for (int x = greater_int(box.x0, 0); x < lesser_int(box.x1, world->width); x++) {
            Vec at = frame_to_local(landing->frame, grid_to_world(world, (Vec){x + 0.5, y + 0.5}));
            int8_t *cell = &grid_row(world, y)[x];
            *cell = (int8_t)built_cell(lift, at, wall, *cell);
        }
    }
}

static bool leads_out(const Landing *landing, const Grid *world, double across)
{
    for (int i = 1; i * PROBE < DEEPEST_REVEAL; i++) {
        Vec cell = grid_from_world(world, frame_to_world(landing->frame, (Vec){i * PROBE, across}));
        if (grid_solid(world, floor_int(cell.x), floor_int(cell.y)))
            return false;
    }
    return true;
}

/* The widest gap in the car's front. */
static void measure_opening(const LiftSpec *lift, Landing *landing, const Grid *world)
{
    for (int i = 0, run = 0; (i + 0.5) * PROBE < lift->width; i++) {
        run = leads_out(landing, world, (i + 0.5) * PROBE - lift->width / 2) ? run + 1 : 0;
        if (run * PROBE > landing->door_width) {
            landing->door_width = run * PROBE;
            landing->door_middle = (i + 1 - run / 2.0) * PROBE - lift->width / 2;
        }
    }
}

bool landing_build(const LiftSpec *lift, Landing *landing, const Floors *floors, Grid *world,
                   OrdError *error)
{
    const char *floor = floor_name(floors, landing->floor);
    Pose car = {floor_to_world(floors, landing->floor, lift->pose.at), lift->pose.yaw};
    double slack = lesser(2 * world->resolution, LIFT_WALL_GAP);
    Shape inside = shape_box(lift->depth - slack, lift->width - slack);
    if (floor_at(floors, car.at) != landing->floor || grid_overlaps(world, &inside, car))
        return FAIL(error,
                    "on floor \"%s\" the car is in a wall or off the map; \"pose\" is its centre "
                    "on every floor, and \"size\" is its inside",
                    floor);
    landing->frame = frame_of(car);
    landing->frame.origin = frame_to_world(landing->frame, (Vec){lift->depth / 2, 0});
    build_shaft(lift, landing, world);
    measure_opening(lift, landing, world);
    return landing->door_width >= NARROWEST_DOOR ||
           FAIL(error,
                "on floor \"%s\" a wall is across the car's front; the yaw in \"pose\" points out "
                "of the door, and \"door_width\" cuts a doorway that the map lacks",
                floor);
}

const Landing *lift_landing(const LiftSpec *lift, int floor)
{
    ARRAY_EACH (landing, lift->landings)
        if (landing->floor == floor)
            return landing;
    return NULL;
}

bool lift_takes(const LiftSpec *lift, const Shape *shape)
{
    ARRAY_EACH (landing, lift->landings)
        if (landing->door_width < 2 * (shape->half_width + DOOR_PLAY))
            return false;
    return lift->width >= 2 * (shape->circumscribed + LIFT_WALL_GAP) &&
           lift->depth >= 2 * shape->circumscribed + LIFT_WALL_GAP + LIFT_DOOR_GAP;
}

/* Half the time, the car has first to come from the other end. */
double lift_expected_seconds(const LiftSpec *lift, int from_floor, int to_floor)
{
    return 1.5 * lift_ride_seconds(lift, from_floor, to_floor) + 3 * lift->door_time +
           DRIVING_SECONDS;
}

static double distance_to_box(Box box, Vec at)
{
    return vec_distance(
        at, (Vec){clamp(at.x, box.low.x, box.high.x), clamp(at.y, box.low.y, box.high.y)});
}

double car_distance(const LiftSpec *lift, const Landing *landing, Vec world)
{
    return distance_to_box(
        (Box){{-lift->depth, -lift->width / 2}, {LIFT_DOOR_THICKNESS, lift->width / 2}},
        frame_to_local(landing->frame, world));
}

bool landing_needs(const Landing *landing, Vec world, double radius)
{
    double half = landing->door_width / 2 + APRON_SPREAD;
    Box apron = {{0, landing->door_middle - half}, {APRON_DEPTH, landing->door_middle + half}};
    return distance_to_box(apron, frame_to_local(landing->frame, world)) <= radius;
}

bool cars_hold(const LiftSpecs *lifts, Vec world, double radius)
{
    ARRAY_EACH (lift, *lifts)
        ARRAY_EACH (landing, lift->landings)
            if (car_distance(lift, landing, world) <= radius)
                return true;
    return false;
}

bool lifts_need(const LiftSpecs *lifts, Vec world, double radius)
{
    ARRAY_EACH (lift, *lifts)
        ARRAY_EACH (landing, lift->landings)
            if (landing_needs(landing, world, radius))
                return true;
    return cars_hold(lifts, world, 0);
}

Vec landing_gate(const Landing *landing)
{
    return frame_to_world(landing->frame, (Vec){GATE, landing->door_middle});
}

void lifts_free(LiftSpecs *lifts)
{
    ARRAY_EACH (lift, *lifts)
        free(lift->landings.items);
    free(lifts->items);
}
