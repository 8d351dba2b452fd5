/* Where robots' joints put their hands, and what those do to a door. */
#pragma once

#include "sim/sim.h"

/* Joins the leaf to a hand that has closed on its handle, and parts them when that ends. */
void hands_take_hold(Sim *sim, int door);

/* Before each physics step. */
void hands_move_leaves(Sim *sim, int substep);

/* Notes where the hands of the door's user have come to. */
void hands_read(Sim *sim, int door);
