/* Carrying out the commands that fall due. */
#pragma once

#include "sim/sim.h"

void apply_due_commands(Sim *sim);
void place_obstacle(Sim *sim, int obstacle);

/* Make room for what the scenario holds and the run does not yet. */
void adopt_new_tasks(Sim *sim);
void adopt_new_obstacles(Sim *sim);
