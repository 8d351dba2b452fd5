/* One row of the trace, for each kind of thing that moves. */
#pragma once

#include "io/run.h"

typedef struct TraceRow {
    const char *kind, *name;
    Pose pose;
    Twist twist;
    const char *state; /* may be NULL */
    const double *joints;
    int joint_count;
} TraceRow;

void trace_row(Text *text, const Sim *sim, const TraceRow *row);

/* A row for each door, and for each hand that is in use. */
void trace_doors(Text *text, const Sim *sim);
