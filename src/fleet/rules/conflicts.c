#include "fleet/rules/conflicts.h"

#include "fleet/encounter.h"
#include "fleet/lanes.h"

#define CLOSE_BEHIND 1.5
#define LOOK_FOR_PASSING 30.0
#define PASS_HYSTERESIS 0.3
enum { BLOCKING_TICKS = 60, MUTUAL_TICKS = 5, SQUEEZE_TICKS = 40 };

static bool meets_head_on(const RuleSettings *rules, const Mover *low, const Mover *high,
                          double reach)
{
    Vec between = vec_sub(high->frame.origin, low->frame.origin);
    return vec_length(between) <= reach &&
           vec_dot(low->travel, high->travel) <= -cos(rules->yield_angle) &&
           vec_dot(low->travel, between) > 0 && vec_dot(high->travel, between) < 0 &&
           in_sight(low, low->frame.origin, high->frame.origin);
}

bool must_yield(const Traffic *traffic, const Mover *low, const Mover *high)
{
    double reach = traffic->rules.yield_distance + low->braking + high->braking;
    Lane lane = lane_ahead(high, reach);
    const Navigator *own = &low->robot->navigator;
    bool routed = navigator_has_route(own);
    if (routed && meets_head_on(&traffic->rules, low, high, reach) &&
        lane_meets(lane, high, low, WIDE_MARGIN) &&
        lane_meets(lane_ahead(low, reach), low, high, WIDE_MARGIN))
        return true;
    const RoutePoint *met = lane_meets(lane, high, low, NARROW_MARGIN);
    if (!met)
        return false;
    if (routed && navigator_route_left(own) > 0.5) {
        Vec onward = route_point(&own->route, own->along + 0.5)->direction;
        if (vec_dot(onward, lane_nearest(lane, low->frame.origin)->direction) < OPPOSED)
            return true;
    }
    bool mutual = low->held_by == traffic_number(traffic, high);
    return lane_distance_to(lane, met) < CLOSE_BEHIND + high->braking &&
           low->standing_ticks >= (mutual ? MUTUAL_TICKS : BLOCKING_TICKS);
}

bool obstructs(const Traffic *traffic, const Mover *standing, const Mover *other)
{
    if (other->held_by == traffic_number(traffic, standing) &&
        other->standing_ticks > SQUEEZE_TICKS)
        return true;
    double margin = other->robot->navigator.wedged ? WIDE_MARGIN : 2 * NARROW_MARGIN;
    return (other->robot->navigator.insists || other->robot->navigator.wedged) &&
           lane_meets(lane_ahead(other, 4), other, standing, margin);
}

bool still_coming(const Mover *low, const Mover *high)
{
    if (!navigator_has_route(&high->robot->navigator))
        return high->robot->navigator.mode == NAVIGATOR_PLANNING;
    if (high->queued)
        return false;
    Vec spot = low->robot->orders.spot.at;
    double now = vec_distance(high->frame.origin, spot);
    Lane lane = lane_ahead(high, lesser(1.5 * now + 2, LOOK_FOR_PASSING));
    double nearest = vec_distance(lane_nearest(lane, spot)->at, spot);
    double alongside = robot_shape(low->robot)->circumscribed +
                       robot_shape(high->robot)->circumscribed + 2 * WIDE_MARGIN;
    return nearest < now - 0.02 || (now < alongside && high->speed > 0.1) ||
           lane_meets(lane, high, low, WIDE_MARGIN);
}

/* How far ahead each robot's route counts, which depends on the angle at which they meet. */
typedef struct LookAhead {
    double low, high;
} LookAhead;

static LookAhead look_ahead_for(const RuleSettings *rules, double angle)
{
    if (angle < rules->pass_min_angle)
        return (LookAhead){rules->pass_length / 2, rules->pass_length / 2};
    if (angle > rules->pass_max_angle)
        return (LookAhead){rules->pass_length / 2, 1.5 * rules->yield_distance};
    return (LookAhead){rules->pass_length, rules->pass_length};
}

/* A robot that is already stopping looks as far as it would at full speed, or it would set off
 * again as soon as it slowed. */
static double stopping_room(const Mover *mover, bool passing)
{
    const Drive *drive = robot_drive(mover->robot);
    return passing ? drive_braking_distance(drive, drive->max_speed) + PASS_HYSTERESIS
                   : mover->braking;
}

static bool can_stop_short(const Mover *low, Lane lane)
{
    Vec stop = mover_rest(low);
    return vec_distance(lane_nearest(lane, stop)->at, stop) >
           lane.half_width + robot_shape(low->robot)->half_width + NARROW_MARGIN;
}

bool must_pass(const Traffic *traffic, const Mover *low, const Mover *high)
{
    const RuleSettings *rules = &traffic->rules;
    const Orders *orders = &low->robot->orders;
    bool passing = orders->manner == MANNER_PASS && orders->other == traffic_number(traffic, high);
    double low_room = stopping_room(low, passing), high_room = stopping_room(high, passing);
    Lane own = lane_ahead(low, rules->pass_length + low_room);
    /* Long enough to show whether `low` is on the other's route already, further along. */
    Lane other = lane_ahead(high, 1.5 * rules->yield_distance + 2 * rules->pass_length + high_room +
                                      low_room + 2);
    if (!own.begin || !other.begin)
        return false;
    double now = vec_distance(lane_nearest(other, own.begin->at)->at, own.begin->at);
    double apart = lesser(own.half_width + other.half_width + WIDE_MARGIN, now - 0.05);
    for (const RoutePoint *point = own.begin; point < own.end;) {
        const RoutePoint *met = lane_nearest(other, point->at);
        double spare = vec_distance(met->at, point->at) - apart;
        if (spare < 0 && in_sight(low, point->at, met->at)) {
            double angle = acos(clamp(vec_dot(point->direction, met->direction), -1, 1));
            bool following = angle < rules->pass_min_angle && lane_distance_to(other, met) < 0.3;
            LookAhead ahead = look_ahead_for(rules, angle);
            return !following && lane_distance_to(own, point) <= ahead.low + low_room &&
                   lane_distance_to(other, met) <= ahead.high + high_room + apart &&
                   can_stop_short(low, other);
        }
        point += clamp_int(floor_int(spare / own.spacing), 1, (int)(own.end - point));
    }
    return false;
}
