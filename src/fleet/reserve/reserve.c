#include "fleet/reserve/reserve.h"

#include "fleet/headway.h"
#include "fleet/reserve/admission.h"
#include "fleet/reserve/marshal.h"
#include "fleet/reserve/review.h"

#define WORTH_LENDING 1.0 /* seconds of delay */
enum { TICKS_PER_LEVEL = 30 * TICKS_PER_SECOND, IDLE_LEVEL = -1, FIRM_LEVEL = 1000 };

/* A robot that gives way to a person goes before all others, as does one that cannot make way. */
static void set_own_level(Party *party)
{
    const Robot *robot = party->mover->robot;
    if (party->task != robot->job.task)
        party->waited_ticks = 0;
    party->task = robot->job.task;
    party->waited_ticks += party->mover->held_by != NOBODY || mover_yields(party->mover);
    party->own_level = robot_is_bound(robot)
                           ? robot_priority(robot) + party->waited_ticks / TICKS_PER_LEVEL
                           : IDLE_LEVEL;
    if (robot->navigator.errand < 0 || robot->cannot_make_way)
        party->own_level = FIRM_LEVEL;
    party->level = party->own_level;
    party->lender = NOBODY;
    party->awaited = false;
}

/* Down the line of robots that delay it, so that third robots let them by. */
static void lend_level(Ledger *ledger, int lender)
{
    int level = ledger->parties[lender].own_level;
    for (const Party *party = &ledger->parties[lender];
         party->delayer != NOBODY && party->lateness > WORTH_LENDING;) {
        Party *delayer = &ledger->parties[party->delayer];
        if (delayer->level >= level)
            return;
        delayer->level = level;
        delayer->lender = lender;
        party = delayer;
    }
}

static void rank_parties(Ledger *ledger)
{
    for (int i = 0; i < ledger->count; i++)
        set_own_level(&ledger->parties[i]);
    for (int i = 0; i < ledger->count; i++) {
        const Party *party = &ledger->parties[i];
        lend_level(ledger, i);
        if (party->mover->held_by != NOBODY && party->wait_point == UNLIMITED)
            ledger->parties[party->mover->held_by].awaited = true;
    }
}

static void hear_wishes(Ledger *ledger, IntArray *wishers)
{
    wishers->count = 0;
    for (int i = 0; i < ledger->count; i++)
        if (claim_of(ledger, i) && has_wish(ledger, i))
            ARRAY_PUSH(*wishers, i);
    while (wishers->count > 0) {
        int *highest = wishers->items;
        ARRAY_EACH (wisher, *wishers)
            highest = party_outranks(ledger, *wisher, *highest) ? wisher : highest;
        hear_wish(ledger, *highest);
        *highest = wishers->items[--wishers->count];
    }
}

void reserve_passage(Ledger *ledger)
{
    rank_parties(ledger);
    for (int i = 0; i < ledger->count; i++)
        follow_robot(ledger, i);
    hear_wishes(ledger, &ledger->wishers);
    for (int i = 0; i < ledger->count; i++)
        if (claim_of(ledger, i))
            review_claim(ledger, i);
    for (int i = 0; i < ledger->count; i++) {
        if (claim_of(ledger, i)) {
            keep_headway(ledger->traffic, ledger->parties[i].mover);
            marshal_robot(ledger, i);
        }
    }
}

void reserve_withdraw(Ledger *ledger, int robot)
{
    ledger_replace(ledger, robot, NULL);
    ledger_commit(ledger);
}
