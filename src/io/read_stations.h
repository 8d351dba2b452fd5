/* A scenario's `stations`, and those of its floors. */
#pragma once

#include "io/settings.h"

extern const Form stations_form;

SettingReader read_stations;

/* A floor's stations join the scenario's own, each with the floor's name, so that all are kept in
 * one place. */
bool gather_stations(Reader *reader, cJSON *floor, const char *name);
