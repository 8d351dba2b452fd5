/* One tick's problem, laid out for planners that try many poses: a small field of distances to
 * walls and lidar points alike, the route ahead, and what moves. All is in the scene's own frame,
 * which lies along the map's cells. */
#pragma once

#include "base/pose.h"
#include "plan/local_planner.h"
#include "plan/probes.h"

#include <stdint.h>

#define SCENE_ROUTE_SPACING 0.1
enum { SCENE_ROUTE_POINTS = 128, SCENE_TRACKS = 8 };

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

typedef struct SceneField {
    int columns, rows; /* `columns` is whole vectors */
    double spacing;
    float cap; /* greater distances read as this */
    ARRAY(float) distances;
    ARRAY(float) squares;    /* working memory */
    ARRAY(uint32_t) corners; /* a square's four distances in one word, a byte each, 255 at `cap` */
} SceneField;

/* Zeroed is ready. */
typedef struct LocalScene {
    Frame frame;
    Pose pose;
    Twist twist;
    const Drive *drive;
    bool holonomic;
    const struct PlanKernels *kernels;
    SceneField field;
    SceneRoute route;
    Probes probes;
    ObstacleTrack tracks[SCENE_TRACKS];
    int track_count;
} LocalScene;

typedef struct SceneOptions {
    double look_ahead; /* along the route */
    double side_room;  /* how far off it the planner may look */
    double clearance;  /* the most that it cares about */
    FootprintModel footprint;
} SceneOptions;

/* A planner that predicts gets tracks in place of moving points, and speeds that leave bends to it.
 */
void scene_build(LocalScene *scene, const LocalRequest *request, SceneOptions options);
void local_scene_free(LocalScene *scene);

/* A value and its gradient in the plane. */
typedef struct Slope {
    double value;
    Vec gradient;
} Slope;

Slope scene_distance(const LocalScene *scene, Vec at);
double scene_clearance(const LocalScene *scene, Pose pose);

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
    return 1 + 20 * (fabsf(0.2F - spare) + 0.2F - spare);
}

/* Where a point lies along the route, found from a nearby guess. */
double scene_route_project(const SceneRoute *route, Vec point, double guess);
