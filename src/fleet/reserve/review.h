/* Making the best of a claim that has been granted. */
#pragma once

#include "fleet/reserve/ledger.h"

/* Looks again, now and then, at the order, the leg's line and any robot that bars it. */
void review_claim(Ledger *ledger, int robot);
