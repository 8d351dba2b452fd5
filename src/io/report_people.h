/* The report's `person`. */
#pragma once

#include "io/json.h"
#include "sim/sim.h"

void report_add_people(cJSON *report, const Sim *sim);
