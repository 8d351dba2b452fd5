/* The obstacles of a run, as commands put them down and take them away. */
#pragma once

#include "sim/sim.h"

void place_obstacle(Sim *sim, int obstacle);

/* Carries out `add_obstacle` or `remove_obstacle`, or refuses it. */
void change_obstacle(Sim *sim, const Command *command);

/* Makes room for those that the scenario holds and the run does not yet. */
void adopt_new_obstacles(Sim *sim);
