/* A hospital's own log of trips, as a CSV table with a header. */
#pragma once

#include "io/settings.h"

/* Returns the list that `demand.log` could have been, having given each item to `read_trip`; NULL
 * on failure. `written` is the table's path as the scenario gives it. */
cJSON *read_trip_table(Reader *reader, const char *written, SettingReader *read_trip, void *target);
