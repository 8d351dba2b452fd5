#include "fleet/lanes.h"

#include "fleet/encounter.h"

Lane lane_ahead(const Mover *mover, double length)
{
    const Navigator *navigator = &mover->robot->navigator;
    const Route *route = &navigator->route;
    Lane lane = {.half_width = robot_shape(mover->robot)->half_width};
    if (navigator_has_route(navigator)) {
        lane.begin = route_point(route, navigator->along);
        lane.end = route_point(route, navigator->along + length) + 1;
        lane.spacing = route->spacing;
    }
    return lane;
}

const RoutePoint *lane_nearest(Lane lane, Vec place)
{
    const RoutePoint *nearest = lane.begin;
    double least = INFINITY;
    for (const RoutePoint *point = lane.begin; point != lane.end; point++) {
        double distance = vec_distance_squared(point->at, place);
        if (distance < least) {
            least = distance;
            nearest = point;
        }
    }
    return nearest;
}

bool in_sight(const Mover *mover, Vec from, Vec to)
{
    return no_wall_between(mover->robot->map.walls, from, to);
}

/* The heading that a robot will have at a point of its route. */
static Frame frame_at(const Mover *mover, const RoutePoint *point)
{
    if (isnan(point->heading) || shape_is_disc(robot_shape(mover->robot)))
        return (Frame){point->at, point->direction};
    return frame_of((Pose){point->at, point->heading});
}

const RoutePoint *lane_meets(Lane lane, const Mover *mover, const Mover *body, double margin)
{
    const Shape *own = robot_shape(mover->robot), *other = robot_shape(body->robot);
    double reach = square(own->circumscribed + other->circumscribed + margin), least = NAN;
    for (const RoutePoint *point = lane.begin; point != lane.end; point++) {
        if (vec_distance_squared(point->at, body->frame.origin) >= reach)
            continue;
        if (isnan(least))
            least = lesser(margin,
                           shape_gap(own, frame_at(mover, lane.begin), other, body->frame) - 0.01);
        if (shape_gap(own, frame_at(mover, point), other, body->frame) < least &&
            in_sight(mover, point->at, body->frame.origin))
            return point;
    }
    return NULL;
}
