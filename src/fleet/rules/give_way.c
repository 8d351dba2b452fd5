#include "fleet/rules/give_way.h"

#include "fleet/rules/conflicts.h"
#include "fleet/rules/side_spot.h"

enum { TICKS_BETWEEN_SEARCHES = 20, STUCK_ASIDE_TICKS = 40 };

static void order(Traffic *traffic, Mover *mover, Manner manner, const Mover *other)
{
    traffic_order(traffic, mover, manner, other ? traffic_number(traffic, other) : NOBODY);
    mover->overruled = false;
}

static bool send_aside(Traffic *traffic, Mover *mover, const Mover *other, bool may_share)
{
    Orders *orders = &mover->robot->orders;
    Pose spot;
    mover->next_search = traffic->work->tick + TICKS_BETWEEN_SEARCHES;
    if (mover->robot->cannot_make_way || !find_side_spot(traffic, mover, other, may_share, &spot))
        return false;
    order(traffic, mover, MANNER_YIELD, other);
    orders->spot = spot;
    orders->spot_number++;
    return true;
}

static bool can_move(const Mover *mover)
{
    return follows_rules(mover) && !robot_is_fixed(mover->robot);
}

bool overrule(Traffic *traffic, Mover *mover, const Mover *other)
{
    if (!can_move(mover) || !send_aside(traffic, mover, other, false))
        return false;
    mover->overruled = true;
    mover->displaced_rank = mover->rank;
    return true;
}

/* When the lower robot has nowhere to go, the higher one has to give way instead. */
static void yield_or_overrule(Traffic *traffic, Mover *low, Mover *high, bool may_share)
{
    if (traffic->work->tick < low->next_search || send_aside(traffic, low, high, may_share))
        return;
    if (mover_yields(low))
        order(traffic, low, MANNER_GO, NULL);
    if (robot_is_bound(low->robot))
        (void)overrule(traffic, high, low);
}

typedef bool Conflict(const Traffic *traffic, const Mover *low, const Mover *high);

/* The highest of the robots under way that the mover is in such a conflict with. */
static Mover *highest_in(const Traffic *traffic, const Mover *mover, Conflict *conflict)
{
    Mover *highest = NULL;
    ARRAY_EACH (number, mover->neighbours) {
        Mover *other = &traffic->movers[*number];
        if (other->under_way && !mover_yields_to(traffic, other, mover) &&
            (!highest || mover_outranks(other, highest)) && conflict(traffic, mover, other))
            highest = other;
    }
    return highest;
}

static bool yields_to(const Traffic *traffic, const Mover *low, const Mover *high)
{
    return !mover_yields_to(traffic, low, high) && mover_outranks(high, low) &&
           must_yield(traffic, low, high);
}

static bool stops_for(const Traffic *traffic, const Mover *low, const Mover *high)
{
    return mover_outranks(high, low) && must_pass(traffic, low, high);
}

static bool shifts_for(const Traffic *traffic, const Mover *low, const Mover *high)
{
    return (mover_outranks(high, low) || mover_yields(high)) && obstructs(traffic, low, high);
}

static bool cannot_reach_spot(const Mover *mover)
{
    const Robot *robot = mover->robot;
    return robot->navigator.errand == robot->orders.spot_number &&
           (robot->spot_unreachable ||
            (mover->held_by == robot->orders.other && mover->standing_ticks > STUCK_ASIDE_TICKS));
}

static void continue_yielding(Traffic *traffic, Mover *mover)
{
    Mover *other = &traffic->movers[mover->robot->orders.other];
    if (!still_coming(mover, other)) {
        order(traffic, mover, MANNER_GO, NULL);
        mover->next_search = 0;
        return;
    }
    bool parked = mover->robot->navigator.mode == NAVIGATOR_IDLE;
    Mover *pressing = highest_in(traffic, mover, parked ? shifts_for : yields_to);
    if (!pressing && cannot_reach_spot(mover))
        pressing = other;
    if (pressing == other && mover->overruled) {
        if (traffic->work->tick >= mover->next_search && !overrule(traffic, mover, other))
            order(traffic, mover, MANNER_GO, NULL);
    } else if (pressing) {
        yield_or_overrule(traffic, mover, pressing, pressing != other && !parked);
    }
}

void decide_manner(Traffic *traffic, Mover *mover)
{
    if (!can_move(mover)) {
        order(traffic, mover, MANNER_GO, NULL);
        return;
    }
    if (mover_yields(mover)) {
        continue_yielding(traffic, mover);
        return;
    }
    bool busy = robot_is_bound(mover->robot);
    Mover *other = highest_in(traffic, mover, busy ? yields_to : shifts_for);
    if (other)
        yield_or_overrule(traffic, mover, other, true);
    if (mover_yields(mover))
        return;
    other = busy ? highest_in(traffic, mover, stops_for) : NULL;
    order(traffic, mover, other ? MANNER_PASS : MANNER_GO, other);
}
