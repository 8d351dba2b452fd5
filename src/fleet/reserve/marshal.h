/* Turning the ledger into each robot's orders. */
#pragma once

#include "fleet/reserve/ledger.h"

/* Gives the robot the leg that it is to drive, and its manner and speed limit. */
void marshal_robot(Ledger *ledger, int robot);
