#include "fleet/dispatch/interruptions.h"

#include "fleet/dispatch/bids.h"

#define LOADED_COST 1e5    /* seconds: a robot with a load aboard is taken last */
#define WORTH_SAVING 0.005 /* of a battery, by going to a charger now */

enum { MOST_PREEMPTIONS = 3, MOST_BREAK_OFFS = 3 };

static bool can_stand_in(Dispatcher *dispatcher, int robot, int task)
{
    return is_able(dispatcher, robot, task) && !is_out_of_action(dispatcher, robot) &&
           has_way(dispatcher, robot, task);
}

static void reassign_if_possible(Dispatcher *dispatcher, int task, const char *reason)
{
    if (!task_can_move(dispatcher_task(dispatcher, task)))
        return;
    for (int i = 0; i < dispatcher->board->robot_count; i++) {
        if (can_stand_in(dispatcher, i, task)) {
            board_requeue(dispatcher->board, task, reason);
            return;
        }
    }
}

static void watch_stall(Dispatcher *dispatcher, int number)
{
    const Robot *robot = &dispatcher->board->robots[number];
    const IntArray *own = &dispatcher->board->queues[number];
    int *ticks = &dispatcher->bidders[number].stalled_ticks;
    *ticks = is_out_of_action(dispatcher, number) ? *ticks + TICKS_PER_SECOND : 0;
    if (*ticks <= ticks_in(dispatcher->settings->reassign_after))
        return;
    const char *reason = robot_is_lost(robot) ? "lost" : "stalled";
    if (robot_has_task(robot))
        reassign_if_possible(dispatcher, robot->job.task, reason);
    for (int i = own->count - 1; i >= 0; i--)
        reassign_if_possible(dispatcher, own->items[i], reason);
}

/* It set off with its whole reserve to spare, and gives up once half of that would be gone. */
static void watch_charge(Dispatcher *dispatcher, int number)
{
    const Depot *depot = &dispatcher->depot;
    const Robot *robot = &dispatcher->board->robots[number];
    int task = robot->job.task;
    double reserve = depot->batteries[number].spec->reserve;
    if (travel_to_charger(&dispatcher->travel, number, robot->pose.at).metres == INFINITY)
        return;
    reset_bidder(dispatcher, number);
    Bid bid = bid_for(dispatcher, number, task);
    double going_on = bid.shortfall + depot->batteries[number].charge - reserve;
    double going_now =
        depot_cost_home(depot, number, robot->pose.at, dispatcher->board->aboard[number]);
    if (bid.shortfall <= greater(reserve / 2, WORTH_SAVING) || going_on - going_now < WORTH_SAVING)
        return;
    if (++dispatcher_task(dispatcher, task)->break_offs > MOST_BREAK_OFFS)
        board_fail(dispatcher->board, task, REASON_OUT_OF_RANGE);
    else
        board_requeue(dispatcher->board, task, "low_battery");
}

void watch_tasks_in_hand(Dispatcher *dispatcher)
{
    TaskBoard *board = dispatcher->board;
    for (int i = 0; i < board->robot_count; i++) {
        const Robot *robot = &board->robots[i];
        if (!robot_is_flat(robot))
            watch_stall(dispatcher, i);
        if (!robot_has_task(robot) || dispatcher_task(dispatcher, robot->job.task)->spec.carry)
            continue;
        if (!robot_is_flat(robot) && battery_is_fitted(&robot->spec->battery))
            watch_charge(dispatcher, i);
        else if (robot_is_flat(robot) &&
                 task_can_move(dispatcher_task(dispatcher, robot->job.task)))
            board_requeue(board, robot->job.task, REASON_BATTERY_FLAT);
        else if (robot_is_flat(robot))
            board_fail(board, robot->job.task, REASON_BATTERY_FLAT);
    }
}

/* Not one that is loading or unloading, has a door in hand, or is in a lift. A task that has waited
 * its way up to urgent, or has been put aside too often, is left to finish. */
static bool may_interrupt(const Dispatcher *dispatcher, int number, int urgent)
{
    const Robot *robot = &dispatcher->board->robots[number];
    if (!robot_has_task(robot))
        return false;
    const Task *task = dispatcher_task(dispatcher, robot->job.task);
    bool just_waits = robot->state == STATE_EXECUTING_GOAL && task->spec.type == TASK_WAIT;
    return !task->spec.carry && task_level(task) < dispatcher->settings->urgent &&
           task->preemptions < MOST_PREEMPTIONS && (just_waits || !robot_is_fixed(robot)) &&
           !transit_in_lift(robot) && !is_out_of_action(dispatcher, number) &&
           has_room(dispatcher, number, urgent) && !is_promised(dispatcher, number, urgent);
}

static Bid bid_if_interrupted(Dispatcher *dispatcher, int robot, int urgent)
{
    int owner = dispatcher_task(dispatcher, urgent)->robot;
    if (!is_able(dispatcher, robot, urgent) || (owner != NOBODY && owner != robot))
        return (Bid){.bar = BAR_UNABLE};
    if (!may_interrupt(dispatcher, robot, urgent))
        return (Bid){.bar = BAR_BUSY};
    if (owner == NOBODY && !has_way(dispatcher, robot, urgent))
        return (Bid){.bar = BAR_NO_WAY};
    reset_bidder(dispatcher, robot);
    return bid_for(dispatcher, robot, urgent);
}

static void preempt_for(Dispatcher *dispatcher, int urgent)
{
    TaskBoard *board = dispatcher->board;
    int best = NOBODY;
    double least = INFINITY;
    for (int i = 0; i < board->robot_count; i++) {
        Bid bid = dispatcher->bidders[i].bid = bid_if_interrupted(dispatcher, i, urgent);
        if (bid.bar != BAR_NONE)
            continue;
        bool loaded = dispatcher_task(dispatcher, board->robots[i].job.task)->loaded_at != NOT_YET;
        if (bid.to_start + loaded * LOADED_COST < least) {
            least = bid.to_start + loaded * LOADED_COST;
            best = i;
        }
    }
    if (best == NOBODY)
        return;
    ARRAY_PUSH(dispatcher->preempted, board->robots[best].job.task);
    board_preempt(board, board->robots[best].job.task, urgent);
    award(dispatcher, urgent, best, "preempted");
}

static void preempt_for_queue(Dispatcher *dispatcher, const IntArray *queue)
{
    for (int i = queue->count - 1; i >= 0; i--) {
        int task = queue->items[i];
        if (task_level(dispatcher_task(dispatcher, task)) < dispatcher->settings->urgent)
            return;
        if (dispatcher_is_urgent(dispatcher, task))
            preempt_for(dispatcher, task);
    }
}

void preempt_for_urgent(Dispatcher *dispatcher)
{
    preempt_for_queue(dispatcher, &dispatcher->board->pool);
    for (int i = 0; i < dispatcher->board->robot_count; i++)
        preempt_for_queue(dispatcher, &dispatcher->board->queues[i]);
}

static bool another_is_free(Dispatcher *dispatcher, int task)
{
    const TaskBoard *board = dispatcher->board;
    if (!task_can_move(dispatcher_task(dispatcher, task)))
        return false;
    for (int i = 0; i < board->robot_count; i++)
        if (!robot_has_task(&board->robots[i]) && !dispatcher->depot.tenants[i].must_charge &&
            can_stand_in(dispatcher, i, task))
            return true;
    return false;
}

void resume_preempted(Dispatcher *dispatcher)
{
    IntArray *preempted = &dispatcher->preempted;
    for (int i = preempted->count - 1; i >= 0; i--) {
        int task = preempted->items[i], urgent = dispatcher_task(dispatcher, task)->preempted_by;
        if (urgent != NO_TASK && dispatcher_task(dispatcher, urgent)->status == TASK_CURRENT &&
            !another_is_free(dispatcher, task))
            continue;
        if (urgent != NO_TASK)
            board_resume(dispatcher->board, task);
        preempted->items[i] = preempted->items[--preempted->count];
    }
}
