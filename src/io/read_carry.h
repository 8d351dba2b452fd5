/* A `carry` task's own keys, and the scenario's `carrying` settings. */
#pragma once

#include "io/settings.h"

extern const Setting carry_settings[], job_settings[];
extern const Form carriers_form;

/* `task` holds the keys that all tasks share. */
bool read_carry(Reader *reader, cJSON *value, TaskSpec *task);
