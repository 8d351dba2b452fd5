#include "fleet/dispatch/policies.h"

#include "fleet/dispatch/bids.h"

/* Costs in seconds, each too large for any sum of the next to outweigh. */
#define LEVEL_COST 1e9
#define OWN_WORK_COST 1e7
#define LATE_COST 1e5

enum { FEWEST_LOOKED_AT = 16, MOST_LOOKED_AT = 128 };

static bool would_be_late(const Dispatcher *dispatcher, int task, double seconds)
{
    return seconds_in(dispatcher->board->tick) + seconds >
           dispatcher_task(dispatcher, task)->spec.deadline;
}

static int lowest_bidder(const Dispatcher *dispatcher, int task,
                         double (*cost_of)(const Dispatcher *, int robot, int task))
{
    int best = NOBODY;
    double least = INFINITY;
    for (int i = 0; i < dispatcher->board->robot_count; i++) {
        double cost =
            dispatcher->bidders[i].bid.bar == BAR_NONE ? cost_of(dispatcher, i, task) : INFINITY;
        if (cost < least) {
            least = cost;
            best = i;
        }
    }
    return best;
}

static double time_to_start(const Dispatcher *dispatcher, int robot, int task)
{
    (void)task;
    return dispatcher->bidders[robot].bid.to_start;
}

static double time_to_end(const Dispatcher *dispatcher, int robot, int task)
{
    (void)task;
    return dispatcher->bidders[robot].bid.to_end;
}

static double lateness_cost(const Dispatcher *dispatcher, int robot, int task)
{
    return would_be_late(dispatcher, task, time_to_end(dispatcher, robot, task)) ? LATE_COST : 0;
}

/* Robots with nothing of their own to do are asked first, and of those the ones in time. */
static double nearest_cost(const Dispatcher *dispatcher, int robot, int task)
{
    return time_to_start(dispatcher, robot, task) + lateness_cost(dispatcher, robot, task) +
           (dispatcher->board->queues[robot].count > 0 ? OWN_WORK_COST : 0);
}

static void assign_nearest(Dispatcher *dispatcher)
{
    const TaskBoard *board = dispatcher->board;
    for (int i = board->pool.count - 1; i >= 0 && dispatcher->free_count > 0; i--) {
        int task = board->pool.items[i];
        if (gather_bids(dispatcher, task, false) == 0) {
            keep_best_for_charging(dispatcher, task);
            continue;
        }
        int robot = lowest_bidder(dispatcher, task, nearest_cost);
        int nearest = lowest_bidder(dispatcher, task, time_to_start);
        bool passed_over = board->queues[nearest].count > board->queues[robot].count;
        award(dispatcher, task, robot,
              robot == nearest ? "nearest" : (passed_over ? "no_other_work" : "in_time"));
    }
}

static void plan_for(Dispatcher *dispatcher, int robot, int task)
{
    Bidder *bidder = &dispatcher->bidders[robot];
    const TaskSpec *spec = &dispatcher_task(dispatcher, task)->spec;
    bidder->ready = bidder->bid.to_end;
    bidder->charge -= bidder->bid.cost;
    bidder->at = spec->type == TASK_DELIVER ? spec->destination.at : spec->goal.at;
    bidder->counts = true;
}

/* A robot that is behind time is taken to fall as far behind again, so no task waits long for one
 * that is stuck. */
static void plan_task_in_hand(Dispatcher *dispatcher, int robot)
{
    const Job *job = &dispatcher->board->robots[robot].job;
    Bidder *bidder = &dispatcher->bidders[robot];
    if (dispatcher_task(dispatcher, job->task)->spec.carry)
        return;
    bidder->bid = bid_for(dispatcher, robot, job->task);
    plan_for(dispatcher, robot, job->task);
    double end = seconds_in(dispatcher->board->tick) + bidder->ready;
    if (bidder->timed_start != job->started) {
        bidder->timed_start = job->started;
        bidder->due = end;
    }
    bidder->ready += greater(end - bidder->due, 0);
    bidder->counts = bidder->charge >= dispatcher->depot.batteries[robot].spec->low;
}

/* A task that is planned for a robot still at work stays queued, and is planned afresh each round.
 */
static void assign_earliest(Dispatcher *dispatcher)
{
    TaskBoard *board = dispatcher->board;
    for (int i = 0; i < board->robot_count; i++)
        if (robot_has_task(&board->robots[i]))
            plan_task_in_hand(dispatcher, i);
    int planned = 0;
    for (int i = board->pool.count - 1; i >= 0 && dispatcher->free_count > 0; i--) {
        int task = board->pool.items[i];
        bool may_wait = planned < MOST_LOOKED_AT &&
                        !(dispatcher->settings->preempt && dispatcher_is_urgent(dispatcher, task));
        if (gather_bids(dispatcher, task, may_wait) == 0) {
            keep_best_for_charging(dispatcher, task);
            continue;
        }
        int robot = lowest_bidder(dispatcher, task, time_to_end);
        if (dispatcher->bidders[robot].free) {
            award(dispatcher, task, robot, "earliest");
        } else {
            board_explain_wait(board, task, "sooner_if_it_waits");
            planned++;
        }
        plan_for(dispatcher, robot, task);
    }
}

/* Negative, since a pair that cannot be made costs nothing, like leaving the robot idle. A task
 * that could not wait for a second turn ranks half a level higher. */
static void enter_bids(Dispatcher *dispatcher, int task, int column)
{
    double soonest = time_to_end(dispatcher, lowest_bidder(dispatcher, task, time_to_end), task);
    double level = 1 + task_level(dispatcher_task(dispatcher, task)) +
                   (would_be_late(dispatcher, task, 2 * soonest) ? 0.5 : 0);
    for (int row = 0; row < dispatcher->batch_robots.count; row++) {
        int robot = dispatcher->batch_robots.items[row];
        if (dispatcher->bidders[robot].bid.bar == BAR_NONE)
            *assignment_cost(&dispatcher->batch, row, column) =
                lesser(time_to_end(dispatcher, robot, task), LATE_COST) +
                lateness_cost(dispatcher, robot, task) - level * LEVEL_COST;
    }
}

/* A robot is kept for charging only by a task that comes before all that the batch holds. */
static void pose_batch(Dispatcher *dispatcher)
{
    const TaskBoard *board = dispatcher->board;
    IntArray *robots = &dispatcher->batch_robots, *tasks = &dispatcher->batch_tasks;
    robots->count = tasks->count = 0;
    for (int i = 0; i < board->robot_count; i++)
        if (dispatcher->bidders[i].free)
            ARRAY_PUSH(*robots, i);
    int most =
        greater_int(robots->count, clamp_int(4 * robots->count, FEWEST_LOOKED_AT, MOST_LOOKED_AT));
    assignment_reset(&dispatcher->batch, robots->count, most);
    for (int i = board->pool.count - 1; i >= 0 && tasks->count < most && dispatcher->free_count > 0;
         i--) {
        int task = board->pool.items[i];
        if (gather_bids(dispatcher, task, false) == 0) {
            if (tasks->count == 0)
                keep_best_for_charging(dispatcher, task);
            continue;
        }
        enter_bids(dispatcher, task, tasks->count);
        ARRAY_PUSH(*tasks, task);
    }
}

bool batch_is_due(const Dispatcher *dispatcher)
{
    return dispatcher->settings->policy == POLICY_BATCH &&
           dispatcher->board->tick % greater_int(ticks_in(dispatcher->settings->interval), 1) == 0;
}

/* Urgent work does not wait for the interval, nor does a robot that would start on its own. */
static bool batch_cannot_wait(const Dispatcher *dispatcher)
{
    ARRAY_EACH (task, dispatcher->batch_tasks)
        if (dispatcher_is_urgent(dispatcher, *task))
            return true;
    ARRAY_EACH (robot, dispatcher->batch_robots)
        if (dispatcher->board->queues[*robot].count > 0)
            return true;
    return false;
}

static bool award_batch(Dispatcher *dispatcher)
{
    bool any = false;
    assignment_solve(&dispatcher->batch);
    for (int row = 0; row < dispatcher->batch.rows; row++) {
        int column = dispatcher->batch.column_of.items[row];
        if (*assignment_cost(&dispatcher->batch, row, column) == 0)
            continue;
        int task = dispatcher->batch_tasks.items[column];
        (void)gather_bids(dispatcher, task, false);
        award(dispatcher, task, dispatcher->batch_robots.items[row], "batch");
        any = true;
    }
    return any;
}

/* Robots that are left over may suit tasks further down the pool than the batch reached. */
static void assign_batch(Dispatcher *dispatcher)
{
    pose_batch(dispatcher);
    if (!batch_is_due(dispatcher) && !batch_cannot_wait(dispatcher))
        return;
    while (dispatcher->batch_tasks.count > 0 && award_batch(dispatcher) &&
           dispatcher->free_count > 0)
        pose_batch(dispatcher);
}

void assign_pool(Dispatcher *dispatcher)
{
    static void (*const policies[])(Dispatcher *) = {[POLICY_NEAREST] = assign_nearest,
                                                     [POLICY_EARLIEST] = assign_earliest,
                                                     [POLICY_BATCH] = assign_batch};
    if (dispatcher->board->pool.count > 0 && dispatcher->free_count > 0)
        policies[dispatcher->settings->policy](dispatcher);
}
