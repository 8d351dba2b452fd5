/* Shifting a leg sideways: to the right of oncoming robots, and round those that stand. */
#pragma once

#include "fleet/reserve/ledger.h"

bool can_bend(const Ledger *ledger, int robot);

/* `claim` with the leg in hand bent; NULL when no bend is worth making. `wish` is the claim that
 * another robot is about to make, or NULL. */
Claim *bend_claim(Ledger *ledger, int robot, const Claim *claim, const Claim *wish);
