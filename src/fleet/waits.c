#include "fleet/waits.h"

#include "fleet/reserve/reserve.h"
#include "fleet/rules/give_way.h"
#include "fleet/wait_log.h"

#define PROGRESS 1.0
#define IN_VAIN 2.0 /* times its patience: so long in one place is hopeless */
enum { UNTANGLE_TICKS = 50, DEADLOCK_TICKS = 30 * TICKS_PER_SECOND, QUEUED_TICKS = 10 };

/* Under the rules alone, a robot that gives way stands still with nothing ahead of it. */
static bool stands_aside(const Traffic *traffic, const Mover *mover)
{
    const Robot *robot = mover->robot;
    return !traffic->ledger && (robot->orders.manner == MANNER_PASS ||
                                (mover_yields(mover) && robot->navigator.mode == NAVIGATOR_IDLE));
}

/* NULL for a robot that is moving, or that stands for reasons of its own. */
static Mover *awaited_by(const Traffic *traffic, const Mover *mover)
{
    int number = stands_aside(traffic, mover) ? mover->robot->orders.other : mover->held_by;
    return number == NOBODY || mover->standing_ticks == 0 ? NULL : &traffic->movers[number];
}

/* The robot at the head of the line; NULL when the line runs into a cycle (by Floyd's method). */
static const Mover *head_of_line(const Traffic *traffic, const Mover *mover)
{
    const Mover *slow = mover, *fast = mover;
    for (bool both = false;; both = !both) {
        const Mover *next = awaited_by(traffic, fast);
        if (!next)
            return fast;
        fast = next;
        slow = both ? awaited_by(traffic, slow) : slow;
        if (fast == slow)
            return NULL;
    }
}

/* How many robots wait in a cycle with this one; 0 if it is in none. */
static int cycle_length(const Traffic *traffic, const Mover *mover)
{
    const Mover *next = awaited_by(traffic, mover);
    for (int length = 1; next && length <= traffic->count; length++) {
        if (next == mover)
            return length;
        next = awaited_by(traffic, next);
    }
    return 0;
}

/* Each time a different member is asked to let out the robot that waits on it. */
static void untangle(Traffic *traffic, Mover *first, int length)
{
    Mover *waiter = first;
    for (int turn = first->cycle_ticks / UNTANGLE_TICKS % length; turn > 0; turn--)
        waiter = awaited_by(traffic, waiter);
    while (waiter->robot->navigator.mode == NAVIGATOR_IDLE && length-- > 0)
        waiter = awaited_by(traffic, waiter);
    if (traffic->ledger)
        reserve_withdraw(traffic->ledger, traffic_number(traffic, waiter));
    else
        (void)overrule(traffic, awaited_by(traffic, waiter), waiter);
}

/* The member that has waited longest speaks for the cycle. */
static bool speaks_for_cycle(const Traffic *traffic, const Mover *mover)
{
    for (const Mover *next = awaited_by(traffic, mover); next != mover;
         next = awaited_by(traffic, next))
        if (next->cycle_ticks > mover->cycle_ticks ||
            (next->cycle_ticks == mover->cycle_ticks && next < mover))
            return false;
    return true;
}

static void count_deadlock(Traffic *traffic, const Mover *first, int length)
{
    Deadlock deadlock = {.tick = traffic->work->tick, .place = first->frame.origin};
    for (const Mover *mover = first; deadlock.robots.count < length;
         mover = awaited_by(traffic, mover))
        ARRAY_PUSH(deadlock.robots, traffic_number(traffic, mover));
    ARRAY_PUSH(traffic->deadlocks, deadlock);
    ARRAY_PUSH(*traffic->events, (Event){.kind = "deadlock",
                                         .robot = first->robot->spec->name,
                                         .other = awaited_by(traffic, first)->robot->spec->name,
                                         .measure = "robots",
                                         .value = length,
                                         .has_place = true,
                                         .place = deadlock.place});
}

static void act_on_cycle(Traffic *traffic, Mover *mover)
{
    if (mover->cycle_ticks == 0 || mover->cycle_ticks % UNTANGLE_TICKS != 0)
        return;
    int length = cycle_length(traffic, mover);
    if (length == 0 || !speaks_for_cycle(traffic, mover))
        return;
    if (mover->cycle_ticks == DEADLOCK_TICKS)
        count_deadlock(traffic, mover, length);
    untangle(traffic, mover, length);
}

static void review_wait(const Traffic *traffic, Mover *mover)
{
    const Mover *head = head_of_line(traffic, mover);
    bool waits = head != mover;
    mover->queued =
        waits && head && robot_is_fixed(head->robot) && mover->standing_ticks > QUEUED_TICKS;
    mover->robot->orders.hopeless =
        waits && (!head || (!robot_is_bound(head->robot) && !robot_is_fixed(head->robot) &&
                            head->standing_ticks > 0));
    if (!robot_is_bound(mover->robot) || robot_is_fixed(mover->robot) ||
        mover->robot->state == STATE_WAIT_FOR_DOOR)
        mover->unmoved_ticks = 0;
    else if (!waits || !head || head->unmoved_ticks > DEADLOCK_TICKS)
        mover->unmoved_ticks++;
    mover->robot->orders.hopeless |= waits && head && robot_is_flat(head->robot);
    mover->robot->orders.hopeless |=
        mover->unmoved_ticks > ticks_in(IN_VAIN * mover->robot->spec->navigation.patience);
    if (vec_distance(mover->frame.origin, mover->anchor) > PROGRESS) {
        mover->anchor = mover->frame.origin;
        mover->cycle_ticks = mover->unmoved_ticks = 0;
    }
    mover->cycle_ticks += !head && cycle_length(traffic, mover) > 0;
}

void review_waits(Traffic *traffic)
{
    for (int i = 0; i < traffic->count; i++) {
        Mover *mover = &traffic->movers[i];
        const Mover *awaited = awaited_by(traffic, mover);
        if (awaited && stands_aside(traffic, mover))
            mover->cause = (WaitCause){mover_yields(mover) ? "oncoming" : "crossing", NULL,
                                       mover->frame.origin};
        log_wait(traffic, mover, awaited ? traffic_number(traffic, awaited) : NOBODY);
        review_wait(traffic, mover);
    }
    for (int i = 0; i < traffic->count; i++)
        act_on_cycle(traffic, &traffic->movers[i]);
}
