/* People at doors. They stop clear of the swing, open the door, and hold it until they are through.
 * They have no keys, and shut nothing behind them. */
#pragma once

#include "sim/crowd.h"

/* True when a door has set the person's step for this tick. */
bool person_minds_doors(Crowd *crowd, Person *person);
