/* The `move_by_hand` command: the one way that a robot gets anywhere without driving. */
#pragma once

#include "sim/sim.h"

/* It is refused unless the robot is free and the place is. No estimator is told. */
void move_by_hand(Sim *sim, const Command *command);
