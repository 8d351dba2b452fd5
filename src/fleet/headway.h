/* No robot, whatever its rank, drives up to one that is on its route. */
#pragma once

#include "fleet/traffic.h"

/* Sets the robot's speed limit, and who holds it. */
void keep_headway(const Traffic *traffic, Mover *mover);
