/* Carrying out the commands that fall due. */
#pragma once

#include "sim/sim.h"

void apply_due_commands(Sim *sim);
void place_obstacle(Sim *sim, int obstacle);
