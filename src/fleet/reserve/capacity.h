#pragma once
#include "fleet/reserve/ledger.h"
static inline void plan_visits(Ledger *ledger, int robot, Claim *claim)
{
    (void)ledger;
    (void)robot;
    (void)claim;
}
static inline bool takes_capacity(const Ledger *ledger, Vec at, double radius)
{
    (void)ledger;
    (void)at;
    (void)radius;
    return false;
}
