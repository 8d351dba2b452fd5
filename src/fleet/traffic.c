#include "fleet/traffic.h"

#include "fleet/headway.h"
#include "fleet/reserve/reserve.h"
#include "fleet/rules/give_way.h"
#include "fleet/waits.h"
#include "robot/mapping.h"
#include "robot/navigator.h"

#define STATION_BUCKET 2.0
#define PEER_REACH (MARKING_RANGE + 1)
enum { STANDING_TICKS = 15, RANK_STEPS = 64, PERSON_PRIORITY = 12 };

static void reach_for(Traffic *traffic, const Robot *robot)
{
    const Drive *drive = robot_drive(robot);
    double own = drive_braking_distance(drive, drive->max_speed) + drive->max_speed * TICK +
                 robot_shape(robot)->circumscribed;
    double pair = 1.5 * traffic->rules.yield_distance + 2 * traffic->rules.pass_length + 2 * own;
    traffic->reach = greater(traffic->reach, greater(pair, PEER_REACH + 2 * own));
}

static void widen_gauge(Gauge *gauge, const Shape *shape)
{
    *gauge = (Gauge){lesser(gauge->least_inscribed, shape->inscribed),
                     greater(gauge->most_inscribed, shape->inscribed),
                     lesser(gauge->least_radius, shape->circumscribed),
                     greater(gauge->most_radius, shape->circumscribed)};
}

Traffic traffic_new(Robot *robots, int count, const RuleSettings *rules, Events *events)
{
    Traffic traffic = {.rules = *rules,
                       .movers = NEW_ARRAY(Mover, count),
                       .count = count,
                       .events = events,
                       .gauge = {.least_inscribed = INFINITY, .least_radius = INFINITY}};
    for (int i = 0; i < count; i++)
        traffic_stand_in(&traffic, i, &robots[i]);
    return traffic;
}

void traffic_stand_in(Traffic *traffic, int number, Robot *robot)
{
    Mover *mover = &traffic->movers[number];
    *mover = (Mover){
        .robot = robot ? robot : mover->robot,
        .absent = !robot,
        .neighbours = {.items = mover->neighbours.items, .capacity = mover->neighbours.capacity},
        .held_by = NOBODY,
        .wait.other = NOBODY,
        .waits = {mover->waits.items, mover->waits.count, mover->waits.capacity}};
    Orders *orders = &mover->robot->orders;
    orders->manner = MANNER_GO;
    orders->other = NOBODY;
    orders->speed_limit = INFINITY;
    orders->hopeless = false;
    reach_for(traffic, mover->robot);
    if (follows_rules(mover))
        widen_gauge(&traffic->gauge, robot_shape(mover->robot));
    if (traffic->ledger)
        reserve_withdraw(traffic->ledger, number);
}

void traffic_begin(Traffic *traffic, TrafficKind kind, const Zones *zones)
{
    traffic->zones = zones;
    buckets_sort(&traffic->stations, STATION_BUCKET);
    traffic->ledger = kind == TRAFFIC_RESERVE ? ledger_new(traffic) : NULL;
}

void traffic_order(Traffic *traffic, Mover *mover, Manner manner, int other)
{
    Orders *orders = &mover->robot->orders;
    bool is_news = manner != orders->manner || other != orders->other;
    if (is_news && other != NOBODY && manner != MANNER_WAIT)
        ARRAY_PUSH(*traffic->events, (Event){.kind = manner == MANNER_PASS ? "pass" : "yield",
                                             .robot = mover->robot->spec->name,
                                             .other = traffic->movers[other].robot->spec->name});
    orders->manner = manner;
    orders->other = other;
}

bool near_limited_zone(const Traffic *traffic, Vec at, double reach)
{
    ARRAY_EACH (zone, *traffic->zones)
        if (zone->capacity > 0 && zone_is_near(zone, at, reach))
            return true;
    return false;
}

void traffic_free(Traffic *traffic)
{
    ledger_free(traffic->ledger);
    for (int i = 0; i < traffic->count; i++) {
        free(traffic->movers[i].neighbours.items);
        free(traffic->movers[i].waits.items);
    }
    ARRAY_EACH (deadlock, traffic->deadlocks)
        free(deadlock->robots.items);
    free(traffic->deadlocks.items);
    buckets_free(&traffic->stations);
    free(traffic->movers);
    buckets_free(&traffic->places);
}

static void observe(Mover *mover)
{
    const Robot *robot = mover->robot;
    const Navigator *navigator = &robot->navigator;
    bool routed = navigator_has_route(navigator);
    mover->frame = frame_of(robot->pose);
    mover->speed = vec_length(robot->twist.linear);
    mover->braking = drive_braking_distance(robot_drive(robot), mover->speed);
    mover->standing_ticks = mover->speed < STANDING_SPEED ? mover->standing_ticks + 1 : 0;
    bool hindered =
        mover->standing_ticks > 0 && routed && mover->held_by == NOBODY && !robot_is_fixed(robot);
    mover->hindered_ticks = hindered ? mover->hindered_ticks + 1 : 0;
    mover->under_way = routed && robot->state != STATE_PASS && !mover->queued;
    if (mover->speed > 3 * STANDING_SPEED)
        mover->travel = vec_unit(vec_rotate(robot->twist.linear, mover->frame.axis));
    else if (routed)
        mover->travel = route_point(&navigator->route, navigator->along)->direction;
    else
        mover->travel = mover->frame.axis;
}

/* By priority, then the older task, then the order in the scenario. Idle robots come last, and
 * one that withdraws for a person, or is sent to open a door for another, comes first. */
static int64_t own_rank(const Traffic *traffic, const Mover *mover)
{
    const Job *job = &mover->robot->job;
    int64_t seniority = robot_is_bound(mover->robot)
                            ? ((int64_t)(robot_priority(mover->robot) + 2) << 31) - job->started
                            : 0;
    if (mover->robot->navigator.errand < 0 || mover->robot->doors.helping != NO_DOOR)
        seniority += (int64_t)PERSON_PRIORITY << 31;
    return (seniority * traffic->count + traffic->count - traffic_number(traffic, mover)) *
           RANK_STEPS;
}

/* A robot that yields ranks just under the one it yields to, so that others let it out of the way.
 * One that had nowhere to go ranks just over the robot that it overruled. */
static void rank_robots(Traffic *traffic)
{
    for (Mover *mover = traffic->movers; mover < traffic->movers + traffic->count; mover++) {
        int64_t own = own_rank(traffic, mover);
        int64_t lent = mover_yields(mover) && !traffic->ledger
                           ? traffic->movers[mover->robot->orders.other].rank - 1
                           : 0;
        mover->next_rank = own > lent ? own : lent;
    }
    for (Mover *mover = traffic->movers; mover < traffic->movers + traffic->count; mover++) {
        if (!mover_yields(mover) || !mover->overruled)
            continue;
        Mover *other = &traffic->movers[mover->robot->orders.other];
        if (other->next_rank <= mover->displaced_rank)
            other->next_rank = mover->displaced_rank + RANK_STEPS / 2;
    }
    for (Mover *mover = traffic->movers; mover < traffic->movers + traffic->count; mover++)
        mover->rank = mover->next_rank;
}

static bool is_standing(const Mover *mover)
{
    const Robot *robot = mover->robot;
    return mover->standing_ticks >= (robot->navigator.mode == NAVIGATOR_IDLE ? 2 : STANDING_TICKS);
}

static Peer peer_of(const Traffic *traffic, int number)
{
    const Mover *other = &traffic->movers[number];
    bool has_claim = traffic->ledger && claim_of(traffic->ledger, number);
    return (Peer){number,
                  robot_shape(other->robot),
                  other->frame,
                  other->speed,
                  other->travel,
                  !follows_rules(other),
                  is_standing(other) && !has_claim};
}

static double peer_gap(const Mover *mover, const Mover *other)
{
    return vec_distance(mover->frame.origin, other->frame.origin) -
           robot_shape(other->robot)->circumscribed;
}

/* A robot maps further than it marks obstacles, and must not draw the others there as walls. */
static void add_far_peers(const Traffic *traffic, const Mover *mover)
{
    for (int i = 0; i < traffic->count; i++) {
        double gap = peer_gap(mover, &traffic->movers[i]);
        if (!traffic->movers[i].absent && gap >= PEER_REACH && gap < MAPPING_RANGE + 1)
            ARRAY_PUSH(mover->robot->orders.peers, peer_of(traffic, i));
    }
}

static void find_neighbours(Traffic *traffic, Mover *mover)
{
    IntArray *found = &mover->neighbours;
    Peers *peers = &mover->robot->orders.peers;
    buckets_find(&traffic->places, box_around(mover->frame.origin, traffic->reach), found);
    int kept = peers->count = 0;
    ARRAY_EACH (number, *found) {
        const Mover *other = &traffic->movers[*number];
        if (other == mover)
            continue;
        if (peer_gap(mover, other) < PEER_REACH)
            ARRAY_PUSH(*peers, peer_of(traffic, *number));
        found->items[kept++] = *number;
    }
    found->count = kept;
    if (mover->robot->mapping)
        add_far_peers(traffic, mover);
}

static void apply_rules(Traffic *traffic)
{
    Mover *end = traffic->movers + traffic->count;
    for (Mover *mover = traffic->movers; mover < end; mover++)
        if (follows_rules(mover))
            decide_manner(traffic, mover);
    for (Mover *mover = traffic->movers; mover < end; mover++)
        if (follows_rules(mover))
            keep_headway(traffic, mover);
}

void traffic_arbitrate(Traffic *traffic)
{
    Mover *end = traffic->movers + traffic->count;
    buckets_clear(&traffic->places);
    for (Mover *mover = traffic->movers; mover < end; mover++) {
        observe(mover);
        if (!mover->absent)
            buckets_add(&traffic->places, mover->frame.origin, traffic_number(traffic, mover));
    }
    buckets_sort(&traffic->places, traffic->reach / 2);
    rank_robots(traffic);
    for (Mover *mover = traffic->movers; mover < end; mover++)
        if (follows_rules(mover))
            find_neighbours(traffic, mover);
    if (traffic->ledger)
        reserve_passage(traffic->ledger);
    else
        apply_rules(traffic);
    review_waits(traffic);
}
