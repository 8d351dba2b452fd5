#include "plan/route.h"

#include "plan/headings.h"

#define TURNING_SPARE 0.06 /* wanted beyond the circumscribed radius, to turn freely */
#define NARROW_SPARE 0.35  /* with less, there is no room to take a bend wide */
#define CREEP_SPEED 0.15
#define SPEED_PER_ROOM 3.5 /* m/s gained for each metre to spare beside the robot */
#define BEND_RUN_IN 0.4    /* metres over which a turn rate is built up */

static Vec direction_at(const Polyline *path, int index)
{
    return vec_unit(vec_sub(path->items[lesser_int(index + 1, path->count - 1)],
                            path->items[greater_int(index - 1, 0)]));
}

static double curvature_at(const Route *route, int index)
{
    int before = greater_int(index - 1, 0), after = lesser_int(index + 1, route->points.count - 1);
    double turn =
        vec_distance(route->points.items[before].direction, route->points.items[after].direction);
    return turn / ((after - before) * route->spacing) + 1e-6;
}

static double bend_speed(const Drive *drive, double curvature)
{
    if (drive->kind == DRIVE_HOLONOMIC)
        return sqrt(0.4 * drive->accel / curvature);
    return lesser(0.8 * drive->max_turn / curvature,
                  sqrt(drive->turn_accel * BEND_RUN_IN / curvature));
}

double route_speed_in_room(const Vehicle *vehicle, double room)
{
    return lesser(CREEP_SPEED + SPEED_PER_ROOM * greater(room - vehicle->shape.inscribed, 0),
                  vehicle->drive.max_speed);
}

static void plan_speeds(Route *route, const Vehicle *vehicle)
{
    const Drive *drive = &vehicle->drive;
    double allowed = drive->max_speed, room_allowed = allowed;
    double gain = 1.4 * drive->accel * route->spacing; /* in speed squared, braking gently */
    for (int i = route->points.count - 1; i >= 0; i--) {
        RoutePoint *point = &route->points.items[i];
        double spare = greater(point->room - vehicle->shape.inscribed, 0);
        double roomy = route_speed_in_room(vehicle, point->room);
        double round_bend = greater(CREEP_SPEED, bend_speed(drive, curvature_at(route, i)));
        point->speed = lesser(lesser(roomy, round_bend), allowed);
        point->room_speed =
            lesser(spare < NARROW_SPARE ? lesser(roomy, round_bend) : roomy, room_allowed);
        allowed = sqrt(square(point->speed) + gain);
        room_allowed = sqrt(square(point->room_speed) + gain);
    }
}

void route_build(Route *route, const Polyline *path, const Costmap *costmap, const Vehicle *vehicle,
                 double start_yaw, double goal_yaw)
{
    ARRAY_RESIZE(route->points, path->count);
    route->length = greater(polyline_length(path), 1e-9);
    route->spacing = route->length / (path->count - 1);
    const Shape *shape = &vehicle->shape;
    for (int i = 0; i < path->count; i++) {
        double room = costmap_distance(costmap, path->items[i]);
        route->points.items[i] = (RoutePoint){.at = path->items[i],
                                              .direction = direction_at(path, i),
                                              .room = room,
                                              .heading = NAN,
                                              .tight = !shape_is_disc(shape) &&
                                                       room < shape->circumscribed + TURNING_SPARE};
    }
    plan_speeds(route, vehicle);
    if (vehicle->drive.kind == DRIVE_HOLONOMIC)
        plan_headings(route, costmap, vehicle, start_yaw, goal_yaw);
}

double route_project(const Route *route, Vec point, double from, double to)
{
    double best = from, nearest = INFINITY;
    for (int i = route_index(route, from), last = route_index(route, to); i <= last; i++) {
        Vec start = route->points.items[i].at, end = route->points.items[i + 1].at;
        double fraction = segment_fraction(start, end, point);
        double distance = vec_distance_squared(vec_lerp(start, end, fraction), point);
        if (distance < nearest) {
            nearest = distance;
            best = (i + fraction) * route->spacing;
        }
    }
    return best;
}
