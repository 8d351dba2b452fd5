#include "fleet/reserve/marshal.h"

#include "fleet/reserve/admission.h"
#include "fleet/reserve/waiting.h"
#include "plan/smooth.h"
#include "robot/navigator.h"
#include "robot/routing.h"

#define CROSSING 0.6 /* the most that the cosine between two crossing routes can be, either way */
#define AT_REST_SPEED 0.1
#define NEAR_GOAL 0.8
enum { SETTLED_TICKS = 5 };

static bool is_needed_elsewhere(const Ledger *ledger, int robot)
{
    const Claim *claim = claim_of(ledger, robot);
    ARRAY_EACH (overlap, ledger->parties[robot].overlaps) {
        const OverlapSide *side = overlap_leader(*overlap);
        if (side->robot == robot && side->from <= claim->at)
            return true;
    }
    return claim->compelled ||
           (claim->aside_for != NOBODY && ledger->parties[claim->aside_for].refusals > 0);
}

/* A robot with work to do first tries for its own route, which may clear the way as well. */
static void set_off_or_stay(Ledger *ledger, int robot)
{
    Party *party = &ledger->parties[robot];
    const Robot *waiter = party->mover->robot;
    bool obeys = waiter->courtesy.errand == 0 && !robot_is_fixed(waiter) &&
                 (waiter->state == STATE_YIELD || waiter->state == STATE_MAKE_WAY ||
                  state_after(waiter->state, OUTCOME_MUST_YIELD) != waiter->state);
    bool has_work = (robot_is_bound(waiter) || waiter->state == STATE_NAVIGATE_TO_GOAL) &&
                    !robot_is_recovering(waiter) && waiter->state != STATE_WAIT_FOR_DOOR &&
                    !party->claim->compelled;
    if (!obeys || party->mover->speed > AT_REST_SPEED ||
        (has_work && !(has_wish(ledger, robot) && party->refusals > 0)))
        return;
    if (is_needed_elsewhere(ledger, robot)) {
        claim_begin_next_leg(party->claim);
        party->refusals = 0;
    } else {
        ledger_halt(ledger, robot);
        ledger_commit(ledger);
    }
}

static void hand_over(Ledger *ledger, int robot)
{
    Workspace *work = ledger->traffic->work;
    Claim *claim = claim_of(ledger, robot);
    Robot *driver = robot_of(ledger, robot);
    Orders *orders = &driver->orders;
    claim_trace_leg(claim, &work->plan.path);
    if (work->plan.path.count == 1)
        ARRAY_PUSH(work->plan.path, claim_point(claim, claim->at));
    even_out_path(&work->plan.path, &work->plan.spare);
    if (!claim->own) {
        orders->spot = (Pose){claim_point(claim, claim->leg_end), NAN};
        navigator_start(driver, ++orders->spot_number, orders->spot, SPOT_TOLERANCE);
    }
    routing_take_path(driver, work);
    claim->plan = ledger->parties[robot].tried_plan = driver->navigator.planned_at;
    claim->custody = LEG_DRIVEN;
    claim->from_rest = false;
}

static double run_to(const Party *party, int index)
{
    const Claim *claim = party->claim;
    Vec past = vec_sub(party->mover->frame.origin, claim_point(claim, claim->at));
    return claim_distance_to(claim, index) - vec_dot(past, claim_direction(claim, claim->at));
}

static bool is_swerving(const Ledger *ledger, const Party *party)
{
    if (party->claim->swerves_for == NOBODY)
        return false;
    const Mover *mover = party->mover, *other = ledger->parties[party->claim->swerves_for].mover;
    Vec between = vec_sub(other->frame.origin, mover->frame.origin);
    return vec_length(between) <
               ledger->traffic->rules.yield_distance + mover->braking + other->braking &&
           vec_dot(between, mover->travel) > 0 && vec_dot(between, other->travel) < 0 &&
           vec_dot(mover->travel, other->travel) < -CROSSING && other->standing_ticks == 0;
}

static void order_own_leg(Ledger *ledger, Party *party, const Overlap *holding, bool slowed)
{
    Mover *mover = party->mover;
    const Orders *orders = &mover->robot->orders;
    int other = holding ? overlap_leader(holding)->robot : NOBODY;
    bool crossing = holding && fabs(holding->heading) < CROSSING && holding->opposed == 0 &&
                    holding->zone == NO_ZONE && ledger->parties[other].mover->standing_ticks == 0;
    bool arrives = claim_distance_to(party->claim, party->claim->leg_end) < NEAR_GOAL;
    if (mover->held_by != NOBODY && !(crossing && orders->manner == MANNER_PASS) &&
        (orders->manner == MANNER_WAIT || mover->standing_ticks > SETTLED_TICKS))
        traffic_order(ledger->traffic, mover, MANNER_WAIT, other);
    else if (slowed && crossing)
        traffic_order(ledger->traffic, mover, MANNER_PASS, other);
    else if (!arrives && is_swerving(ledger, party))
        traffic_order(ledger->traffic, mover, MANNER_SWERVE, party->claim->swerves_for);
    else
        traffic_order(ledger->traffic, mover, MANNER_GO, NOBODY);
}

static void order_driver(Ledger *ledger, int robot)
{
    Party *party = &ledger->parties[robot];
    Mover *mover = party->mover;
    Orders *orders = &mover->robot->orders;
    Hold hold = ledger_hold(ledger, robot);
    int stop = hold.overlap ? waiting_point(ledger, robot, hold) : UNLIMITED;
    bool limited = hold.overlap && stop < party->claim->leg_end,
         held = limited && stop <= party->claim->at;
    double speed = held      ? 0
                   : limited ? arrival_speed(greater(run_to(party, stop), 0.01),
                                             robot_drive(mover->robot)->accel)
                             : INFINITY;
    orders->speed_limit = lesser(orders->speed_limit, speed);
    if (held) {
        int other = overlap_leader(hold.overlap)->robot;
        if (other != mover->wait.other)
            mover->cause = name_cause(ledger, hold.overlap);
        mover->held_by = other;
    }
    if (party->claim->own)
        order_own_leg(ledger, party, limited ? hold.overlap : NULL,
                      speed < mover->speed + (orders->manner == MANNER_PASS ? 0.2 : 0));
    else
        traffic_order(ledger->traffic, mover, MANNER_YIELD, party->claim->aside_for);
}

static void order_stander(Ledger *ledger, int robot)
{
    Party *party = &ledger->parties[robot];
    Mover *mover = party->mover;
    Navigator *navigator = &mover->robot->navigator;
    if (navigator->errand > 0)
        navigator_stop(navigator);
    mover->robot->orders.speed_limit = 0;
    if (!has_wish(ledger, robot) || party->refusals == 0 || party->refused_by == robot) {
        traffic_order(ledger->traffic, mover, MANNER_GO, NOBODY);
        return;
    }
    mover->held_by = party->refused_by;
    mover->cause = (WaitCause){"a_free_way", NULL, mover->frame.origin};
    traffic_order(ledger->traffic, mover, MANNER_WAIT, party->refused_by);
}

void marshal_robot(Ledger *ledger, int robot)
{
    const Claim *claim = claim_of(ledger, robot);
    if (claim->custody == LEG_FINISHED && claim->at < claim_last(claim))
        set_off_or_stay(ledger, robot);
    if (robot_of(ledger, robot)->doors.at != NO_DOOR) {
        traffic_order(ledger->traffic, ledger->parties[robot].mover, MANNER_GO, NOBODY);
        return;
    }
    if (claim_of(ledger, robot)->from_rest && ledger->parties[robot].mover->speed > AT_REST_SPEED) {
        robot_of(ledger, robot)->orders.speed_limit = 0;
        return;
    }
    if (claim_of(ledger, robot)->custody == LEG_DRAFTED)
        hand_over(ledger, robot);
    if (claim_of(ledger, robot)->custody == LEG_DRIVEN)
        order_driver(ledger, robot);
    else
        order_stander(ledger, robot);
    robot_of(ledger, robot)->orders.drives_on = true;
}
