#include "fleet/reserve/review.h"

#include "fleet/reserve/deal.h"
#include "fleet/reserve/detour.h"
#include "fleet/reserve/schedule.h"

#define NEAR_BAR 5.0
#define BEND_HORIZON 12.0
#define WORTH_A_BEND 2.0 /* seconds of delay */
#define WORTH_A_DETOUR 9.0

enum { REVIEW_TICKS = 10, BEND_TICKS = 20, DETOUR_TICKS = 40, WEDGED_TICKS = 10, PLEA_TICKS = 30 };

static void answer_bar(Ledger *ledger, int robot, const Overlap *bar)
{
    Party *party = &ledger->parties[robot];
    int index = greater_int(overlap_follower(bar)->from, party->claim->at);
    bool near = claim_distance_to(party->claim, index) < NEAR_BAR + party->mover->braking;
    if (deal_unbar(ledger, robot)) {
        party->failed_reviews = 0;
    } else if (near && party->claim->custody != LEG_FINISHED) {
        ledger_halt(ledger, robot);
    } else {
        party->failed_reviews++;
    }
}

static BendRequest stretch_past(const Ledger *ledger, const OverlapSide *side)
{
    double length = claim_distance_to(claim_of(ledger, side->robot), side->to) + BEND_RUN_OUT;
    return (BendRequest){NULL, lesser(length, 2 * BEND_HORIZON)};
}

/* On a busy floor each bend unsettles others, so a robot tries ever less often on one route. */
static bool bend_out_of(Ledger *ledger, int robot, Overlap *worst)
{
    Party *party = &ledger->parties[robot];
    const OverlapSide *own = overlap_follower(worst), *other = overlap_leader(worst);
    bool stands = ledger->parties[other->robot].mover->standing_ticks > 0;
    if (party->lateness < WORTH_A_BEND || worst->bent || ledger_tick(ledger) < party->next_bend ||
        (!stands && worst->opposed < LEAST_OPPOSED) ||
        claim_distance_to(party->claim, greater_int(own->from, party->claim->at)) > BEND_HORIZON)
        return false;
    worst->bent = true;
    party->next_bend = ledger_tick(ledger) + backed_off(BEND_TICKS, party->bends++);
    return deal_bend(ledger, robot, stretch_past(ledger, own)) ||
           (!stands && deal_bend(ledger, other->robot, stretch_past(ledger, other)));
}

static void shorten_wait(Ledger *ledger, int robot, Overlap *worst)
{
    Party *party = &ledger->parties[robot];
    int tick = ledger_tick(ledger), other = overlap_leader(worst)->robot;
    if (bend_out_of(ledger, robot, worst))
        return;
    /* Claiming afresh takes whichever of a zone's places is best now. */
    if (worst->zone != NO_ZONE && ledger->traffic->zones->items[worst->zone].capacity > 1 &&
        deal_improve(ledger, robot, claim_revised(party->claim, party->mover->robot, NULL, NULL)))
        return;
    int stall = robot_of(ledger, other)->stalled_until;
    if (stall > tick && stall != party->stall_heeded)
        party->next_detour = party->detours = 0;
    party->stall_heeded = stall > tick ? stall : party->stall_heeded;
    if (party->lateness < WORTH_A_DETOUR || tick < party->next_detour ||
        !detour_is_thinkable(ledger, robot, worst))
        return;
    bool taken = detour_if_quicker(ledger, robot, worst);
    party->next_detour = tick + backed_off(DETOUR_TICKS, party->detours++);
    if (taken)
        announce_detour(ledger, robot, other);
}

/* Robots that have come too near, as at the start or by a door, can leave one of them no room to
 * turn, although their claims look clear. */
static void answer_wedging(Ledger *ledger, int robot)
{
    Party *party = &ledger->parties[robot];
    Mover *mover = party->mover;
    bool stuck =
        robot_is_recovering(mover->robot) ||
        (mover->hindered_ticks > WEDGED_TICKS && mover->robot->navigator.mode > NAVIGATOR_ARRIVING);
    if (!stuck || ledger_tick(ledger) < party->next_plea)
        return;
    party->next_plea = ledger_tick(ledger) + PLEA_TICKS;
    ARRAY_EACH (other, mover->neighbours) {
        const Claim *claim = claim_of(ledger, *other);
        const Mover *near = ledger->parties[*other].mover;
        if (claim && near->standing_ticks > 0 && !robot_is_fixed(near->robot) &&
            vec_distance(mover->frame.origin, near->frame.origin) <
                claims_apart(party->claim, claim) - OFF_CLAIM / 2 &&
            deal_back_off(ledger, *other, robot))
            ledger_commit(ledger);
    }
}

void review_claim(Ledger *ledger, int robot)
{
    Party *party = &ledger->parties[robot];
    answer_wedging(ledger, robot);
    const Overlap *bar = first_bar(ledger, robot);
    if (ledger_tick(ledger) < party->next_review && (!bar || party->failed_reviews > 0))
        return;
    if (bar) {
        answer_bar(ledger, robot, bar);
    } else {
        Overlap *worst = schedule_in_order(ledger, robot);
        party->failed_reviews = deal_reorder(ledger, robot) ? 0 : party->failed_reviews + 1;
        if (ledger_mark(ledger) > 0 || party->failed_reviews > 0)
            worst = schedule_in_order(ledger, robot);
        if (worst && party->claim->custody == LEG_DRIVEN)
            shorten_wait(ledger, robot, worst);
    }
    party->next_review =
        ledger_tick(ledger) + backed_off(REVIEW_TICKS, lesser_int(party->failed_reviews, 2));
    ledger_commit(ledger);
}
