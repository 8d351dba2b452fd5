#include "fleet/reserve/detour.h"

#include "fleet/reserve/bend.h"
#include "fleet/reserve/deal.h"
#include "fleet/reserve/refuge.h"
#include "fleet/reserve/waiting.h"
#include "plan/smooth.h"
#include "robot/doors/routing.h"
#include "robot/robot_costmap.h"
#include "robot/routing.h"

#define LEAST_GAIN 4.0 /* seconds */
#define REJOINING 6.0  /* metres past the overlap that it goes round */
#define TOLLS 1.2      /* a way's cost over its length */
#define SOON 25.0      /* a wait further ahead than this many metres may yet go away */
#define END_ROOM 1.5   /* a place this near either end of the leg cannot be gone round */

#define ROLLING_TURN 0.85 /* the cosine of the sharpest turn that it takes without stopping */
enum { ONWARD_POINTS = 8, NO_POINT = -1 };

static bool can_detour(const Ledger *ledger, int robot)
{
    return can_bend(ledger, robot) && robot_of(ledger, robot)->navigator.errand == 0;
}

/* A robot cannot turn off its way before it has had time to brake. */
static Pose turning_point(const Ledger *ledger, int robot)
{
    const Mover *mover = ledger->parties[robot].mover;
    return (Pose){mover_rest(mover), mover->robot->pose.yaw};
}

static void stamp_claim_point(const Ledger *ledger, int robot, const Claim *claim, int index)
{
    stamp_robot(ledger, robot, turning_point(ledger, robot).at,
                (Disc){claim_point(claim, index), claim->radius});
}

/* From the path in the workspace, kept to its side. */
static Claim *claim_of_path(Ledger *ledger, int robot, bool is_rough)
{
    PlanScratch *plan = &ledger->traffic->work->plan;
    const Robot *planner = robot_of(ledger, robot);
    if (is_rough)
        smooth_path(&plan->costmap, &plan->path, &plan->spare);
    const Mover *mover = ledger->parties[robot].mover;
    Vec onward = vec_sub(plan->path.items[lesser_int(ONWARD_POINTS, plan->path.count - 1)],
                         plan->path.items[0]);
    bool rolls_on = mover->braking > 0 && vec_dot(vec_unit(onward), mover->travel) > ROLLING_TURN;
    if (rolls_on) {
        polyline_reverse(&plan->path);
        ARRAY_PUSH(plan->path, planner->pose.at);
        polyline_reverse(&plan->path);
        even_out_path(&plan->path, &plan->spare);
    }
    Claim *standing = claim_standing(&ledger->spare_claims, planner, planner->pose.at);
    Claim *straight = claim_revised(standing, planner, &plan->path, NULL);
    straight->own = true;
    straight->from_rest = !rolls_on;
    claim_free(standing);
    Claim *bent = bend_claim(ledger, robot, straight, WHOLE_LEG);
    if (bent)
        claim_free(straight);
    return bent ? bent : straight;
}

/* The way that the robot's own planner finds on the costmap as stamped; NULL if there is none. */
static Claim *plan_detour(Ledger *ledger, int robot, double extra_metres)
{
    Workspace *work = ledger->traffic->work;
    bool found = routing_find_detour(robot_of(ledger, robot), work, turning_point(ledger, robot),
                                     extra_metres);
    return found && work->plan.course.count == 0 ? claim_of_path(ledger, robot, false) : NULL;
}

/* Where the overlap has room for one robot only; NO_POINT if it has no such place to go round. */
static int narrowest_point(const Ledger *ledger, const OverlapSide *side)
{
    const Claim *claim = claim_of(ledger, side->robot);
    const ClaimPoint *points = claim->points.items;
    int best = NO_POINT;
    for (int i = greater_int(side->from, claim_index_ahead(claim, END_ROOM));
         i <= side->to && points[claim->leg_end].along - points[i].along > END_ROOM; i++)
        if (best == NO_POINT || points[i].room < points[best].room)
            best = i;
    return best != NO_POINT && place_blocks(place_on_claim(ledger, side->robot, best)) ? best
                                                                                       : NO_POINT;
}

/* A way back to the leg a little past a point, which is far cheaper to find than a whole route. */
static Claim *plan_bypass(Ledger *ledger, int robot, int past, double extra_metres)
{
    const Claim *claim = claim_of(ledger, robot);
    const Robot *planner = robot_of(ledger, robot);
    PlanScratch *plan = &ledger->traffic->work->plan;
    int target = claim_index_ahead(claim, claim_distance_to(claim, past) + REJOINING);
    if (target == claim->leg_end)
        return plan_detour(ledger, robot, extra_metres);
    GlobalRequest request = {.planner = GLOBAL_ASTAR,
                             .start = turning_point(ledger, robot),
                             .goal = {claim_point(claim, target), NAN},
                             .cost_limit = TOLLS * claim_distance_to(claim, target) + extra_metres};
    stamp_shut_doors(planner, &plan->costmap);
    (void)stamp_likely_leaves(planner, &plan->costmap);
    if (plan_even(&request, plan) != PLAN_FOUND)
        return NULL;
    for (int i = target + 1; i <= claim->leg_end; i++)
        ARRAY_PUSH(plan->path, claim_point(claim, i));
    return claim_of_path(ledger, robot, true);
}

static double arrival_time(const Ledger *ledger, int robot)
{
    const Claim *claim = claim_of(ledger, robot);
    return claim->points.items[claim->leg_end].due;
}

bool detour_is_thinkable(const Ledger *ledger, int robot, const Overlap *worst)
{
    const Claim *claim = claim_of(ledger, robot);
    const OverlapSide *side = overlap_follower(worst);
    const Mover *ahead = ledger->parties[overlap_leader(worst)->robot].mover;
    if (!can_detour(ledger, robot))
        return false;
    return ahead->robot->state == STATE_STALLED ||
           (side->to < claim->leg_end && claim_distance_to(claim, side->to) < 2 * SOON &&
            claim_distance_to(claim, greater_int(side->from, claim->at)) < SOON &&
            (worst->opposed > 0 || ahead->standing_ticks > 0));
}

bool detour_if_quicker(Ledger *ledger, int robot, const Overlap *worst)
{
    const Claim *claim = claim_of(ledger, robot),
                *other = claim_of(ledger, overlap_leader(worst)->robot);
    const Mover *ahead = ledger->parties[overlap_leader(worst)->robot].mover;
    bool stuck = robot_is_fixed(ahead->robot) || ahead->hindered_ticks > TICKS_PER_SECOND;
    int place = stuck ? other->at : narrowest_point(ledger, overlap_follower(worst));
    if (place == NO_POINT)
        return false;
    prepare_costmap(robot_of(ledger, robot), ledger->traffic->work, true);
    stamp_claim_point(ledger, robot, stuck ? other : claim, place);
    double before = arrival_time(ledger, robot);
    double extra = (ledger->parties[robot].lateness - LEAST_GAIN) *
                   robot_drive(robot_of(ledger, robot))->max_speed;
    Claim *detour = ahead->robot->state == STATE_STALLED
                        ? plan_detour(ledger, robot, extra)
                        : plan_bypass(ledger, robot, overlap_follower(worst)->to, extra);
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

void announce_detour(Ledger *ledger, int robot, int other)
{
    const Claim *claim = claim_of(ledger, robot);
    ARRAY_PUSH(*ledger->traffic->events,
               (Event){.kind = "detour",
                       .robot = robot_of(ledger, robot)->spec->name,
                       .other = robot_of(ledger, other)->spec->name,
                       .measure = "length",
                       .value = claim_distance_to(claim, claim->leg_end)});
}
