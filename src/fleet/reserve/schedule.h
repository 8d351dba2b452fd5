/* When each robot is expected where. Times only advise the order of passage; nothing safe rests on
 * them. */
#pragma once

#include "fleet/reserve/ledger.h"

/* Sets `free` and `due` along the robot's claim, as if it went first everywhere. */
void schedule_alone(Ledger *ledger, int robot);

/* The same behind those that go first, with its `lateness` and `delayer`. Returns the overlap that
 * delays it most on the leg in hand, if any does. */
Overlap *schedule_in_order(Ledger *ledger, int robot);

/* How much later one side gets through if it goes second; negative when it has time in hand. */
double delay_if_second(const Ledger *ledger, const Overlap *overlap, int side);
