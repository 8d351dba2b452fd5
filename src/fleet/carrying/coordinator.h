/* What runs at the far end of the links. It estimates the load's pose from the carriers' reports,
 * and sends each twist early enough for all of them to take it up in the same tick. */
#pragma once

#include "fleet/carrying/formation.h"
#include "fleet/carrying/link.h"

enum { TWISTS_KEPT = 128, ALL_CARRIERS = -1 };

typedef struct Coordinator {
    const Formation *formation;
    const LinkSettings *settings;
    int lead;                           /* ticks between choosing a twist and its taking effect */
    CarrierReport heard[MOST_CARRIERS]; /* the latest from each */
    int trusted;                        /* the one carrier whose pose counts, or ALL_CARRIERS */
    Twist twists[TWISTS_KEPT];          /* what the load should have reached by each tick's end */
    Pose estimate;                      /* at the start of this tick */
    int epoch;
    bool holding; /* it brakes, until all have reported themselves at rest */
    int held_at;
} Coordinator;

/* Why a team cannot go on. */
typedef struct Hitch {
    Halt halt;
    int carrier;
} Hitch;

/* It starts out holding. */
Coordinator coordinator_new(const Formation *formation, const LinkSettings *settings, Pose load,
                            int tick);

/* Once a tick, after `heard` is up to date. Returns the hitch that makes it begin to hold. */
Hitch coordinator_review(Coordinator *coordinator, int tick);

/* The mean of the poses that reports imply, each brought up to this tick and weighted by its age.
 * False when all are too old. */
bool coordinator_measure(const Coordinator *coordinator, int tick, Pose *load);

/* The carrier that it has heard from least, or most, lately. */
int coordinator_quietest(const Coordinator *coordinator);
int coordinator_freshest(const Coordinator *coordinator);

/* Where the twists already sent will have brought the load, when the next takes effect. */
Pose coordinator_foresee(const Coordinator *coordinator, int tick);

/* Whether every twist since the carriers' last reports, and every one still to come, is zero. */
bool coordinator_at_rest(const Coordinator *coordinator, int tick);

/* Adds the next twist, and gives the message for all carriers. */
Schedule coordinator_schedule(Coordinator *coordinator, int tick, Twist next);

static inline Twist coordinator_twist(const Coordinator *coordinator, int tick)
{
    return coordinator->twists[(tick + TWISTS_KEPT) % TWISTS_KEPT];
}
