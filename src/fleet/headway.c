#include "fleet/headway.h"

#include "fleet/lanes.h"

#define STAND_OFF 0.6 /* leaves both with room to turn */
#define HELD_RUN 0.05

static double run_to_body(Lane lane, const Mover *mover, const Mover *other)
{
    const RoutePoint *met = lane_meets(lane, mover, other, NARROW_MARGIN);
    if (!met)
        return INFINITY;
    double closing = greater(-vec_dot(other->travel, met->direction), 0);
    bool leaving = other->speed > 0.1 && vec_dot(other->travel, met->direction) > 0.5;
    return lane_distance_to(lane, met) - closing * other->braking - (leaving ? 0.5 : 1) * STAND_OFF;
}

/* A robot that is getting out of the way needs the ground that it will cross. */
static double run_to_escape(Lane lane, const Mover *yielder)
{
    Lane escape = lane_ahead(yielder, 4);
    double apart = lane.half_width + robot_shape(yielder->robot)->circumscribed + 0.1;
    for (const RoutePoint *point = lane.begin; point != lane.end && escape.begin; point++) {
        double distance = vec_distance(lane_nearest(escape, point->at)->at, point->at);
        if (point == lane.begin)
            apart = lesser(apart, distance - 0.05);
        else if (distance < apart)
            return lane_distance_to(lane, point) - STAND_OFF / 2;
    }
    return INFINITY;
}

void keep_headway(const Traffic *traffic, Mover *mover)
{
    Robot *robot = mover->robot;
    const Drive *drive = robot_drive(robot);
    Lane lane = lane_ahead(mover, 2.5 * drive_braking_distance(drive, drive->max_speed) + 2);
    double least = INFINITY;
    int nearest = NOBODY;
    for (int i = 0; i < mover->neighbours.count && lane.begin; i++) {
        const Mover *other = &traffic->movers[mover->neighbours.items[i]];
        if (traffic->ledger && follows_rules(other))
            continue;
        /* A planner that predicts needs its speed to get out of such a robot's way. */
        if (!follows_rules(other) && other->standing_ticks == 0 &&
            local_planner_predicts(robot->spec->local.planner))
            continue;
        double run = run_to_body(lane, mover, other);
        if (mover_yields_to(traffic, other, mover) && other->held_by == NOBODY)
            run = lesser(run, run_to_escape(lane, other));
        if (run < least) {
            least = run;
            nearest = mover->neighbours.items[i];
        }
    }
    mover->held_by = least < HELD_RUN ? nearest : NOBODY;
    if (mover->held_by != NOBODY)
        mover->cause = (WaitCause){"robot_ahead", NULL, traffic->movers[nearest].frame.origin};
    robot->orders.speed_limit = least < HELD_RUN   ? 0
                                : least < INFINITY ? arrival_speed(least, drive->accel)
                                                   : INFINITY;
}
