/* Seeded scenarios in which mixed fleets get in each other's way. The tests run a few of each kind,
 * and bench/soak.c runs many. */
#pragma once

#include "support/trial.h"

enum { ENCOUNTER_KINDS = 8 };

const char *encounter_name(int kind);
Trial *encounter_new(int kind, int seed);
