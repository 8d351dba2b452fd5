/* The report's account of who waited for whom, and of deadlocks. */
#pragma once

#include "io/run.h"

void report_waits(cJSON *entry, const Sim *sim, int robot);
void report_deadlocks(cJSON *report, const Sim *sim);
