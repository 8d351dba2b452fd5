/* Random places where the robot fits, and the budget of them, for the sampling planners. */
#pragma once

#include "plan/global_planner.h"

typedef struct Sampler {
    const GlobalRequest *request;
    const SamplingSettings *settings;
    PlanScratch *scratch;
    Box bounds; /* in nodes */
    int iterations;
    double draws, fits; /* of the uniform draws */
} Sampler;

Sampler sampler_new(const GlobalRequest *request, const SamplingSettings *settings,
                    PlanScratch *scratch);

/* Counts one more iteration without a path. False when the budget is spent or no path exists. */
bool sampler_persists(Sampler *sampler);

/* False when the draws met no free place. */
bool sampler_draw(Sampler *sampler, Vec *place);

/* An estimate of the area that it draws from. */
double sampler_free_area(const Sampler *sampler);
