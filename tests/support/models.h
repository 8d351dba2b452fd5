/* The built-in robots' names and outer sizes, for tests that try them all. */
#pragma once

typedef struct ModelSize {
    const char *name;
    double length, width;
} ModelSize;

enum { MODEL_COUNT = 7, LOCAL_PLANNER_COUNT = 2 };

static const ModelSize model_sizes[MODEL_COUNT] = {
    {"pmb2", 0.54, 0.54},   {"ridgeback", 0.96, 0.793}, {"pr2", 0.668, 0.668},
    {"triorb", 0.48, 0.51}, {"jackal", 0.458, 0.416},   {"p3dx", 0.5, 0.5},
    {"compact", 0.5, 0.3}};
