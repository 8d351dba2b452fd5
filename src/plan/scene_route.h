/* The stretch of route just ahead of a robot, in the frame of its local scene. */
#pragma once

#include "base/pose.h"
#include "plan/local_planner.h"

#define SCENE_ROUTE_SPACING 0.1
#define TIGHT_SPARE 0.2F
#define TIGHT_GAIN 20.0F

enum { SCENE_ROUTE_POINTS = 128 };

/* One array a quantity, for vector code. */
typedef struct SceneRoute {
    int count;
    double length;
    bool ends_at_goal;
    float x[SCENE_ROUTE_POINTS], y[SCENE_ROUTE_POINTS];
    float dx[SCENE_ROUTE_POINTS], dy[SCENE_ROUTE_POINTS];
    float facing_x[SCENE_ROUTE_POINTS], facing_y[SCENE_ROUTE_POINTS];
    float speed[SCENE_ROUTE_POINTS];
    float spare[SCENE_ROUTE_POINTS]; /* the clearance that the route itself has */
} SceneRoute;

/* As much of `look_ahead` as is left of the route, and fits. */
double scene_route_reach(const LocalRequest *request, double look_ahead);

/* With `own_bends`, its speeds leave open bends to the planner. */
void scene_route_build(SceneRoute *route, Frame frame, const LocalRequest *request,
                       double look_ahead, bool own_bends);

/* Where a point lies along the route, found from a nearby guess. */
double scene_route_project(const SceneRoute *route, Vec point, double guess);

static inline int scene_route_index(const SceneRoute *route, double along)
{
    return clamp_int(floor_int(along / SCENE_ROUTE_SPACING + 0.5), 0, route->count - 1);
}

static inline Vec scene_route_direction(const SceneRoute *route, double along)
{
    int index = scene_route_index(route, along);
    return (Vec){route->dx[index], route->dy[index]};
}

/* Past its end the route runs straight on. */
static inline Vec scene_route_position(const SceneRoute *route, double along)
{
    int index = scene_route_index(route, along);
    return vec_add(
        (Vec){route->x[index], route->y[index]},
        vec_scale(scene_route_direction(route, along), along - index * SCENE_ROUTE_SPACING));
}

/* The way to face there, as the angle nearest to `near`. */
static inline double scene_route_facing(const SceneRoute *route, double along, double near)
{
    int index = scene_route_index(route, along);
    return angle_near(vec_rough_angle((Vec){route->facing_x[index], route->facing_y[index]}), near);
}

/* How much more it matters to keep to the route, where it has so little room to spare. */
static inline float strictness(float spare)
{
    return 1 + TIGHT_GAIN * (fabsf(TIGHT_SPARE - spare) + TIGHT_SPARE - spare);
}
