/* The ways to share the pool of tasks among robots. */
#pragma once

#include "fleet/dispatch/dispatch.h"

/* By the scenario's policy. The bidders must be as their robots are now. */
void assign_pool(Dispatcher *dispatcher);

/* Whether the `batch` policy matches robots and tasks at this tick. */
bool batch_is_due(const Dispatcher *dispatcher);
