/* A flood from the yielding robot over its own costmap, so a spot is always free and reachable. */
#include "fleet/rules/side_spot.h"

#include "fleet/lanes.h"
#include "robot/robot_costmap.h"

#define FARTHEST 80.0   /* in the costmap's tolled metres */
#define ROUTE_KEPT 60.0 /* of the other's route */
#define WALL_GAP 0.08
#define PASSING_GAP 0.15
#define TRAVEL_WEIGHT 0.35
#define SHORTFALL_WEIGHT 2.5 /* for each metre short of the offset */
#define SHARING_COST 1.0
#define BEYOND_GOAL_COST 2.0 /* it would have to get past the other again */
#define THIRD_ROBOT_COST 3.0

typedef struct SpotSearch {
    const Traffic *traffic;
    const Mover *mover, *other;
    const Costmap *costmap;
    const Shape *shape;
    Lane lane;
    Vec stop; /* where the robot comes to rest if it brakes now */
    bool may_share;
    double best_cost;
    Pose best;
} SpotSearch;

typedef struct Standing {
    Pose pose;
    double half_width; /* toward the other's route */
} Standing;

/* With no room to turn, only a holonomic robot can tuck itself in, lying along the route. */
static bool find_stance(const SpotSearch *search, Vec at, Vec route_direction, Standing *stance)
{
    const Shape *shape = search->shape;
    const Robot *robot = search->mover->robot;
    *stance = (Standing){{at, NAN}, shape->circumscribed};
    if (costmap_distance(search->costmap, at) >= shape->circumscribed + WALL_GAP)
        return true;
    if (robot_drive(robot)->kind != DRIVE_HOLONOMIC)
        return false;
    double yaw = robot->pose.yaw + remainder(vec_angle(route_direction) - robot->pose.yaw, PI);
    *stance = (Standing){{at, yaw}, shape->half_width};
    return costmap_clearance(search->costmap, shape, frame_of(stance->pose), WALL_GAP) >= WALL_GAP;
}

/* Whether the other could get by on the far side, and still reach its goal. */
static bool leaves_room(const SpotSearch *search, const Standing *stance, const RoutePoint *nearest)
{
    const Shape *passer = robot_shape(search->other->robot);
    double apart = stance->half_width + passer->half_width + PASSING_GAP;
    Vec across = vec_unit(vec_sub(nearest->at, stance->pose.at));
    Vec passing = vec_add(stance->pose.at, vec_scale(across, apart));
    double clear_of_goal = search->shape->circumscribed + passer->circumscribed + WIDE_MARGIN;
    return search->may_share && fabs(vec_cross(across, nearest->direction)) > 0.9 &&
           field_distance(search->other->robot->map.keep_out, passing) >=
               passer->half_width + 0.06 &&
           vec_distance(search->lane.end[-1].at, stance->pose.at) > clear_of_goal;
}

static double third_robot_cost(const SpotSearch *search, Vec at)
{
    double cost = 0;
    ARRAY_EACH (number, search->mover->neighbours) {
        const Mover *third = &search->traffic->movers[*number];
        double apart =
            search->shape->circumscribed + robot_shape(third->robot)->circumscribed + 0.1;
        if (mover_yields(third) && vec_distance(third->robot->orders.spot.at, at) < apart + 0.1)
            return INFINITY;
        Lane lane = lane_ahead(third, 15);
        if (third != search->other && lane.begin &&
            vec_distance(lane_nearest(lane, at)->at, at) < apart)
            cost += THIRD_ROBOT_COST * (mover_outranks(third, search->mover) ? 1 : 0.3);
    }
    return cost;
}

static void consider(SpotSearch *search, Vec at, double travel_cost)
{
    Vec from_stop = vec_sub(at, search->stop);
    Vec toward = vec_unit(vec_sub(search->other->frame.origin, search->stop));
    double cost = travel_cost + 0.5 * (vec_length(from_stop) + fabs(vec_dot(from_stop, toward)));
    if (cost >= search->best_cost)
        return;
    const RoutePoint *nearest = lane_nearest(search->lane, at);
    double offset = vec_distance(nearest->at, at);
    cost += SHORTFALL_WEIGHT * greater(search->traffic->rules.yield_offset - offset, 0);
    cost += nearest == search->lane.end - 1 && robot_is_bound(search->mover->robot)
                ? BEYOND_GOAL_COST
                : 0;
    Standing stance;
    if (cost >= search->best_cost || !find_stance(search, at, nearest->direction, &stance))
        return;
    if (offset < stance.half_width + robot_shape(search->other->robot)->circumscribed + PASSING_GAP)
        cost += leaves_room(search, &stance, nearest) ? SHARING_COST : INFINITY;
    if (cost < search->best_cost)
        cost += third_robot_cost(search, at);
    if (cost < search->best_cost) {
        search->best_cost = cost;
        search->best = stance.pose;
    }
}

/* Every other node is close enough for a spot. */
static void flood(SpotSearch *search, PlanScratch *plan)
{
    GridSearch *grid = &plan->search;
    const DistanceField *field = search->costmap->field;
    if (!begin_flood(plan, search->mover->frame.origin))
        return;
    for (int node = search_next(grid); node != NO_NODE; node = search_next(grid)) {
        double travel = search_lower_bound(grid);
        if (travel > FARTHEST || TRAVEL_WEIGHT * travel >= search->best_cost)
            return;
        if ((node % field->columns + node / field->columns) % 2 == 0)
            consider(search, field_node_position(field, node), TRAVEL_WEIGHT * travel);
    }
}

/* If other robots hem it in, it looks past them: they will have to let it out. */
bool find_side_spot(const Traffic *traffic, const Mover *mover, const Mover *other, bool may_share,
                    Pose *spot)
{
    Workspace *work = traffic->work;
    SpotSearch search = {.traffic = traffic,
                         .mover = mover,
                         .other = other,
                         .costmap = &work->plan.costmap,
                         .shape = robot_shape(mover->robot),
                         .lane = lane_ahead(other, ROUTE_KEPT),
                         .stop = mover_rest(mover),
                         .may_share = may_share,
                         .best_cost = INFINITY};
    for (int attempt = 0; attempt < 2 && search.best_cost == INFINITY && search.lane.begin;
         attempt++) {
        prepare_costmap(mover->robot, work, true);
        ARRAY_EACH (peer, mover->robot->orders.peers)
            if (attempt == 0 || peer->robot == traffic_number(traffic, other) ||
                robot_is_fixed(traffic->movers[peer->robot].robot))
                stamp_peer(peer, work);
        flood(&search, &work->plan);
    }
    *spot = search.best;
    return search.best_cost < INFINITY;
}
