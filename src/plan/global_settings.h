/* The tuning of the global planners. */
#pragma once

#include <stdbool.h>

typedef struct ThetaSettings {
    double heuristic_weight;
} ThetaSettings;

typedef struct HybridSettings {
    double turning_radius;
    bool reverse, turn_on_spot;
    double cell;
    int headings;
    double reverse_cost, cusp_cost, turn_cost;
    double heuristic_weight;
    double curve_reach;
    int max_expansions;
} HybridSettings;

typedef struct SamplingSettings {
    double narrow_share;
    int max_iterations;
} SamplingSettings;

typedef struct RrtSettings {
    SamplingSettings sampling;
    double step, goal_bias;
    int neighbours;
} RrtSettings;

typedef struct RrtStarSettings {
    RrtSettings tree;
    int iterations; /* after the first path is found */
    double rewire_factor;
} RrtStarSettings;

typedef struct PrmSettings {
    SamplingSettings sampling;
    int samples, neighbours;
} PrmSettings;

typedef struct GlobalSettings {
    bool smooth;
    ThetaSettings theta_star;
    HybridSettings hybrid_astar;
    RrtSettings rrt;
    RrtStarSettings rrt_star;
    PrmSettings prm;
} GlobalSettings;

extern const GlobalSettings default_global_settings;
