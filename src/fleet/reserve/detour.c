#include "fleet/reserve/detour.h"

#include "fleet/reserve/bend.h"
#include "fleet/reserve/deal.h"
#include "fleet/reserve/refuge.h"
#include "robot/robot_costmap.h"
#include "robot/routing.h"

#define LEAST_GAIN 4.0 /* seconds */
#define END_ROOM 1.5   /* a place this near either end of the leg cannot be gone round */

static bool can_detour(const Ledger *ledger, int robot)
{
    return can_bend(ledger, robot) && robot_of(ledger, robot)->navigator.errand == 0;
}

static void stamp_claim_point(const Ledger *ledger, int robot, const Claim *claim, int index)
{
    stamp_robot(ledger, robot, robot_of(ledger, robot)->pose.at,
                (Disc){claim_point(claim, index), claim->radius});
}

/* The way that the robot's own planner finds on the costmap as stamped; NULL if there is none. */
static Claim *plan_detour(Ledger *ledger, int robot, double extra_metres)
{
    Workspace *work = ledger->traffic->work;
    Robot *planner = robot_of(ledger, robot);
    if (!routing_find_detour(planner, work, extra_metres) || work->plan.course.count > 0)
        return NULL;
    Claim *standing = claim_standing(planner, planner->pose.at);
    Claim *straight = claim_revised(standing, planner, &work->plan.path, NULL);
    straight->own = true;
    claim_free(standing);
    Claim *bent = bend_claim(ledger, robot, straight, NULL);
    if (bent)
        claim_free(straight);
    return bent ? bent : straight;
}

static int narrowest_point(const Claim *claim, const OverlapSide *side)
{
    int best = NOBODY;
    for (int i = greater_int(side->from, claim_index_ahead(claim, END_ROOM));
         i <= side->to &&
         claim_distance_to(claim, claim->leg_end) - claim_distance_to(claim, i) > END_ROOM;
         i++)
        if (best == NOBODY || claim->points.items[i].room < claim->points.items[best].room)
            best = i;
    return best;
}

static double arrival_time(const Ledger *ledger, int robot)
{
    const Claim *claim = claim_of(ledger, robot);
    return claim->points.items[claim->leg_end].due;
}

bool detour_if_quicker(Ledger *ledger, int robot, const Overlap *worst)
{
    const Claim *claim = claim_of(ledger, robot);
    int other = overlap_leader(worst)->robot;
    const Mover *ahead = ledger->parties[other].mover;
    bool stuck = robot_is_fixed(ahead->robot) || ahead->hindered_ticks > TICKS_PER_SECOND;
    int narrowest = narrowest_point(claim, overlap_follower(worst));
    bool shares_goal =
        overlap_follower(worst)->to >= claim->leg_end && ahead->robot->state != STATE_STALLED;
    if (!can_detour(ledger, robot) || shares_goal || (narrowest == NOBODY && !stuck))
        return false;
    prepare_costmap(robot_of(ledger, robot), ledger->traffic->work, true);
    if (stuck)
        stamp_claim_point(ledger, robot, claim_of(ledger, other), claim_of(ledger, other)->at);
    else
        stamp_claim_point(ledger, robot, claim, narrowest);
    double before = arrival_time(ledger, robot),
           speed = robot_drive(robot_of(ledger, robot))->max_speed;
    Claim *detour =
        plan_detour(ledger, robot, (ledger->parties[robot].lateness - LEAST_GAIN) * speed);
    int mark = ledger_mark(ledger);
    if (detour && deal_improve(ledger, robot, detour) &&
        arrival_time(ledger, robot) < before - LEAST_GAIN)
        return true;
    ledger_undo(ledger, mark);
    return false;
}

bool detour_round(Ledger *ledger, int robot, int other)
{
    const Claim *claim = claim_of(ledger, other);
    if (!can_detour(ledger, robot) || !claim)
        return false;
    prepare_costmap(robot_of(ledger, robot), ledger->traffic->work, true);
    stamp_claim_point(ledger, robot, claim, claim->at);
    double waited = seconds_in(ledger->parties[robot].mover->standing_ticks);
    Claim *detour = plan_detour(
        ledger, robot, (LEAST_GAIN + 2 * waited) * robot_drive(robot_of(ledger, robot))->max_speed);
    return detour && deal_improve(ledger, robot, detour);
}
