/* What a run's mapping robots have made between them, and how true it is. */
#pragma once

#include "sim/sim.h"

bool mappers_any(const Sim *sim);
bool mappers_any_exploring(const Sim *sim);
bool mappers_have_explored(const Sim *sim); /* at least one of them */

/* A new grid as it is saved, from one robot's scans, or from those of all for NOBODY. */
Grid mappers_finished_map(const Sim *sim, int robot);

/* The share of a map's wall cells whose centres lie within 0.1 m of a wall of the world or of an
 * obstacle that stands in it; 1 if it has none. */
double mappers_true_walls(const Sim *sim, const Grid *map);
