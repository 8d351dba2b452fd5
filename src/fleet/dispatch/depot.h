/* Where robots go between tasks: who has which charger, and who parks where. */
#pragma once

#include "fleet/dispatch/dispatch_spec.h"
#include "fleet/dispatch/travel.h"
#include "fleet/task_board.h"

enum { NO_BERTH = -1 };

typedef struct Tenant {
    int berth;        /* that it has, or is on its way to */
    bool must_charge; /* it was low when it got that, and takes only urgent tasks for now */
    int kept_for;     /* a task that waits for it to have more charge, or NO_TASK */
    double beyond;    /* what that task takes, from its start to a charger, with the reserve */
    double spare;     /* its claim to a charger, while it waits for one: the less, the stronger */
    bool summoned;    /* by a team */
    bool in_the_way;  /* it has lost a charger, and must get off it */
    bool was_low;
    int busy_at;     /* the last tick at which it was not at leisure */
    int retry_at;    /* it looks for no charger before this */
    int parks_at;    /* nor for parking before this */
    IntArray failed; /* berths that it could not get to */
} Tenant;

typedef struct Depot {
    const Berths *berths;
    const Polyline *stations;
    TaskBoard *board;
    Travel *travel;
    int park_ticks;
    bool in_use; /* there are berths or batteries */
    int flat_count;
    Battery *batteries; /* by robot */
    Tenant *tenants;
    int *holders; /* by berth */
    IntArray waiting;
} Depot;

Depot depot_new(const Berths *berths, const Polyline *stations, TaskBoard *board, Travel *travel,
                double park_after);
void depot_free(Depot *depot);

/* Each tick, before tasks are given out: ends chores, and sends robots that are low to chargers. */
void depot_review(Depot *depot);

/* And after: finds chargers and parking for the robots that are left. */
void depot_settle(Depot *depot);

/* One tick's use of a robot's battery, by how its body truly moved. */
void depot_run_battery(Depot *depot, int robot, Pose pose, Twist twist);

/* What a way is expected to take from a robot's battery, with some to spare. */
double depot_cost(const Depot *depot, int robot, Way way, double load);

/* The same, from a point to the nearest charger; 0 if there is none that it could get to. */
double depot_cost_home(const Depot *depot, int robot, Vec from, double load);

/* Takes any berth and chore from it. */
void depot_release(Depot *depot, int robot, const char *reason);

/* It is full, still cannot do the task that it is kept for, and could from no charger in reach. */
bool depot_is_stranded(const Depot *depot, int robot);

/* The rest is for the files that make up the depot. */

/* Gives it the berth, and sends it there. */
void depot_send(Depot *depot, int robot, int berth);

/* Whether it has no task, and could set off on a chore. */
bool depot_may_send(const Depot *depot, int robot);

/* Another robot that stands where this one would; NOBODY if none does. */
int depot_occupant(const Depot *depot, int robot, Pose place);

void share_chargers(Depot *depot, bool only_low);
void find_parking(Depot *depot, int robot);

static inline const Berth *depot_berth_of(const Depot *depot, int robot)
{
    int berth = depot->tenants[robot].berth;
    return berth == NO_BERTH ? NULL : &depot->berths->items[berth];
}

static inline bool depot_has_charger(const Depot *depot, int robot)
{
    return depot_berth_of(depot, robot) && is_charger(depot_berth_of(depot, robot));
}

static inline bool battery_is_low(const Battery *battery)
{
    return battery->charge < greater(battery->spec->low, battery->spec->reserve);
}
