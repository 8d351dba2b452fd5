/* Mapping robots in a scenario and in the report. */
#pragma once

#include "io/run.h"
#include "io/settings.h"

/* Checks a robot's keys against each other, and turns `explore` into a worker that explores. */
bool resolve_mapping(Reader *reader, RobotSpec *spec);

/* Adds `map` to a mapping robot's entry. */
void report_mapping(cJSON *entry, const Sim *sim, int robot);

/* The same for people. */
void summarise_mapping(Text *text, const Sim *sim, int robot);
