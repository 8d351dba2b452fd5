/* Telling who waits for whom and for what, and adding it up. */
#pragma once

#include "fleet/traffic.h"

/* Once a tick. `other` is the robot that it stands waiting for, or NOBODY. */
void log_wait(Traffic *traffic, Mover *mover, int other);

/* A pause too brief to be worth telling of is not yet a wait. */
bool mover_waits(const Mover *mover);
