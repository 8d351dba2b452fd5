/* A smooth path made ready to drive: with its room, headings and speeds. */
#pragma once

#include "base/drive.h"
#include "plan/grid_search.h"

typedef struct RoutePoint {
    Vec at;
    Vec direction;
    double room;       /* from here to the nearest obstacle, when it was planned */
    double heading;    /* for a holonomic robot to hold; NAN for any */
    double speed;      /* the most from which all that follows can be driven */
    double room_speed; /* the same, for a planner that sees to open bends itself */
    bool tight;        /* too little room to turn round */
} RoutePoint;

typedef struct Route {
    ARRAY(RoutePoint) points; /* evenly spaced; none, or two and more */
    double spacing, length;
} Route;

typedef struct Vehicle {
    Shape shape;
    Drive drive;
    double view; /* the widest angle from straight ahead at which it sees where it goes */
} Vehicle;

/* `path` is evenly spaced. `goal_yaw` may be NAN. */
void route_build(Route *route, const Polyline *path, const Costmap *costmap, const Vehicle *vehicle,
                 double start_yaw, double goal_yaw);

/* The most that a robot drives at with so much room, on a straight. */
double route_speed_in_room(const Vehicle *vehicle, double room);

/* How far along the route its nearest point to `point` lies, looking between `from` and `to`. */
double route_project(const Route *route, Vec point, double from, double to);

/* The last point at or before `along`, short of the very last. */
static inline int route_index(const Route *route, double along)
{
    return clamp_int(floor_int(along / route->spacing), 0, route->points.count - 2);
}

static inline const RoutePoint *route_point(const Route *route, double along)
{
    return &route->points.items[clamp_int(floor_int(along / route->spacing + 0.5), 0,
                                          route->points.count - 1)];
}

static inline Vec route_position(const Route *route, double along)
{
    int index = route_index(route, along);
    const RoutePoint *point = &route->points.items[index];
    return vec_lerp(point[0].at, point[1].at, clamp(along / route->spacing - index, 0, 1));
}
