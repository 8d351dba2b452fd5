/* Whether a robot could get to a place, asked of its own map before a task is made. */
#pragma once

#include "base/error.h"
#include "sim/sim.h"

/* With NOBODY for `robot`, any robot that takes tasks will do. The run is only read. */
bool can_reach(const Sim *sim, int robot, Vec place, Workspace *work, OrdError *why_not);

/* Whether a load clears the walls there, at some heading if the pose has none. */
bool load_fits(const Sim *sim, Vec size, Pose place, OrdError *why_not);
