/* One tick's problem, laid out for planners that try many poses: a small field of distances to
 * walls and lidar points alike, the route ahead, and what moves. All is in the scene's own frame,
 * which lies along the map's cells. */
#pragma once

#include "plan/local_planner.h"
#include "plan/probes.h"
#include "plan/scene_route.h"

#include <stdint.h>

enum { SCENE_TRACKS = 8 };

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
