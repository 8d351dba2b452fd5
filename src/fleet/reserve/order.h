/* Who goes first in each overlap. The order is kept free of cycles: played through with the robots
 * moving at any speeds, every robot gets to the end of its claim. */
#pragma once

#include "fleet/reserve/ledger.h"

typedef enum OrderMode {
    ORDER_NEW,    /* by priority and timing */
    ORDER_POLITE, /* after everyone that can go first */
    ORDER_AGAIN,  /* as ORDER_NEW, but changing only what is clearly worth it */
} OrderMode;

/* Both robots are in it already, so neither can wait for the other. */
bool overlap_is_locked(const Ledger *ledger, const Overlap *overlap);

/* Whichever goes second has to wait, if they keep to time. */
bool overlap_is_contested(const Ledger *ledger, const Overlap *overlap);

/* Orders the robot's overlaps, none of them locked. Returns NOBODY, or else a robot in a cycle that
 * it found no way round; the changes must then be undone. */
int order_overlaps(Ledger *ledger, int robot, OrderMode mode);
