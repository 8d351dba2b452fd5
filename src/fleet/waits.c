#include "fleet/waits.h"

#include "fleet/give_way.h"

#define PROGRESS 1.0
enum { UNTANGLE_TICKS = 50, DEADLOCK_TICKS = 30 * TICKS_PER_SECOND, QUEUED_TICKS = 10 };

/* NULL for a robot that is moving, or that stands for reasons of its own. */
static Mover *awaited_by(const Traffic *traffic, const Mover *mover)
{
    const Robot *robot = mover->robot;
    bool stopped_for_other = robot->orders.manner == MANNER_PASS ||
                             (mover_yields(mover) && robot->navigator.mode == NAVIGATOR_IDLE);
    int number = stopped_for_other ? robot->orders.other : mover->held_by;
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

static void act_on_cycle(Traffic *traffic, Mover *mover)
{
    if (mover->cycle_ticks == 0 || mover->cycle_ticks % UNTANGLE_TICKS != 0)
        return;
    int length = cycle_length(traffic, mover);
    if (length == 0 || !speaks_for_cycle(traffic, mover))
        return;
    if (mover->cycle_ticks == DEADLOCK_TICKS) {
        traffic->deadlocks++;
        ARRAY_PUSH(*traffic->events, (Event){.kind = "deadlock",
                                             .robot = mover->robot->spec->name,
                                             .other = awaited_by(traffic, mover)->robot->spec->name,
                                             .measure = "robots",
                                             .value = length});
    }
    untangle(traffic, mover, length);
}

static void review_wait(const Traffic *traffic, Mover *mover)
{
    const Mover *head = head_of_line(traffic, mover);
    bool waits = head != mover;
    mover->queued =
        waits && head && robot_is_fixed(head->robot) && mover->standing_ticks > QUEUED_TICKS;
    mover->robot->orders.hopeless =
        waits && (!head || (!robot_has_job(head->robot) && !robot_is_fixed(head->robot) &&
                            head->standing_ticks > 0));
    if (vec_distance(mover->frame.origin, mover->anchor) > PROGRESS) {
        mover->anchor = mover->frame.origin;
        mover->cycle_ticks = 0;
    }
    mover->cycle_ticks += !head && cycle_length(traffic, mover) > 0;
}

void review_waits(Traffic *traffic)
{
    for (int i = 0; i < traffic->count; i++)
        review_wait(traffic, &traffic->movers[i]);
    for (int i = 0; i < traffic->count; i++)
        act_on_cycle(traffic, &traffic->movers[i]);
}
