/* The service that tasks have had: how many were done, and how long they took. */
#pragma once

#include "sim/sim.h"

enum { TICKS_PER_HOUR = 3600 * TICKS_PER_SECOND, ANY_PRIORITY = -1, ANY_LIFT = -1 };

/* In seconds, and NAN when there are none. Percentiles lie on the line between two neighbours. */
typedef struct Durations {
    double mean, median, p95, max;
} Durations;

/* Of the robots that have boarded it. */
Durations lift_waits(const Sim *sim, int lift);

typedef struct Service {
    int requested, done, unfinished; /* the rest were cancelled */
    int deadlines, missed_deadlines;
    double trips_per_hour; /* of tasks that ended in the period, whenever they were requested */
    Durations wait;        /* from request until a robot first took it up */
    Durations delivery;    /* from request until it was done */
} Service;

/* Of the tasks that were requested from tick `from` to before `until`. */
Service service_between(const Sim *sim, int priority, int from, int until);

static inline Service service_so_far(const Sim *sim, int priority)
{
    return service_between(sim, priority, 0, sim->tick);
}

bool task_is_late(const Sim *sim, const Task *task);
