#include "fleet/reserve/order.h"

#include "fleet/reserve/schedule.h"

#define TIME_IN_HAND 2.0 /* a robot that passes sooner behind another has to brake */
#define LEVEL_WEIGHT 8.0 /* of a higher robot's delay; it doubles for each level */
#define TIE 1.0          /* seconds of delay that count as no difference */
#define DISTURBANCE 4.0  /* the cost of having to make way, in seconds */
#define FAR_OFF 12.0     /* overlaps further ahead in time are not reconsidered */

static bool can_wait_at(const Ledger *ledger, const Overlap *overlap, int side, int index)
{
    if (overlap->at_door && claim_of(ledger, overlap->sides[side].robot)->at_door &&
        overlap->sides[side].from <= index + 1 && overlap->first == side)
        return false;
    return overlap_need(&overlap->sides[side], index) <=
           claim_of(ledger, overlap->sides[!side].robot)->at;
}

static bool has_not_entered(const Ledger *ledger, const Overlap *overlap, int side)
{
    return can_wait_at(ledger, overlap, side, claim_of(ledger, overlap->sides[side].robot)->at);
}

static bool can_brake(const Ledger *ledger, const Overlap *overlap, int side)
{
    return can_wait_at(ledger, overlap, side, stopping_index(ledger, overlap->sides[side].robot));
}

/* Where neither can brake in time, the interlock stops them. */
static bool can_wait(const Ledger *ledger, const Overlap *overlap, int side)
{
    return can_brake(ledger, overlap, side) ||
           (has_not_entered(ledger, overlap, side) && !can_brake(ledger, overlap, !side));
}

bool overlap_is_locked(const Ledger *ledger, const Overlap *overlap)
{
    return !has_not_entered(ledger, overlap, 0) && !has_not_entered(ledger, overlap, 1);
}

bool overlap_is_contested(const Ledger *ledger, const Overlap *overlap)
{
    return delay_if_second(ledger, overlap, 0) > -TIME_IN_HAND &&
           delay_if_second(ledger, overlap, 1) > -TIME_IN_HAND;
}

static bool ends_in(const Ledger *ledger, const OverlapSide *side)
{
    return side->to == claim_last(claim_of(ledger, side->robot));
}

static double cost_if_second(const Ledger *ledger, const Overlap *overlap, int side)
{
    int robot = overlap->sides[side].robot, other = overlap->sides[!side].robot;
    int lead = level_against(ledger, robot, other) - level_against(ledger, other, robot);
    double weight = lead > 0 ? ldexp(LEVEL_WEIGHT, lesser_int(lead, 8)) : 1;
    return weight * greater(delay_if_second(ledger, overlap, side) + TIME_IN_HAND, 0) +
           (ends_in(ledger, &overlap->sides[!side]) ? DISTURBANCE : 0);
}

static bool is_far_off(const Ledger *ledger, const Overlap *overlap)
{
    double soon = seconds_in(ledger_tick(ledger)) + FAR_OFF;
    for (const OverlapSide *side = overlap->sides; side < overlap->sides + 2; side++) {
        const Claim *claim = claim_of(ledger, side->robot);
        if (claim->points.items[greater_int(side->from, claim->at)].free < soon)
            return false;
    }
    return true;
}

static int preferred_first(const Ledger *ledger, const Overlap *overlap, int side, OrderMode mode)
{
    int second = !overlap->first;
    if (mode == ORDER_AGAIN &&
        (side != second || is_far_off(ledger, overlap) || !can_brake(ledger, overlap, !second)))
        return overlap->first;
    if (!can_wait(ledger, overlap, side))
        return side;
    if (!can_wait(ledger, overlap, !side))
        return !side;
    if (mode == ORDER_POLITE) {
        bool would_bar = ends_in(ledger, &overlap->sides[!side]);
        return would_bar && !ends_in(ledger, &overlap->sides[side]) ? side : !side;
    }
    double gain =
        cost_if_second(ledger, overlap, second) - cost_if_second(ledger, overlap, !second);
    if (mode == ORDER_AGAIN)
        return gain > 2 * TIE ? second : !second;
    if (fabs(gain) > TIE)
        return gain > 0 ? second : !second;
    return party_outranks(ledger, overlap->sides[1].robot, overlap->sides[0].robot);
}

static DryRun *dry_run_of(Ledger *ledger, int robot)
{
    DryRun *run = &ledger->parties[robot].dry_run;
    if (run->number != ledger->dry_runs)
        *run = (DryRun){.number = ledger->dry_runs, .reached = claim_of(ledger, robot)->at};
    return run;
}

/* Takes a robot as far as the order lets it. One that ends its claim is taken off the floor: where
 * it bars another's way, that is a matter for making way and no cycle. */
static void advance(Ledger *ledger, int robot, DryRun *run)
{
    const Overlaps *overlaps = &ledger->parties[robot].overlaps;
    int least = UNLIMITED;
    run->awaited = NULL;
    for (int i = run->passed; i < overlaps->count; i++) {
        Overlap *overlap = overlaps->items[i];
        const OverlapSide *side = own_side(overlap, robot);
        if (side->from > least)
            break;
        int limit =
            side == overlap_leader(overlap)
                ? UNLIMITED
                : overlap_limit(side, run->reached,
                                dry_run_of(ledger, overlap_leader(overlap)->robot)->reached);
        run->passed += i == run->passed && limit == UNLIMITED;
        if (limit < least) {
            least = limit;
            run->awaited = overlap;
        }
    }
    run->reached = least;
}

/* Plays the order on until `root` reaches a point, moving only the robots that it has to wait for.
 * Returns the overlap that closes a cycle, if there is one. */
static Overlap *find_cycle(Ledger *ledger, int root, int point)
{
    dry_run_of(ledger, root)->wanted = point;
    for (int robot = root;;) {
        DryRun *run = dry_run_of(ledger, robot);
        advance(ledger, robot, run);
        if (!run->awaited || run->reached >= run->wanted) {
            run->awaited = NULL;
            if (robot == root)
                return NULL;
            robot = run->caller;
            continue;
        }
        int leader = overlap_leader(run->awaited)->robot;
        DryRun *next = dry_run_of(ledger, leader);
        if (next->awaited) {
            Overlap *closing = run->awaited;
            for (; robot != root; robot = ledger->parties[robot].dry_run.caller)
                ledger->parties[robot].dry_run.awaited = NULL;
            return closing;
        }
        next->wanted = overlap_need(overlap_follower(run->awaited), run->reached + 1);
        next->caller = robot;
        robot = leader;
    }
}

static bool turn_round(Ledger *ledger, Overlap *overlap, int robot)
{
    bool is_ours = overlap->sides[side_of(overlap, robot)].robot == robot;
    if (!is_ours || overlap->pinned || !can_wait(ledger, overlap, overlap->first))
        return false;
    overlap->pinned = true;
    ledger_set_first(ledger, overlap, !overlap->first);
    return true;
}

/* Every new cycle leaves the robot by one of its overlaps and comes back by another. A robot that
 * is on no one's way can always take the later turn in the second, so for it this never fails. */
static Overlap *undo_cycle(Ledger *ledger, int robot, Overlap *closing, OrderMode mode)
{
    Overlap *opening = ledger->parties[robot].dry_run.awaited;
    bool bold = mode != ORDER_POLITE &&
                party_outranks(ledger, robot, overlap_follower(closing)->robot) &&
                party_outranks(ledger, robot, overlap_leader(opening)->robot);
    Overlap *choices[] = {bold ? opening : closing, bold ? closing : opening};
    for (int i = 0; i < COUNT_OF(choices); i++)
        if (turn_round(ledger, choices[i], robot))
            return choices[i];
    return NULL;
}

/* A new cycle lies before `horizon` on the robot's claim. A dry run that has mended one goes on to
 * look for more, but only one that finds none from the start is proof. */
static int undo_cycles(Ledger *ledger, int robot, OrderMode mode, int horizon)
{
    for (bool mended = true; mended;) {
        ledger->dry_runs++;
        mended = false;
        for (Overlap *closing; (closing = find_cycle(ledger, robot, horizon)); mended = true) {
            const Overlap *turned = undo_cycle(ledger, robot, closing, mode);
            if (!turned)
                return overlap_other(closing, robot);
            horizon = greater_int(horizon, own_side(turned, robot)->to + 1);
        }
    }
    return NOBODY;
}

int order_overlaps(Ledger *ledger, int robot, OrderMode mode)
{
    int horizon = mode == ORDER_AGAIN ? 0 : UNLIMITED;
    if (mode != ORDER_AGAIN)
        schedule_alone(ledger, robot);
    ARRAY_EACH (overlap, ledger->parties[robot].overlaps) {
        int first = preferred_first(ledger, *overlap, side_of(*overlap, robot), mode);
        if (first != (*overlap)->first)
            horizon = greater_int(horizon, own_side(*overlap, robot)->to + 1);
        (*overlap)->pinned = false;
        ledger_set_first(ledger, *overlap, first);
    }
    if (horizon == 0)
        return NOBODY;
    int culprit = undo_cycles(ledger, robot, mode, horizon);
    if (culprit == NOBODY)
        schedule_in_order(ledger, robot);
    return culprit;
}
