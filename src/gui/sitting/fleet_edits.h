/* What editing must do about `fleet`, `chargers`, `parking` and `demand`. */
#pragma once

#include "io/document.h"

/* Moves the fleet's robots into `robots`, in the same order, so that each can be changed alone. */
void spell_out_fleet(cJSON *root, const Scenario *scenario);

/* The object that a robot was read from: its own, or its fleet's. */
cJSON *robot_description(const cJSON *root, int robot);

/* Puts a copy of `by` wherever chargers, parking or demand name the station. */
void replace_station_in_dispatch(cJSON *root, const char *name, const cJSON *by);
