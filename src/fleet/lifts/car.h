/* One lift's round: open, let out, let in, shut and go. */
#pragma once

#include "fleet/lifts/desk.h"

/* One tick of it. Riders are moved by whoever owns the world, once `floor` has changed. */
void run_car(LiftDesk *desk, int number);

/* How long its present phase lasts; 0 for one that has no set length. */
int car_phase_ticks(const Car *car);

/* From 0 for shut to 1. */
double car_door_opening(const Car *car);
