/* What runs on each carrier. No message can promise to reach all of them, so they stop together by
 * way of the load: one that lacks a command brakes, and the others feel that and brake with it. */
#pragma once

#include "fleet/carrying/formation.h"
#include "fleet/carrying/link.h"
#include "world/payload.h"

typedef struct Carrier {
    const Formation *formation;
    const Drive *team_drive;
    int place;         /* in the formation */
    int command_life;  /* in ticks */
    Schedule schedule; /* the last that it heard */
    Halt halt;
    bool pressing;  /* it gives way to the load; otherwise its drive is in plain velocity mode */
    bool expired;   /* the schedule has outlived its life, and it holds its ground */
    Twist expected; /* of the load */
} Carrier;

/* `heard` may be NULL. Returns the carrier's own twist for this tick. */
Twist carrier_command(Carrier *carrier, int tick, const Schedule *heard, Feel feel, bool stalled);
