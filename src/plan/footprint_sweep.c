#include "plan/footprint_sweep.h"

#include "plan/sight.h"

#define END_REACH 1.0
#define SHORTEST_STRIDE 0.015
#define LONGEST_STRIDE 0.2
#define COMFORT 0.1 /* a corner with less clearance pays as the centre would */

double sweep_clearance(const Sweep *sweep, Pose pose, double cap)
{
    if (shape_is_disc(sweep->shape) || isnan(pose.yaw))
        return lesser(costmap_distance(sweep->costmap, pose.at) - sweep->shape->inscribed, cap);
    return costmap_clearance(sweep->costmap, sweep->shape, frame_of(pose), cap);
}

static SweepEnd end_at(const Sweep *sweep, Pose pose)
{
    double clearance = sweep_clearance(sweep, pose, 2 * sweep->margin);
    return (SweepEnd){pose.at, lesser(0.6 * clearance, clearance - 1e-6)};
}

Sweep sweep_new(const GlobalRequest *request, const Costmap *costmap)
{
    Sweep sweep = {.costmap = costmap,
                   .shape = &request->vehicle->shape,
                   .settings = &request->settings->hybrid_astar,
                   .margin = costmap->inscribed - request->vehicle->shape.inscribed};
    sweep.ends[0] = end_at(&sweep, request->start);
    sweep.ends[1] = end_at(&sweep, request->goal);
    sweep.ends[1].margin = greater(sweep.ends[1].margin, lesser(sweep.margin, 1e-3));
    return sweep;
}

static double margin_at(const Sweep *sweep, Vec at)
{
    double margin = sweep->margin;
    for (int i = 0; i < COUNT_OF(sweep->ends); i++)
        if (vec_distance_squared(at, sweep->ends[i].at) < square(END_REACH))
            margin = lesser(margin, sweep->ends[i].margin);
    return margin;
}

/* No part of the robot closes a gap faster than its outline moves, so each check clears the way for
 * as far as the clearance that it found. */
static double mean_toll(const Sweep *sweep, const Leg *leg)
{
    const Costmap *costmap = sweep->costmap;
    double travel = shape_outline_speed(sweep->shape, leg->arc.twist) * leg->arc.seconds;
    double left = travel, tolls = 0;
    double cap = lesser(sweep->margin + LONGEST_STRIDE,
                        costmap->inflated + costmap->field->spacing - sweep->shape->inscribed);
    do {
        Pose pose = leg_pose(leg, travel > 0 ? left / travel : 1);
        double clearance = sweep_clearance(sweep, pose, cap);
        double spare = clearance - margin_at(sweep, pose.at);
        if (spare < 0)
            return INFINITY;
        double room = clearance < COMFORT ? clearance + sweep->shape->inscribed
                                          : costmap_distance(costmap, pose.at);
        if (travel == 0)
            return bounded_toll(costmap, room);
        double stride = lesser(greater(spare, SHORTEST_STRIDE), left);
        tolls += stride * bounded_toll(costmap, room);
        left -= stride;
    } while (left > 0);
    return tolls / travel;
}

/* A turn on the spot is priced as the tightest arc through its angle, driven in reverse. */
double sweep_cost(const Sweep *sweep, const Leg *leg)
{
    const HybridSettings *settings = sweep->settings;
    double turn = fabs(leg->arc.twist.turn) * leg->arc.seconds;
    double length = greater(leg_length(leg), turn * settings->turning_radius);
    double toll = mean_toll(sweep, leg);
    if (toll == INFINITY)
        return INFINITY;
    return length * toll * (leg_is_forward(leg) ? 1 : settings->reverse_cost) +
           turn * settings->turn_cost;
}
