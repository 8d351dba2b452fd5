/* From the contacts that the world reports to counts and events. */
#pragma once

#include "sim/sim.h"

/* Only what a robot or a payload touches counts. */
void count_collision(Sim *sim, Contact contact);
