/* Reservation: robots claim their routes, and take turns wherever two claims overlap. */
#pragma once

#include "fleet/reserve/ledger.h"

/* Writes the orders of every robot that follows rules. */
void reserve_passage(Ledger *ledger);

/* Takes a robot's claim away, so that it has to ask again. */
void reserve_withdraw(Ledger *ledger, int robot);
