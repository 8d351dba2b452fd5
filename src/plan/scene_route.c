#include "plan/scene_route.h"

/* After a tight place the heading changes gently, or a planner would start early. */
#define EASE_OUT 1.2
#define EASE_TURN 0.1

double scene_route_reach(const LocalRequest *request, double look_ahead)
{
    double most = (SCENE_ROUTE_POINTS - 2) * SCENE_ROUTE_SPACING;
    return clamp(request->route->length - request->along, 0, lesser(look_ahead, most));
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

void scene_route_build(SceneRoute *route, Frame frame, const LocalRequest *request,
                       double look_ahead, bool own_bends)
{
    const Route *whole = request->route;
    const Vehicle *vehicle = request->around->vehicle;
    route->length = scene_route_reach(request, look_ahead);
    route->ends_at_goal = request->along + route->length >= whole->length - 1e-6;
    route->count = floor_int(route->length / SCENE_ROUTE_SPACING + 0.5) + 1;
    double heading = NAN, last_tight = -INFINITY;
    for (int i = 0; i < route->count; i++) {
        double along = request->along + i * SCENE_ROUTE_SPACING;
        const RoutePoint *point = route_point(whole, along);
        Vec direction = vec_unrotate(point->direction, frame.axis);
        Vec at = vec_add(frame_to_local(frame, route_position(whole, along)),
                         vec_scale(direction, greater(along - whole->length, 0)));
        if (i == 0 || point->tight || along > last_tight + EASE_OUT)
            heading = point->heading;
        else
            heading += clamp(wrap_angle(point->heading - heading), -EASE_TURN, EASE_TURN) *
                       (along > last_tight + EASE_OUT / 3);
        last_tight = point->tight ? along : last_tight;
        Vec facing = isnan(heading) ? direction : vec_unrotate(vec_heading(heading), frame.axis);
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
