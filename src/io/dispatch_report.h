/* What the report says of the dispatcher and the batteries. */
#pragma once

#include "io/json.h"
#include "sim/sim.h"

void report_add_dispatch(cJSON *report, const Sim *sim);
void report_add_choice(cJSON *entry, const Sim *sim, const Task *task);
void report_add_battery(cJSON *entry, const Sim *sim, int robot);

/* For people; nothing where there is nothing to tell. */
void summarise_dispatch(Text *text, const Sim *sim);

/* A flat battery fails a run that has batteries and no `expect`. */
void expect_no_flat_battery(cJSON *usual, const Sim *sim);

/* Why the dispatcher chose the task's robot, in a sentence or two; nothing if it has not chosen. */
void explain_choice(Text *text, const Sim *sim, const Task *task);
