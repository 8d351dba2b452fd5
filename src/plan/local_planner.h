/* What every local planner is asked and answers, ten times a second. */
#pragma once

#include "plan/surroundings.h"

typedef enum LocalPlannerKind { LOCAL_PURSUIT, LOCAL_DWA } LocalPlannerKind;

extern const char *const local_planner_names[];

typedef struct PursuitSettings {
    double lookahead_time, min_lookahead, max_lookahead;
    double rotate_angle;
    double collision_time;
} PursuitSettings;

typedef struct DwaSettings {
    double horizon;
    int speed_samples, turn_samples;
    double path_weight, heading_weight, speed_weight, clearance_weight;
} DwaSettings;

typedef struct LocalSettings {
    LocalPlannerKind planner;
    PursuitSettings pursuit;
    DwaSettings dwa;
} LocalSettings;

extern const LocalSettings default_local_settings;

typedef struct LocalRequest {
    const LocalSettings *settings;
    const Surroundings *around;
    const Route *route;
    double along; /* the robot's place on the route */
    Pose pose;
    Twist twist;
    double speed_limit; /* from the route, the goal, traffic and the lidar's reach */
} LocalRequest;

/* Zero when the planner finds no way on. */
typedef Twist LocalPlanner(const LocalRequest *request);

LocalPlanner pursuit_steer, dwa_steer;

Twist local_steer(const LocalRequest *request);

/* How far a holonomic robot has to turn to the heading that its route asks for. */
double local_heading_error(const LocalRequest *request);
