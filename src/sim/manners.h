/* What a person decides, short of the step itself: the next waypoint, a way round, and who goes
 * first where two cannot pass. */
#pragma once

#include "sim/crowd.h"

void manners_review(Crowd *crowd, Person *person);
