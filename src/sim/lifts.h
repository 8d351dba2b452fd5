/* The lifts of a run: their sensors, their doors as bodies, and the rides themselves. */
#pragma once

#include "sim/sim.h"

int count_landings(const Scenario *scenario);

/* After the bodies and the traffic are there. */
void lifts_start(Sim *sim);

void lifts_work(Sim *sim);

/* A second alarm can only lengthen the first. */
void sound_alarm(Sim *sim, double seconds);
