/* A `carry` task's part of the report. */
#pragma once

#include "io/json.h"
#include "sim/sim.h"

void report_add_carry(cJSON *entry, const Sim *sim, const Task *task);
