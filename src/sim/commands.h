/* Carrying out the commands that fall due. */
#pragma once

#include "sim/sim.h"

void apply_due_commands(Sim *sim);

/* Makes room for the tasks that the scenario holds and the run does not yet. */
void adopt_new_tasks(Sim *sim);
