/* Places where a robot can stand for long and be in no one's way, found on any map. */
#pragma once

#include "fleet/lifts/desk.h"

/* The best near `from`. In an alarm that is out of corridors and lift lobbies, if it can be. */
bool find_standing_place(LiftDesk *desk, const Passenger *passenger, Vec from, Vec *spot);

/* Whether it stands still, and need not move in an alarm. */
bool is_sheltered(LiftDesk *desk, const Passenger *passenger);

typedef enum Muster { MUSTER_NONE, MUSTER_FREE, MUSTER_TAKEN } Muster;

/* The nearest free muster place that it can drive to; failing that, the nearest. */
Muster find_muster(LiftDesk *desk, const Passenger *passenger, Pose *place);
