/* Keeping the ledger true to what each robot does and means to do. */
#pragma once

#include "fleet/reserve/ledger.h"

/* Follows the robot along its claim, and takes back what it has given up. */
void follow_robot(Ledger *ledger, int robot);

/* The robot has a route that it holds no claim for. */
bool has_wish(const Ledger *ledger, int robot);

/* Puts that route to the ledger. */
void hear_wish(Ledger *ledger, int robot);
