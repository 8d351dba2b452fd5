/* Where a robot waits for its turn, and what the wait is called. */
#pragma once

#include "fleet/reserve/ledger.h"

/* For a long wait, the last point before its limit at which it blocks no one. */
int waiting_point(Ledger *ledger, int robot, Hold hold);

PlaceKind place_on_claim(const Ledger *ledger, int robot, int index);

WaitCause name_cause(const Ledger *ledger, const Overlap *overlap);
