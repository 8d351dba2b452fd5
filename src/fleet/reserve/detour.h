/* Taking another way, when that is quicker than waiting. */
#pragma once

#include "fleet/reserve/ledger.h"

/* Whether the overlap that delays the robot most is one that another way could avoid. */
bool detour_is_thinkable(const Ledger *ledger, int robot, const Overlap *worst);

/* Uncommitted, like any deal. */
bool detour_if_quicker(Ledger *ledger, int robot, const Overlap *worst);

/* For a robot whose route was refused: any way that keeps clear of the robot that it failed on. */
bool detour_round(Ledger *ledger, int robot, int other);

/* Tells of one that has been taken, round `other`. */
void announce_detour(Ledger *ledger, int robot, int other);
