/* What a person decides, short of the step itself: the next waypoint, a way round, and when to
 * ask who has the right of way. */
#pragma once

#include "sim/crowd.h"

void manners_review(Crowd *crowd, Person *person);
