/* Zones that hold only so many robots. Such a zone has that many places, and a claim takes one for
 * each visit. Two visits to one place overlap, so they take turns like any others. */
#pragma once

#include "fleet/reserve/ledger.h"

/* Fills in the visits of a claim that is to replace the robot's present one. */
void plan_visits(const Ledger *ledger, int robot, Claim *claim);
