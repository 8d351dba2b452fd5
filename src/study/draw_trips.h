/* A fleet's tasks, drawn between stations by a run's seed. */
#pragma once

#include "io/settings.h"

/* The lists belong to the suite's JSON, and are NULL when left out. */
typedef struct TripDraw {
    int count; /* for each robot; 0 draws nothing */
    const cJSON *stations, *priorities;
    double wait, start_within;
    bool go_home;
} TripDraw;

extern const Setting trip_draw_settings[];

/* Adds to the tasks of that scenario's JSON. */
bool draw_trips(const TripDraw *draw, int seed, cJSON *scenario, OrdError *error);
