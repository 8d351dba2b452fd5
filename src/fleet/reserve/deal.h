/* Changes to the ledger that may involve several robots. Each succeeds whole, leaving no cycle and
 * no robot's way barred by one that would stay there, or else changes nothing. None is committed.
 */
#pragma once

#include "fleet/reserve/bend.h"

/* Enters a claim, which it takes over. Others may have to bend, halt or make way for it. Returns
 * NOBODY, or the robot that it failed on. */
int deal_enter(Ledger *ledger, int robot, Claim *claim);

/* The same for a change that is only an improvement, and so halts no one. */
bool deal_improve(Ledger *ledger, int robot, Claim *claim);

/* Gets those that stand in the robot's way out of it. */
bool deal_unbar(Ledger *ledger, int robot);

/* Reconsiders who goes first in the robot's overlaps. */
bool deal_reorder(Ledger *ledger, int robot);

/* Clears a way that the robot cannot claim yet, although it may have to make way itself for that.
 */
bool deal_clear(Ledger *ledger, int robot, const Claim *wish);

/* Both robots give up their routes, and the first moves away from the second. */
bool deal_back_off(Ledger *ledger, int robot, int wedged);

bool deal_bend(Ledger *ledger, int robot, BendRequest request);

/* The first overlap in which the robot waits for one that would stay there; NULL if none. */
const Overlap *first_bar(const Ledger *ledger, int robot);
