/* The zones of a run, and what its robots are told of them and of its people. */
#pragma once

#include "sim/sim.h"

/* Once the robot is in the world. */
void premises_brief_robot(Sim *sim, int number);

/* Tells of each robot whose centre has entered or left a zone. */
void premises_watch_zones(Sim *sim);
