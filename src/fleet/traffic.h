/* Traffic, by reservation or by the priority rules. Each tick it reads every robot's reported pose,
 * route and priority, and writes its orders. */
#pragma once

#include "plan/places.h"
#include "robot/robot.h"

typedef enum TrafficKind { TRAFFIC_NONE, TRAFFIC_RULES, TRAFFIC_RESERVE } TrafficKind;

typedef struct RuleSettings {
    double yield_distance, yield_angle, yield_offset;
    double pass_length, pass_min_angle, pass_max_angle;
} RuleSettings;

/* What a robot waits for, and where that is. */
typedef struct WaitCause {
    const char *kind;
    const char *zone; /* its name, if the wait is for one */
    Vec place;
} WaitCause;

/* Time spent standing for one robot, for one cause. */
typedef struct Wait {
    int other;
    WaitCause cause;
    int ticks, times;
} Wait;

typedef struct Deadlock {
    int tick;
    Vec place;
    IntArray robots; /* each waits for the next */
} Deadlock;

/* What traffic knows of one robot. */
typedef struct Mover {
    Robot *robot;
    bool absent; /* another mover stands in for it */
    IntArray neighbours;
    Frame frame;
    Vec travel; /* the way it moves, or is about to; not always the way it faces */
    double speed, braking;
    int64_t rank, next_rank; /* the higher goes first */
    int64_t displaced_rank;  /* what it had when it was overruled */
    bool under_way;          /* it claims the route ahead of it */
    int standing_ticks;
    int hindered_ticks; /* of those, with a route to drive and no robot to wait for */
    WaitCause cause;    /* of being held */
    Wait wait;          /* the present one; its `other` is NOBODY when there is none */
    ARRAY(Wait) waits;  /* all so far, added up by robot and kind */
    int held_by;        /* the robot that it has stopped behind */
    bool queued;        /* held, through any others, by a robot that is busy at a station */
    bool overruled;     /* it yields although it ranks higher, since the other had nowhere to go */
    int next_search;    /* the tick before which it looks for no side spot */
    StoppingPath stopping;
    Vec anchor;        /* where it was when it began to wait */
    int unmoved_ticks; /* spent there with a task, and not busy */
    int cycle_ticks;   /* spent since then in a cycle of waiting robots */
} Mover;

typedef struct Traffic {
    RuleSettings rules;
    Mover *movers;
    int count;
    double reach; /* robots further apart than this never matter to each other */
    Buckets places;
    Events *events;
    Workspace *work; /* lent by the owner, for the fleet's own planning */
    ARRAY(Deadlock) deadlocks;

    struct Ledger *ledger; /* NULL without reservation */
    Gauge gauge;
    Buckets stations;
    const Zones *zones;
} Traffic;

Traffic traffic_new(Robot *robots, int count, const RuleSettings *rules, Events *events);
/* The traffic must not move in memory after this. Stations are added to `stations` first. */
void traffic_begin(Traffic *traffic, TrafficKind kind, const Zones *zones);
void traffic_free(Traffic *traffic);

/* From now on `robot` takes the place of that number: a team's stand-in, the robot itself again, or
 * NULL while another place stands in for it. */
void traffic_stand_in(Traffic *traffic, int number, Robot *robot);

/* Before the robots decide. */
void traffic_arbitrate(Traffic *traffic);

/* After they decide: any command whose way to a stop meets another robot's becomes a brake. So the
 * ways to a stop never overlap, and robots under the rules cannot touch. */
void traffic_interlock(Traffic *traffic);

/* Sets the manner in a robot's orders, and tells of it if it is news. */
void traffic_order(Traffic *traffic, Mover *mover, Manner manner, int other);

/* Whether a zone that holds only so many robots lies within `reach` of a point. */
bool near_limited_zone(const Traffic *traffic, Vec at, double reach);

/* Where it comes to rest if it brakes now. */
static inline Vec mover_rest(const Mover *mover)
{
    return vec_add(mover->frame.origin, vec_scale(mover->travel, mover->braking));
}

static inline int traffic_number(const Traffic *traffic, const Mover *mover)
{
    return (int)(mover - traffic->movers);
}

static inline bool mover_outranks(const Mover *mover, const Mover *other)
{
    return mover->rank != other->rank ? mover->rank > other->rank : mover < other;
}

static inline bool mover_yields(const Mover *mover)
{
    return mover->robot->orders.manner == MANNER_YIELD;
}

static inline bool follows_rules(const Mover *mover)
{
    return !mover->absent && mover->robot->spec->behaviour == BEHAVIOUR_TASKS;
}

static inline bool mover_yields_to(const Traffic *traffic, const Mover *mover, const Mover *other)
{
    return mover_yields(mover) && mover->robot->orders.other == traffic_number(traffic, other);
}
