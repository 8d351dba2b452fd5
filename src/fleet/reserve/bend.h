/* Shifting a leg sideways: to the right of oncoming robots, and round those that stand. */
#pragma once

#include "fleet/reserve/ledger.h"

bool can_bend(const Ledger *ledger, int robot);

typedef struct BendRequest {
    const Claim *wish; /* one that another robot is about to make; may be NULL */
    double length;     /* of the leg that may be bent */
} BendRequest;

#define BEND_RUN_OUT 4.0 /* the length to allow for getting back to the leg */
#define WHOLE_LEG ((BendRequest){NULL, INFINITY})

/* `claim` with the leg in hand bent; NULL when no bend is worth making. */
Claim *bend_claim(Ledger *ledger, int robot, const Claim *claim, BendRequest request);
