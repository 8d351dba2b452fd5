/* What the report, the summary and the trace say of robots that must work out where they are. */
#pragma once

#include "io/run.h"

/* Adds to a robot's entry; nothing if it is told its true pose. */
void report_estimate(cJSON *entry, const Sim *sim, int robot);

void summarise_estimate(Text *text, const Sim *sim, int robot);
void trace_estimates(Text *text, const Sim *sim);
