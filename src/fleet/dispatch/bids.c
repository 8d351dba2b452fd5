#include "fleet/dispatch/bids.h"

#define MOST_OF_A_BATTERY 0.98 /* that one task may need */
#define TEAM_FORMING 60.0      /* seconds to dock, lift and set down */

static bool fits_deck(const Shape *shape, Vec size)
{
    Box deck = shape_is_disc(shape) ? box_around((Vec){0, 0}, shape->inscribed) : box_empty();
    for (int i = 0; i < shape->corner_count; i++)
        deck = box_including(deck, shape->corners[i]);
    Vec sides = vec_sub(deck.high, deck.low);
    return greater(size.x, size.y) <= greater(sides.x, sides.y) + 1e-9 &&
           lesser(size.x, size.y) <= lesser(sides.x, sides.y) + 1e-9;
}

bool meets_needs(const RobotSpec *spec, const Needs *needs)
{
    int fittings = (spec->rig ? NEEDS_ARM : 0) | (spec->lifter ? NEEDS_LIFTER : 0);
    return spec->behaviour == BEHAVIOUR_TASKS && (needs->fittings & ~fittings) == 0 &&
           needs->mass <= spec->payload &&
           (needs->size.x == 0 || fits_deck(&spec->vehicle.shape, needs->size));
}

bool is_able(const Dispatcher *dispatcher, int robot, int task)
{
    const Task *wanted = dispatcher_task(dispatcher, task);
    return meets_needs(dispatcher->board->robots[robot].spec, &wanted->spec.needs) &&
           !dispatcher->depot.batteries[robot].flat && !ints_hold(&wanted->declined_by, robot);
}

bool has_room(const Dispatcher *dispatcher, int robot, int task)
{
    const TaskBoard *board = dispatcher->board;
    const Task *wanted = dispatcher_task(dispatcher, task);
    return wanted->loaded_at != NOT_YET || board->aboard[robot] + wanted->spec.needs.mass <=
                                               board->robots[robot].spec->payload + 1e-6;
}

static bool has_second_leg(const Task *task)
{
    return task->spec.type == TASK_DELIVER && task->loaded_at == NOT_YET;
}

/* A lone robot takes its tasks in turn, so no travel time is worth working out. */
static bool has_no_choice(const Dispatcher *dispatcher)
{
    return dispatcher->board->worker_count == 1 && !dispatcher->depot.in_use &&
           dispatcher->settings->policy == POLICY_NEAREST && !dispatcher->settings->preempt;
}

bool has_way(Dispatcher *dispatcher, int robot, int task)
{
    if (has_no_choice(dispatcher))
        return true;
    const Task *wanted = dispatcher_task(dispatcher, task);
    Vec at = dispatcher->board->robots[robot].pose.at;
    return travel_connects(&dispatcher->travel, robot, at, task_goal(wanted).at) &&
           (!has_second_leg(wanted) ||
            travel_connects(&dispatcher->travel, robot, at, wanted->spec.destination.at));
}

bool is_out_of_action(const Dispatcher *dispatcher, int robot)
{
    const Robot *worker = &dispatcher->board->robots[robot];
    return dispatcher->board->tick < worker->stalled_until || robot_is_lost(worker);
}

/* Earmarks are kept up to date only while a carrying task is queued. */
bool is_promised(const Dispatcher *dispatcher, int robot, int task)
{
    const TaskBoard *board = dispatcher->board;
    const IntArray *own = &board->queues[robot];
    if (board->carries.count > 0 && board->earmarks[robot] != NO_TASK &&
        board_comes_before(board, board->earmarks[robot], task))
        return true;
    return dispatcher_task(dispatcher, task)->robot == NOBODY && own->count > 0 &&
           board_comes_before(board, own->items[own->count - 1], task);
}

static Way known_way(Dispatcher *dispatcher, int robot, Vec from, Vec to)
{
    if (has_no_choice(dispatcher) || !travel_connects(&dispatcher->travel, robot, from, to))
        return (Way){0, 0};
    return travel_way(&dispatcher->travel, robot, from, to);
}

/* A task as the way to its start, and all that comes after. */
typedef struct Legs {
    Way first, rest;
    double load; /* on the rest */
    Vec end;
} Legs;

static Legs legs_of_carry(Dispatcher *dispatcher, int robot, const Task *task)
{
    const CarrySpec *carry = task->spec.carry;
    Vec from = dispatcher->bidders[robot].at;
    Legs legs = {.load = carry->mass / carry->carrier_count, .end = task->spec.destination.at};
    if (carry->fetched) {
        legs.first = known_way(dispatcher, robot, from, task->spec.goal.at);
        from = task->spec.goal.at;
    }
    if (carry->planned)
        legs.rest = known_way(dispatcher, robot, from, legs.end);
    for (int i = 0; i < carry->waypoint_count && !carry->planned; i++) {
        legs.rest.metres += vec_distance(from, carry->waypoints[i].pose.at);
        from = carry->waypoints[i].pose.at;
    }
    legs.rest.seconds =
        TEAM_FORMING + greater(legs.rest.seconds, legs.rest.metres / dispatcher->carrying_speed);
    return legs;
}

static Legs legs_of(Dispatcher *dispatcher, int robot, int number)
{
    const Task *task = dispatcher_task(dispatcher, number);
    const Job *job = &dispatcher->board->robots[robot].job;
    if (task->spec.carry)
        return legs_of_carry(dispatcher, robot, task);
    Legs legs = {.end = task_goal(task).at};
    legs.first = known_way(dispatcher, robot, dispatcher->bidders[robot].at, legs.end);
    if (has_second_leg(task)) {
        legs.rest = known_way(dispatcher, robot, legs.end, task->spec.destination.at);
        legs.rest.seconds += task->spec.unload;
        legs.load = task->spec.needs.mass;
        legs.end = task->spec.destination.at;
    }
    legs.rest.seconds += seconds_in(job->task == number ? job->wait_ticks : task->wait_ticks);
    return legs;
}

Bid bid_for(Dispatcher *dispatcher, int robot, int task)
{
    const Bidder *bidder = &dispatcher->bidders[robot];
    const Depot *depot = &dispatcher->depot;
    Legs legs = legs_of(dispatcher, robot, task);
    double aboard = dispatcher->board->aboard[robot];
    double first = depot_cost(depot, robot, legs.first, aboard);
    double rest = depot_cost(depot, robot, legs.rest, aboard + legs.load);
    Bid bid = {.to_start = bidder->ready + legs.first.seconds,
               .to_end = bidder->ready + legs.first.seconds + legs.rest.seconds,
               .cost = first + rest,
               .beyond = rest + depot_cost_home(depot, robot, legs.end, aboard) +
                         depot->batteries[robot].spec->reserve};
    bid.shortfall = first + bid.beyond - bidder->charge;
    bid.bar = bid.shortfall > 0 ? BAR_CHARGE : BAR_NONE;
    return bid;
}

void reset_bidder(Dispatcher *dispatcher, int robot)
{
    Bidder *bidder = &dispatcher->bidders[robot];
    bidder->at = dispatcher->board->robots[robot].pose.at;
    bidder->ready = 0;
    bidder->charge = dispatcher->depot.batteries[robot].charge;
}

static Bar first_bar(Dispatcher *dispatcher, int robot, int task, bool ahead)
{
    const Bidder *bidder = &dispatcher->bidders[robot];
    const Tenant *tenant = &dispatcher->depot.tenants[robot];
    if (!is_able(dispatcher, robot, task))
        return BAR_UNABLE;
    if (tenant->kept_for != NO_TASK ||
        (tenant->must_charge && !dispatcher_is_urgent(dispatcher, task)))
        return BAR_CHARGE;
    if (!(ahead ? bidder->counts : bidder->free) || is_out_of_action(dispatcher, robot) ||
        is_promised(dispatcher, robot, task) ||
        (bidder->free && !has_room(dispatcher, robot, task)))
        return BAR_BUSY;
    return BAR_NONE;
}

bool anyone_has_way(Dispatcher *dispatcher, int task)
{
    for (int i = 0; i < dispatcher->board->robot_count; i++)
        if (is_able(dispatcher, i, task) && has_way(dispatcher, i, task))
            return true;
    return false;
}

/* When no robot seems to have a way, the nearest in a straight line tries. Its own planner has the
 * last word, and gives the reason. */
int gather_bids(Dispatcher *dispatcher, int task, bool ahead)
{
    int count = 0, hopeless = -1;
    for (int i = 0; i < dispatcher->board->robot_count; i++) {
        Bidder *bidder = &dispatcher->bidders[i];
        bidder->bid = (Bid){.bar = first_bar(dispatcher, i, task, ahead)};
        if (bidder->bid.bar != BAR_NONE)
            continue;
        hopeless = hopeless < 0 ? !anyone_has_way(dispatcher, task) : hopeless;
        if (hopeless && bidder->free) {
            double line = vec_distance(bidder->at, task_goal(dispatcher_task(dispatcher, task)).at);
            bidder->bid = bid_for(dispatcher, i, task);
            bidder->bid.to_start = bidder->bid.to_end =
                lesser(line / robot_drive(&dispatcher->board->robots[i])->max_speed, 1000);
        } else if (has_way(dispatcher, i, task)) {
            bidder->bid = bid_for(dispatcher, i, task);
        } else {
            bidder->bid.bar = BAR_NO_WAY;
        }
        count += bidder->bid.bar == BAR_NONE;
    }
    return count;
}

/* NULL if charging would be enough. */
static const char *why_never(Dispatcher *dispatcher, int robot, int task)
{
    const Bidder *bidder = &dispatcher->bidders[robot];
    const Depot *depot = &dispatcher->depot;
    Vec start = task_start(dispatcher_task(dispatcher, task), bidder->at);
    if (travel_to_charger(&dispatcher->travel, robot, bidder->at).metres == INFINITY)
        return bidder->bid.shortfall + bidder->charge > 1 ? REASON_OUT_OF_RANGE : REASON_NO_CHARGER;
    double least =
        depot_cost_home(depot, robot, start, dispatcher->board->aboard[robot]) + bidder->bid.beyond;
    return least > MOST_OF_A_BATTERY || depot_is_stranded(depot, robot) ? REASON_OUT_OF_RANGE
                                                                        : NULL;
}

static void take_from_free(Dispatcher *dispatcher, int robot)
{
    dispatcher->free_count -= dispatcher->bidders[robot].free;
    dispatcher->bidders[robot].free = false;
}

bool keep_for_charging(Dispatcher *dispatcher, int robot, int task)
{
    Tenant *tenant = &dispatcher->depot.tenants[robot];
    tenant->kept_for = task;
    tenant->beyond = dispatcher->bidders[robot].bid.beyond;
    const char *never = why_never(dispatcher, robot, task);
    if (never) {
        tenant->kept_for = NO_TASK;
        board_rule_out(dispatcher->board, task, robot, never);
        return false;
    }
    take_from_free(dispatcher, robot);
    board_explain_wait(dispatcher->board, task, "charging");
    return true;
}

/* One that is at a charger already is kept on, so that the choice does not swing between two. */
void keep_best_for_charging(Dispatcher *dispatcher, int task)
{
    for (;;) {
        int best = NOBODY;
        double least = INFINITY;
        for (int i = 0; i < dispatcher->board->robot_count; i++) {
            const Bidder *bidder = &dispatcher->bidders[i];
            double lack = bidder->bid.shortfall - depot_has_charger(&dispatcher->depot, i);
            if (bidder->free && bidder->bid.shortfall > 0 && lack < least) {
                least = lack;
                best = i;
            }
        }
        if (best == NOBODY || keep_for_charging(dispatcher, best, task))
            return;
        dispatcher->bidders[best].bid.shortfall = 0;
    }
}

static double seconds_of(const Dispatcher *dispatcher, int robot)
{
    const Bid *bid = &dispatcher->bidders[robot].bid;
    return dispatcher->settings->policy == POLICY_NEAREST ? bid->to_start : bid->to_end;
}

static Choice describe_choice(const Dispatcher *dispatcher, int robot, const char *why)
{
    Choice choice = {.why = why,
                     .robot = robot,
                     .runner_up = NOBODY,
                     .seconds = seconds_of(dispatcher, robot),
                     .runner_up_seconds = INFINITY};
    for (int i = 0; i < dispatcher->board->robot_count; i++) {
        Bar bar = dispatcher->bidders[i].bid.bar;
        if (i == robot || dispatcher->board->robots[i].spec->behaviour != BEHAVIOUR_TASKS)
            continue;
        if (bar != BAR_NONE) {
            choice.barred[bar]++;
        } else if (seconds_of(dispatcher, i) < choice.runner_up_seconds) {
            choice.runner_up = i;
            choice.runner_up_seconds = seconds_of(dispatcher, i);
        }
    }
    return choice;
}

static void record_choice(Dispatcher *dispatcher, int task, int robot, const char *why)
{
    const TaskBoard *board = dispatcher->board;
    Task *awarded = dispatcher_task(dispatcher, task);
    Choice choice =
        describe_choice(dispatcher, robot, has_way(dispatcher, robot, task) ? why : "no_way_known");
    awarded->choice = choice;
    ARRAY_PUSH(*board->events, (Event){.kind = "task_assigned",
                                       .robot = board->robots[robot].spec->name,
                                       .other = choice.runner_up == NOBODY
                                                    ? NULL
                                                    : board->robots[choice.runner_up].spec->name,
                                       .task = awarded->spec.id,
                                       .reason = choice.why,
                                       .measure = "seconds",
                                       .value = choice.seconds});
}

void award(Dispatcher *dispatcher, int task, int robot, const char *why)
{
    if (!has_no_choice(dispatcher))
        record_choice(dispatcher, task, robot, why);
    take_from_free(dispatcher, robot);
    depot_release(&dispatcher->depot, robot, "task");
    board_start(dispatcher->board, task, robot);
}
