/* Where a building's doors and lift doors are when shut, which its robots know as they know its
 * map. */
#pragma once

#include "localise/likelihood_field.h"
#include "sim/scenario.h"

void add_shut_doors(LikelihoodField *field, const Scenario *scenario);

/* The same for two scenarios only if they add the same. */
uint64_t hash_shut_doors(const Scenario *scenario);
