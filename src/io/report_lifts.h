/* The report's figures on lifts. A scenario without lifts has none. */
#pragma once

#include "io/json.h"
#include "sim/sim.h"

void report_lifts(cJSON *report, const Sim *sim);

/* Adds `lifts` to a robot's entry. */
void report_rides(cJSON *entry, const Sim *sim, int robot);
