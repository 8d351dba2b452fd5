#include "fleet/reserve/admission.h"

#include "fleet/door_desk.h"
#include "fleet/reserve/bend.h"
#include "fleet/reserve/deal.h"
#include "fleet/reserve/detour.h"
#include "fleet/reserve/order.h"
#include "fleet/reserve/schedule.h"
#include "robot/navigator.h"

#define OFF_CLAIM 0.11
#define NEAR_BAR 5.0
#define BEND_HORIZON 12.0
#define WORTH_A_BEND 2.0 /* seconds of delay */
#define WORTH_A_DETOUR 9.0
enum {
    REVIEW_TICKS = 10,
    BEND_TICKS = 20,
    DETOUR_TICKS = 40,
    SETTLED_TICKS = 8,
    LEAST_OPPOSED = 8,
    ASIDE_TICKS = 100, /* that it is kept from a refuge before another is looked for */
    WEDGED_TICKS = 10,
    PLEA_TICKS = 30,
    PLANNING_TICKS = 3,
    MOST_ONCOMING = 2
};

static int backed_off(int ticks, int failures)
{
    return ticks << lesser_int(failures, 4);
}

/* A robot that waits for a door to be opened for it may be in the opener's way. */
static bool means_to_drive(const Robot *robot)
{
    return navigator_has_route(&robot->navigator) && robot->state != STATE_WAIT_FOR_DOOR;
}

static bool drives_claim(const Claim *claim, const Robot *robot)
{
    return means_to_drive(robot) && claim->custody != LEG_FINISHED &&
           (claim->custody == LEG_DRAFTED || claim->plan == robot->navigator.planned_at);
}

bool has_wish(const Ledger *ledger, int robot)
{
    const Robot *wisher = robot_of(ledger, robot);
    return means_to_drive(wisher) && !drives_claim(claim_of(ledger, robot), wisher);
}

static double distance_off(const Party *party, int index)
{
    return vec_distance(mover_rest(party->mover), claim_point(party->claim, index));
}

static bool has_overshot(const Ledger *ledger, int robot)
{
    const Claim *claim = claim_of(ledger, robot);
    ARRAY_EACH (overlap, ledger->parties[robot].overlaps) {
        const OverlapSide *side = overlap_follower(*overlap);
        if (side->robot == robot && overlap_need(side, claim->at - 1) >
                                        claim_of(ledger, overlap_leader(*overlap)->robot)->at)
            return true;
    }
    return false;
}

/* A robot that has come to rest off its claim, or past its limit, claims afresh from there. */
static bool stands_astray(const Ledger *ledger, int robot)
{
    const Party *party = &ledger->parties[robot];
    return party->mover->standing_ticks % (4 * SETTLED_TICKS) == SETTLED_TICKS &&
           party->overlaps.count + party->mover->robot->orders.peers.count > 0 &&
           (distance_off(party, party->claim->at) > OFF_CLAIM || has_overshot(ledger, robot));
}

/* It has no route for the moment, but is about to go on much as it claimed. */
static bool keeps_claim(Party *party)
{
    const Robot *robot = party->mover->robot;
    bool plans = state_navigates(robot->state) || robot->navigator.mode == NAVIGATOR_PLANNING;
    if (robot->doors.at != NO_DOOR && party->claim->door_uses.count > 0)
        return party->claim->custody != LEG_FINISHED;
    return plans && party->claim->custody != LEG_FINISHED &&
           party->routeless_ticks++ < PLANNING_TICKS;
}

static bool has_left_claim(Ledger *ledger, int robot)
{
    Party *party = &ledger->parties[robot];
    Claim *claim = party->claim;
    const Robot *driver = party->mover->robot;
    claim->at_door = driver->doors.at != NO_DOOR;
    if (drives_claim(claim, driver)) {
        party->routeless_ticks = 0;
        if (claim->from_rest)
            return false;
        claim_track(claim, party->mover->frame.origin);
        if (claim->own || party->mover->hindered_ticks <= ASIDE_TICKS)
            return stands_astray(ledger, robot);
        navigator_stop(&party->mover->robot->navigator);
        return true;
    }
    if (claim->custody != LEG_FINISHED && !means_to_drive(driver)) {
        if (distance_off(party, claim->leg_end) >= CLAIM_MARGIN)
            return !keeps_claim(party);
        claim->at = claim->leg_end;
        claim->custody = LEG_FINISHED;
    }
    double allowed = claim->at == claim_last(claim) ? OFF_CLAIM / 2 : CLAIM_MARGIN;
    return claim->custody != LEG_FINISHED || distance_off(party, claim->at) > allowed;
}

/* A robot that holds a door open stands where others have to pass it closely. */
void follow_robot(Ledger *ledger, int robot)
{
    Party *party = &ledger->parties[robot];
    if (!follows_rules(party->mover) || holds_door_open(party->mover->robot)) {
        if (party->claim)
            ledger_replace(ledger, robot, NULL);
    } else if (!party->claim || has_left_claim(ledger, robot)) {
        ledger_halt(ledger, robot);
        party->next_try = 0;
    } else {
        ledger_forget_passed(ledger, robot);
    }
    ledger_commit(ledger);
}

/* The first few robots that a wish would meet head on. */
static void find_oncoming(Ledger *ledger, int robot, const Claim *wish, IntArray *oncoming)
{
    int mark = ledger_mark(ledger);
    ledger_replace(ledger, robot, claim_revised(wish, robot_of(ledger, robot), NULL, NULL));
    schedule_alone(ledger, robot);
    ARRAY_EACH (overlap, ledger->parties[robot].overlaps) {
        int other = overlap_other(*overlap, robot);
        if ((*overlap)->opposed >= LEAST_OPPOSED && oncoming->count < MOST_ONCOMING &&
            !ints_hold(oncoming, other) && overlap_is_contested(ledger, *overlap))
            ARRAY_PUSH(*oncoming, other);
    }
    ledger_undo(ledger, mark);
}

/* Lower robots move over first, and then this one. */
static Claim *share_the_width(Ledger *ledger, int robot, Claim *wish)
{
    IntArray oncoming = {0};
    ARRAY_BORROW(oncoming, ledger_stock(ledger));
    int swerves_for = NOBODY;
    find_oncoming(ledger, robot, wish, &oncoming);
    ARRAY_EACH (other, oncoming) {
        if (!party_outranks(ledger, robot, *other))
            swerves_for = swerves_for == NOBODY ? *other : swerves_for;
        else if (deal_bend(ledger, *other, (BendRequest){wish, INFINITY}))
            claim_of(ledger, *other)->swerves_for = robot;
    }
    ARRAY_GIVE_BACK(oncoming, ledger_stock(ledger));
    Claim *bent = can_bend(ledger, robot) ? bend_claim(ledger, robot, wish, WHOLE_LEG) : NULL;
    if (!bent)
        return wish;
    claim_free(wish);
    bent->swerves_for = swerves_for;
    return bent;
}

static void announce_detour(Ledger *ledger, int robot, int other)
{
    const Claim *claim = claim_of(ledger, robot);
    ARRAY_PUSH(*ledger->traffic->events,
               (Event){.kind = "detour",
                       .robot = robot_of(ledger, robot)->spec->name,
                       .other = robot_of(ledger, other)->spec->name,
                       .measure = "length",
                       .value = claim_distance_to(claim, claim->leg_end)});
}

/* A robot that is refused, and that no one needs out of the way, has to find its own remedy. */
static void answer_refusal(Ledger *ledger, int robot)
{
    Party *party = &ledger->parties[robot];
    if (party->claim->at < claim_last(party->claim))
        return;
    if (detour_round(ledger, robot, party->refused_by)) {
        announce_detour(ledger, robot, party->refused_by);
        party->refusals = 0;
        return;
    }
    Claim *wish = claim_of_route(&ledger->spare_claims, party->mover->robot, ledger_stock(ledger));
    (void)deal_clear(ledger, robot, wish);
    claim_free(wish);
}

void hear_wish(Ledger *ledger, int robot)
{
    Party *party = &ledger->parties[robot];
    const Robot *wisher = party->mover->robot;
    if (party->tried_plan != wisher->navigator.planned_at)
        party->next_try = party->refusals = 0;
    if (ledger_tick(ledger) < party->next_try || party->claim->compelled)
        return;
    party->tried_plan = wisher->navigator.planned_at;
    Claim *wish = claim_of_route(&ledger->spare_claims, wisher, ledger_stock(ledger));
    wish->aside_for = wisher->orders.other;
    int culprit = deal_enter(ledger, robot, share_the_width(ledger, robot, wish));
    party->refusals = culprit == NOBODY ? 0 : party->refusals + 1;
    party->refused_by = culprit;
    party->next_try =
        ledger_tick(ledger) + backed_off(REVIEW_TICKS / 2, lesser_int(party->refusals / 2, 3));
    party->next_review = party->failed_reviews = party->bends = party->detours = 0;
    if (party->refusals % 2 == 0 && party->refusals > 0 && culprit != robot)
        answer_refusal(ledger, robot);
    ledger_commit(ledger);
}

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
