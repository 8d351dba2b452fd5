#include "fleet/dispatch/dispatch.h"

#include "fleet/dispatch/bids.h"
#include "fleet/dispatch/interruptions.h"
#include "fleet/dispatch/policies.h"
#include "fleet/task_queues.h"

const char *const policy_names[] = {"nearest", "earliest", "batch", NULL};

void dispatcher_start(Dispatcher *dispatcher)
{
    dispatcher->bidders = NEW_ARRAY(Bidder, dispatcher->board->robot_count);
    for (int i = 0; i < dispatcher->board->robot_count; i++)
        dispatcher->bidders[i].timed_start = NOT_YET;
}

void dispatcher_free(Dispatcher *dispatcher)
{
    depot_free(&dispatcher->depot);
    travel_free(&dispatcher->travel);
    assignment_free(&dispatcher->batch);
    free(dispatcher->bidders);
    free(dispatcher->preempted.items);
    free(dispatcher->batch_robots.items);
    free(dispatcher->batch_tasks.items);
}

static bool is_candidate(const Dispatcher *dispatcher, int robot, const Task *task)
{
    const CarrySpec *carry = task->spec.carry;
    if (!carry)
        return task_can_move(task) || robot == task->robot;
    for (int i = 0; i < carry->carrier_count && carry->named; i++)
        if (carry->carriers[i] == robot)
            return true;
    return !carry->named && is_lifter(dispatcher->board->robots[robot].spec);
}

/* NULL if there are robots enough that could do it some day. */
static const char *why_impossible(const Dispatcher *dispatcher, int number)
{
    const Task *task = dispatcher_task(dispatcher, number);
    const char *reason = task->refusal ? task->refusal : REASON_NO_CAPABLE_ROBOT;
    int wanted = task->spec.carry ? task->spec.carry->carrier_count : 1;
    for (int i = 0; i < dispatcher->board->robot_count && wanted > 0; i++) {
        if (!is_candidate(dispatcher, i, task))
            continue;
        wanted -= is_able(dispatcher, i, number);
        if (dispatcher->depot.batteries[i].flat &&
            meets_needs(dispatcher->board->robots[i].spec, &task->spec.needs))
            reason = REASON_BATTERY_FLAT;
    }
    return wanted > 0 ? reason : NULL;
}

/* One robot has tried it and found no way, and there seems to be none for any other. */
static bool is_proven_hopeless(Dispatcher *dispatcher, int number)
{
    const Task *task = dispatcher_task(dispatcher, number);
    if (!task->refusal || task->started_at == NOT_YET || !task_can_move(task))
        return false;
    travel_review_doors(&dispatcher->travel);
    return !anyone_has_way(dispatcher, number);
}

static void vet(Dispatcher *dispatcher, int number)
{
    const Task *task = dispatcher_task(dispatcher, number);
    if (task->status != TASK_QUEUED)
        return;
    const char *reason = why_impossible(dispatcher, number);
    if (!reason && is_proven_hopeless(dispatcher, number))
        reason = task->refusal;
    if (reason)
        board_fail(dispatcher->board, number, reason);
    else if (task_can_move(task) && task->robot != NOBODY &&
             !is_able(dispatcher, task->robot, number))
        board_requeue(dispatcher->board, number,
                      task->refusal ? task->refusal : REASON_BATTERY_FLAT);
}

static void note_queue(TaskBoard *board, const IntArray *queue)
{
    ARRAY_EACH (task, *queue)
        ARRAY_PUSH(board->fresh, *task);
}

/* Fails what no robot can do. Returns whether the queues have changed since the last time. */
static bool vet_queues(Dispatcher *dispatcher)
{
    TaskBoard *board = dispatcher->board;
    if (dispatcher->flats_seen != dispatcher->depot.flat_count) {
        dispatcher->flats_seen = dispatcher->depot.flat_count;
        note_queue(board, &board->pool);
        note_queue(board, &board->carries);
        for (int i = 0; i < board->robot_count; i++)
            note_queue(board, &board->queues[i]);
    }
    bool changed = board->fresh.count > 0;
    for (int i = 0; i < board->fresh.count; i++)
        vet(dispatcher, board->fresh.items[i]);
    board->fresh.count = 0;
    return changed;
}

static bool is_free(const Robot *robot)
{
    return robot->spec->behaviour == BEHAVIOUR_TASKS && !robot_has_task(robot) &&
           !robot_is_flat(robot);
}

/* Zero when no task is queued. */
static uint64_t state_of_fleet(const TaskBoard *board)
{
    uint64_t hash = 1;
    int queued = board->pool.count + board->carries.count;
    for (int i = 0; i < board->robot_count; i++) {
        queued += board->queues[i].count;
        hash = hash_bits(hash, 2 * (uint64_t)board->earmarks[i] + is_free(&board->robots[i]));
    }
    return queued > 0 ? hash | 1 : 0;
}

static void open_round(Dispatcher *dispatcher)
{
    TaskBoard *board = dispatcher->board;
    dispatcher->free_count = 0;
    for (int i = 0; i < board->robot_count; i++) {
        Bidder *bidder = &dispatcher->bidders[i];
        reset_bidder(dispatcher, i);
        bidder->free = bidder->counts = is_free(&board->robots[i]);
        dispatcher->free_count += bidder->free;
        dispatcher->depot.tenants[i].kept_for = NO_TASK;
        dispatcher->depot.tenants[i].summoned = board->held[i] = false;
    }
}

/* If it lacks the charge, it is kept for the task or declines it. */
static bool can_afford(Dispatcher *dispatcher, int robot, int task)
{
    if (!battery_is_fitted(dispatcher->depot.batteries[robot].spec))
        return true;
    Bid bid = dispatcher->bidders[robot].bid = bid_for(dispatcher, robot, task);
    if (bid.bar == BAR_CHARGE)
        (void)keep_for_charging(dispatcher, robot, task);
    return bid.bar == BAR_NONE && (!dispatcher->depot.tenants[robot].must_charge ||
                                   dispatcher_is_urgent(dispatcher, task));
}

/* A load that does not fit yet waits until those aboard are delivered. */
static void start_own_task(Dispatcher *dispatcher, int robot)
{
    const IntArray *own = &dispatcher->board->queues[robot];
    int place = own->count - 1;
    while (place >= 0 && !has_room(dispatcher, robot, own->items[place]))
        place--;
    if (place < 0 || is_promised(dispatcher, robot, own->items[place]) ||
        !can_afford(dispatcher, robot, own->items[place]))
        return;
    dispatcher->bidders[robot].free = false;
    depot_release(&dispatcher->depot, robot, "task");
    board_start(dispatcher->board, own->items[place], robot);
}

/* A team's members stay on their chargers and parking places until all of them can start. */
static void call_up_team(Dispatcher *dispatcher, int task)
{
    TaskBoard *board = dispatcher->board;
    int ready = 0;
    for (int i = 0; i < board->robot_count; i++)
        if (board->earmarks[i] == task && dispatcher->bidders[i].free &&
            is_able(dispatcher, i, task))
            ready += can_afford(dispatcher, i, task);
    bool all = ready == dispatcher_task(dispatcher, task)->spec.carry->carrier_count;
    for (int i = 0; i < board->robot_count; i++) {
        if (board->earmarks[i] == task) {
            dispatcher->depot.tenants[i].summoned = all;
            board->held[i] = !all;
        }
    }
}

static void hold_round(Dispatcher *dispatcher)
{
    const TaskBoard *board = dispatcher->board;
    open_round(dispatcher);
    assign_pool(dispatcher);
    for (int i = 0; i < board->robot_count; i++)
        if (dispatcher->bidders[i].free)
            start_own_task(dispatcher, i);
    for (int i = 0; i < board->carries.count && dispatcher->depot.in_use; i++)
        call_up_team(dispatcher, board->carries.items[i]);
    if (dispatcher->settings->preempt)
        preempt_for_urgent(dispatcher);
}

/* A round is held when tasks or free robots have changed, and once a second while any task waits.
 */
void dispatch_tasks(Dispatcher *dispatcher)
{
    TaskBoard *board = dispatcher->board;
    bool on_the_second = board->tick % TICKS_PER_SECOND == 0;
    if (on_the_second) {
        travel_review_doors(&dispatcher->travel);
        board_age(board, ticks_in(dispatcher->settings->ageing));
        watch_tasks_in_hand(dispatcher);
    }
    if (dispatcher->depot.in_use)
        depot_review(&dispatcher->depot);
    resume_preempted(dispatcher);
    bool changed = vet_queues(dispatcher);
    uint64_t state = state_of_fleet(board);
    if (changed || state != dispatcher->fleet_state ||
        (state != 0 && (on_the_second || batch_is_due(dispatcher)))) {
        hold_round(dispatcher);
        dispatcher->fleet_state = state;
    }
    if (dispatcher->depot.in_use)
        depot_settle(&dispatcher->depot);
}
