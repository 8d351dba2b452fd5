#include "fleet/traffic.h"

#include "fleet/give_way.h"
#include "fleet/headway.h"
#include "fleet/waits.h"
#include "robot/navigator.h"

#define STANDING_SPEED 0.03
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

Traffic traffic_new(Robot *robots, int count, const RuleSettings *rules, Events *events)
{
    Traffic traffic = {
        .rules = *rules, .movers = NEW_ARRAY(Mover, count), .count = count, .events = events};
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
        .held_by = NOBODY};
    Orders *orders = &mover->robot->orders;
    orders->manner = MANNER_GO;
    orders->other = NOBODY;
    orders->speed_limit = INFINITY;
    orders->hopeless = false;
    reach_for(traffic, mover->robot);
}

void traffic_free(Traffic *traffic)
{
    for (int i = 0; i < traffic->count; i++)
        free(traffic->movers[i].neighbours.items);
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
    mover->under_way = routed && robot->state != STATE_PASS && !mover->queued;
    if (mover->speed > 3 * STANDING_SPEED)
        mover->travel = vec_unit(vec_rotate(robot->twist.linear, mover->frame.axis));
    else if (routed)
        mover->travel = route_point(&navigator->route, navigator->along)->direction;
    else
        mover->travel = mover->frame.axis;
}

/* By priority, then the older task, then the order in the scenario. Idle robots come last, and
 * one that withdraws for a person comes first. */
static int64_t own_rank(const Traffic *traffic, const Mover *mover)
{
    const Job *job = &mover->robot->job;
    int64_t seniority =
        robot_has_job(mover->robot) ? ((int64_t)(job->priority + 2) << 31) - job->started : 0;
    if (mover->robot->navigator.errand < 0)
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
        int64_t lent =
            mover_yields(mover) ? traffic->movers[mover->robot->orders.other].rank - 1 : 0;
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
        const Shape *shape = robot_shape(other->robot);
        if (vec_distance(mover->frame.origin, other->frame.origin) <
            PEER_REACH + shape->circumscribed)
            ARRAY_PUSH(*peers, (Peer){*number, shape, other->frame, other->speed, other->travel,
                                      !follows_rules(other), is_standing(other)});
        found->items[kept++] = *number;
    }
    found->count = kept;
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
    for (Mover *mover = traffic->movers; mover < end; mover++)
        if (follows_rules(mover))
            decide_manner(traffic, mover);
    for (Mover *mover = traffic->movers; mover < end; mover++)
        if (follows_rules(mover))
            keep_headway(traffic, mover);
    review_waits(traffic);
}
