/* What a door can tell of those who move about it. */
#pragma once

#include "sim/sim.h"

/* Sets whether anyone is in the way of its opening, and of its shutting. */
void sense_swing(Sim *sim, int door);

/* Whether someone who has no route in the fleet's hands is making for the doorway. */
bool senses_comer(const Sim *sim, int door);
