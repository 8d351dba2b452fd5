/* Mapping robots in a scenario, in the report, and in the files of --save-map. */
#pragma once

#include "io/run.h"
#include "io/settings.h"

extern const OutputFormat map_format;

/* Checks a robot's keys against each other, and turns `explore` into a worker that explores. */
bool resolve_mapping(Reader *reader, RobotSpec *spec);

/* Adds `map` to a mapping robot's entry. */
void report_mapping(cJSON *entry, const Sim *sim, int robot);

/* The same for people. */
void summarise_mapping(Text *text, const Sim *sim, int robot);
