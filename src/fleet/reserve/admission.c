#include "fleet/reserve/admission.h"

#include "fleet/doors/desk.h"
#include "fleet/reserve/bend.h"
#include "fleet/reserve/deal.h"
#include "fleet/reserve/detour.h"
#include "fleet/reserve/order.h"
#include "fleet/reserve/schedule.h"
#include "robot/navigator.h"

enum {
    RETRY_TICKS = 5,
    SETTLED_TICKS = 8,
    ASIDE_TICKS = 100, /* that it is kept from a refuge before another is looked for */
    PLANNING_TICKS = 3,
    MOST_ONCOMING = 2
};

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
        ledger_tick(ledger) + backed_off(RETRY_TICKS, lesser_int(party->refusals / 2, 3));
    party->next_review = party->failed_reviews = party->bends = party->detours = 0;
    if (party->refusals % 2 == 0 && party->refusals > 0 && culprit != robot)
        answer_refusal(ledger, robot);
    ledger_commit(ledger);
}
