/* Who gets which charger. The robot with the least charge to spare chooses first. When none is free
 * it takes that of a robot that is full, or well ahead of it, so none runs flat while another
 * fills. */
#include "fleet/dispatch/depot.h"
#include "robot/mapping.h"

#define LEAST_LEAD 0.03 /* of a holder over a robot that waits, before it gives way */
#define MOST_LEAD 0.25
#define KEPT_SPARE 0.1      /* a robot that a task waits for counts as having no more than this */
#define HIGHEST_TOP_UP 0.95 /* or two robots would swap for ever */
#define NEARLY_ALL 0.99
#define TAKING_OVER 60.0 /* seconds that a charger is worse for having a robot on it */

enum { RETRY_TICKS = 30 * TICKS_PER_SECOND };

static double left_at_charger(const Depot *depot, int robot)
{
    return depot->batteries[robot].charge - depot_cost_home(depot, robot,
                                                            depot->board->robots[robot].pose.at,
                                                            depot->board->aboard[robot]);
}

static double spare_of(const Depot *depot, int robot)
{
    double spare = left_at_charger(depot, robot);
    return depot->tenants[robot].kept_for == NO_TASK ? spare : lesser(spare, KEPT_SPARE);
}

/* Whether a full battery at this charger would be enough for the task that waits for it. */
static bool suits(const Depot *depot, int robot, const Berth *charger)
{
    const Tenant *tenant = &depot->tenants[robot];
    if (tenant->kept_for == NO_TASK)
        return true;
    Vec start = task_start(&depot->board->tasks.items[tenant->kept_for], charger->pose.at);
    Way way = travel_way(depot->travel, robot, charger->pose.at, start);
    way = way.metres < INFINITY ? way : (Way){0, 0};
    return depot_cost(depot, robot, way, depot->board->aboard[robot]) + tenant->beyond < NEARLY_ALL;
}

bool depot_is_stranded(const Depot *depot, int robot)
{
    Vec at = depot->board->robots[robot].pose.at;
    if (!battery_is_full(&depot->batteries[robot]) || !depot_has_charger(depot, robot))
        return false;
    ARRAY_EACH (berth, *depot->berths)
        if (is_charger(berth) && berth != depot_berth_of(depot, robot) &&
            travel_connects(depot->travel, robot, at, berth->pose.at) &&
            suits(depot, robot, berth) &&
            depot_cost(depot, robot, travel_survey(depot->travel, robot, at, berth->pose.at),
                       depot->board->aboard[robot]) < NEARLY_ALL)
            return false;
    return true;
}

static bool wants_charger(const Depot *depot, int robot, bool only_low)
{
    const Battery *battery = &depot->batteries[robot];
    const Tenant *tenant = &depot->tenants[robot];
    if (!battery_is_fitted(battery->spec) || !depot_may_send(depot, robot) ||
        depot->board->tick < tenant->retry_at)
        return false;
    if (depot_has_charger(depot, robot))
        return !only_low && battery_is_full(battery) && tenant->kept_for != NO_TASK;
    bool at_leisure =
        tenant->berth != NO_BERTH || depot->board->tick >= tenant->busy_at + depot->park_ticks;
    bool tops_up = at_leisure && !robot_is_exploring(&depot->board->robots[robot]) &&
                   battery->charge < lesser(battery->spec->top_up, HIGHEST_TOP_UP);
    return battery_is_low(battery) || (!only_low && (tenant->kept_for != NO_TASK || tops_up));
}

/* A waiting task is no claim against a holder that must charge. The newcomer would be the next to
 * have to, and be turned out as soon, so that none ever had enough. */
static bool gives_way(const Depot *depot, int holder, int robot)
{
    double spare = depot->tenants[holder].must_charge ? left_at_charger(depot, robot)
                                                      : depot->tenants[robot].spare;
    const Battery *battery = &depot->batteries[holder];
    if (depot->board->robots[holder].state == STATE_STALLED)
        return false;
    return (battery_is_full(battery) && depot->tenants[holder].kept_for == NO_TASK) ||
           spare_of(depot, holder) > spare + clamp(spare, LEAST_LEAD, MOST_LEAD);
}

static bool is_usable(const Depot *depot, int robot, int number)
{
    const Berth *berth = &depot->berths->items[number];
    return is_charger(berth) && number != depot->tenants[robot].berth &&
           !ints_hold(&depot->tenants[robot].failed, number) &&
           travel_connects(depot->travel, robot, depot->board->robots[robot].pose.at,
                           berth->pose.at);
}

/* INFINITY for one that it cannot have. A robot that could get to none still tries for the nearest,
 * but never for a further one while it could wait for that. */
static double seconds_to_have(const Depot *depot, int robot, int number)
{
    const Berth *berth = &depot->berths->items[number];
    Vec at = depot->board->robots[robot].pose.at;
    int holder = depot->holders[number];
    if (holder != NOBODY && !gives_way(depot, holder, robot))
        return INFINITY;
    int occupant = depot_occupant(depot, robot, berth->pose);
    if (occupant != NOBODY && depot->board->robots[occupant].state == STATE_STALLED)
        return INFINITY;
    Way way = travel_survey(depot->travel, robot, at, berth->pose.at);
    double load = depot->board->aboard[robot], charge = depot->batteries[robot].charge;
    double reach = greater(charge, 1.1 * depot_cost_home(depot, robot, at, load) + 0.001);
    if (depot_cost(depot, robot, way, load) > reach && depot->tenants[robot].failed.count == 0)
        return INFINITY;
    if (holder != NOBODY)
        return way.seconds + TAKING_OVER * (11 - 10 * depot->batteries[holder].charge);
    return way.seconds + (occupant == NOBODY ? 0 : TAKING_OVER);
}

/* The quickest to have. One that is not full yet may settle for a charger that does not suit its
 * task, and move on from there. */
static int choose_charger(const Depot *depot, int robot, bool *any_usable)
{
    int best = NO_BERTH;
    double least = INFINITY;
    for (int i = 0; i < depot->berths->count; i++) {
        if (!is_usable(depot, robot, i))
            continue;
        *any_usable = true;
        double seconds = seconds_to_have(depot, robot, i);
        if (seconds < INFINITY && !suits(depot, robot, &depot->berths->items[i]))
            seconds = depot_has_charger(depot, robot) ? INFINITY : seconds + MAX_COORDINATE;
        if (seconds < least) {
            least = seconds;
            best = i;
        }
    }
    return best;
}

static void seek_charger(Depot *depot, int robot)
{
    Tenant *tenant = &depot->tenants[robot];
    bool any_usable = false;
    int charger = choose_charger(depot, robot, &any_usable);
    if (!any_usable && tenant->failed.count > 0) {
        tenant->failed.count = 0;
        tenant->retry_at = depot->board->tick + RETRY_TICKS;
    }
    if (charger == NO_BERTH)
        return;
    int holder = depot->holders[charger];
    if (holder != NOBODY) {
        depot_release(depot, holder, "shared");
        depot->tenants[holder].in_the_way = true;
    }
    depot_send(depot, robot, charger);
}

void share_chargers(Depot *depot, bool only_low)
{
    IntArray *waiting = &depot->waiting;
    for (int i = 0; i < depot->board->robot_count && depot->travel->building.charger_count; i++) {
        if (!wants_charger(depot, i, only_low))
            continue;
        depot->tenants[i].spare = spare_of(depot, i);
        ARRAY_PUSH(*waiting, i);
    }
    while (waiting->count > 0) {
        int *neediest = waiting->items;
        ARRAY_EACH (robot, *waiting)
            if (depot->tenants[*robot].spare < depot->tenants[*neediest].spare)
                neediest = robot;
        seek_charger(depot, *neediest);
        *neediest = waiting->items[--waiting->count];
    }
}
