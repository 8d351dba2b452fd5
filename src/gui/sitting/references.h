/* Where a scenario's JSON names a robot, a station, an obstacle or a door. All work in place. */
#pragma once

#include "gui/sitting/things.h"
#include "io/json.h"

/* Puts a copy of `by` wherever the thing is named, and takes `by` over. */
void replace_references(cJSON *root, ThingKind kind, const char *name, cJSON *by);

/* Whether a command acts on that thing. */
bool command_is_about(const cJSON *command, ThingKind kind, const char *name);

/* Gives a member of an object another key, and keeps its place. */
void set_key(cJSON *item, const char *key);
