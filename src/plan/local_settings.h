/* Every local planner's parameters. docs/keys.md says what each means. */
#pragma once

#include "plan/probes.h"

typedef enum LocalPlannerKind {
    LOCAL_PURSUIT,
    LOCAL_DWA,
    LOCAL_ROLLOUT,
    LOCAL_TEB,
    LOCAL_MPC,
    LOCAL_MPPI,
    LOCAL_APF,
} LocalPlannerKind;

/* The built-in ones, then any that were added, then NULL. */
extern const char *local_planner_names[];

typedef struct PursuitSettings {
    double lookahead_time, min_lookahead, max_lookahead;
    double rotate_angle;
    double collision_time;
} PursuitSettings;

/* For dwa, and for rollout. */
typedef struct VelocitySettings {
    double horizon;
    int speed_samples, turn_samples;
    double path_weight, heading_weight, speed_weight, clearance_weight;
} VelocitySettings;

typedef struct TebSettings {
    double dt, dt_hysteresis;
    int inner_iterations, outer_iterations;
    double look_ahead, via_spacing, clearance;
    int classes;
    FootprintModel footprint;
    double time_weight, speed_weight, accel_weight;
    double nonholonomic_weight, forward_weight, obstacle_weight, via_weight;
} TebSettings;

typedef struct MpcSettings {
    int stages;
    double dt;
    int inner_iterations, outer_iterations;
    double clearance;
    double lag_weight, path_weight, heading_weight, rate_weight;
} MpcSettings;

typedef struct MppiSettings {
    int rollouts, steps;
    double temperature;
    double speed_noise, turn_noise;
    double progress_weight, path_weight, heading_weight, clearance_weight, control_weight;
} MppiSettings;

typedef struct ApfSettings {
    double lookahead, influence, repulsion;
} ApfSettings;

typedef struct LocalSettings {
    LocalPlannerKind planner;
    PursuitSettings pursuit;
    VelocitySettings dwa, rollout;
    TebSettings teb;
    MpcSettings mpc;
    MppiSettings mppi;
    ApfSettings apf;
} LocalSettings;

extern const LocalSettings default_local_settings;
