/* Deliveries that a day brings, made from rates and timetables. */
#pragma once

#include "base/moment.h"
#include "fleet/task_board.h"

enum { HOURS_IN_A_DAY = 24 };

typedef struct Demand {
    bool given;
    double start; /* the clock at t = 0, in seconds since midnight */
    double until;
} Demand;

typedef ARRAY(Pose) Stops;

/* What the deliveries of one flow or round have in common. */
typedef struct DemandLine {
    TaskSpec task; /* its `flow` is the name, and its `deadline` counts from the request */
    Stops from, to;
    double rates[HOURS_IN_A_DAY]; /* an hour, by the clock */
    ARRAY(double) times;          /* of rounds, by the clock */
    double every, spacing;
} DemandLine;

typedef ARRAY(TaskSpec) TaskSpecs;

/* Whether a request at that time is made at all. */
bool demand_covers(const Demand *demand, double at);

/* Whether it has a start and an end that differ. */
bool line_goes_anywhere(const DemandLine *line);

/* Each adds its tasks without ids, and is false if that would make more than `most`. */

/* A Poisson process, whose draws depend on the seed and the flow's name alone. */
bool draw_flow(const Demand *demand, const DemandLine *flow, int seed, int most, TaskSpecs *tasks);

/* At each of its times, every day, a delivery from each start to each end. */
bool lay_out_rounds(const Demand *demand, const DemandLine *round, int most, TaskSpecs *tasks);

/* The same task, asked for at a time. */
TaskSpec task_requested_at(TaskSpec task, double at);
