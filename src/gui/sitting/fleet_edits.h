/* What editing must do about a scenario's `fleet`. */
#pragma once

#include "io/document.h"

/* Moves the fleet's robots into `robots`, in the same order, so that each can be changed alone. */
void spell_out_fleet(cJSON *root, const Scenario *scenario);

/* The object that a robot was read from: its own, or its fleet's. */
cJSON *robot_description(const cJSON *root, int robot);
