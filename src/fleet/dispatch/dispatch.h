/* Which robot starts which task, and when it has to give one up. */
#pragma once

#include "fleet/dispatch/assignment.h"
#include "fleet/dispatch/depot.h"

#define REASON_NO_CAPABLE_ROBOT "no_capable_robot"
#define REASON_OUT_OF_RANGE "out_of_range"
#define REASON_NO_CHARGER "no_charger"

/* What a task would take a robot. */
typedef struct Bid {
    Bar bar;
    double to_start, to_end; /* seconds from now */
    double cost;             /* of its battery */
    double beyond;           /* the same from the task's start on to a charger, with the reserve */
    double shortfall;        /* how much more charge it would need */
} Bid;

/* A robot, as it will be when the work that it has, or that is planned for it, is done. */
typedef struct Bidder {
    bool free;   /* it can start at once */
    bool counts; /* free, or worth waiting for */
    Vec at;
    double ready, charge;
    Bid bid; /* for the task in question */

    int stalled_ticks;
    int timed_start; /* of the job that `due` is about */
    double due;      /* when that was first expected to end */
} Bidder;

typedef struct Dispatcher {
    const DispatchSettings *settings;
    double carrying_speed;
    TaskBoard *board;
    Travel travel;
    Depot depot;
    Bidder *bidders;
    int free_count;
    uint64_t fleet_state; /* a hash of who was free at the last round */
    int flats_seen;
    IntArray preempted;
    IntArray batch_robots, batch_tasks;
    Assignment batch;
} Dispatcher;

/* Set the first five members, then call this. */
void dispatcher_start(Dispatcher *dispatcher);
void dispatcher_free(Dispatcher *dispatcher);

void dispatch_tasks(Dispatcher *dispatcher);

static inline Task *dispatcher_task(const Dispatcher *dispatcher, int task)
{
    return &dispatcher->board->tasks.items[task];
}

static inline bool dispatcher_is_urgent(const Dispatcher *dispatcher, int task)
{
    return dispatcher_task(dispatcher, task)->spec.priority >= dispatcher->settings->urgent;
}
