#include "robot/routing.h"

#include "robot/doors/choice.h"
#include "robot/doors/routing.h"
#include "robot/mapping.h"
#include "robot/robot_costmap.h"
#include "robot/stages.h"

#define GOAL_SLACK 0.7 /* of the tolerance */
#define LONGEST_DETOUR 12.0
#define OFF_ROUTE 0.5
#define COMFORTABLE_GAP 0.1
enum { TICKS_BETWEEN_PLANS = 5, TICKS_BETWEEN_DETOURS = 10, MOST_DETOUR_DOUBLINGS = 3 };

static GlobalRequest request_for(Robot *robot, double cost_limit)
{
    const Navigator *navigator = &robot->navigator;
    return (GlobalRequest){.planner = robot->spec->global_planner,
                           .start = robot->pose,
                           .goal = navigator->goal,
                           .goal_slack = GOAL_SLACK * navigator->tolerance.distance,
                           .cost_limit = cost_limit,
                           .settings = &robot->spec->global,
                           .vehicle = &robot->spec->vehicle,
                           .random = &robot->random,
                           .fault = &robot->planner_faults.fresh};
}

static PlanResult plan_on_costmap(Robot *robot, Workspace *work, Pose start, double cost_limit)
{
    GlobalRequest request = request_for(robot, cost_limit);
    request.start = start;
    double started = stopwatch_start(&work->stopwatch);
    PlanResult result = plan_among_doors(
        robot, work, robot->spec->global.smooth ? plan_smooth : plan_even, &request);
    stopwatch_stop(&work->stopwatch, PLANNING_GLOBAL, started);
    return result;
}

static void adopt_path(Robot *robot, Workspace *work, const char *why)
{
    Navigator *navigator = &robot->navigator;
    route_build(&navigator->route, &work->plan.path, &work->plan.costmap, &robot->spec->vehicle,
                robot->pose.yaw, navigator->goal.yaw);
    navigator->mode = NAVIGATOR_FOLLOWING;
    navigator->along = 0;
    navigator->planned_at = work->tick;
    navigator->insists = false;
    navigator->next_detour = navigator->failed_detours = 0;
    if (why)
        ARRAY_PUSH(robot->events, (Event){.kind = "plan",
                                          .robot = robot->spec->name,
                                          .reason = why,
                                          .measure = "length",
                                          .value = navigator->route.length});
    stages_adopt(robot, work);
    robot->doors.route_is_stale &= why == NULL;
    if (robot->mapping)
        robot->mapping->route_is_stale &= why == NULL;
}

/* What shuts the way on a map in the making may be someone who then moves, so it is worth the
 * recoveries. */
static NavigationStatus no_path_on_map(const Robot *robot)
{
    return robot->mapping ? NAVIGATION_STUCK : NAVIGATION_NO_PATH;
}

/* Finds out whether there would be a way but for doors. */
static NavigationStatus no_path(Robot *robot, Workspace *work)
{
    GlobalRequest request = request_for(robot, INFINITY);
    request.planner = GLOBAL_ASTAR;
    robot->doors.no_way = NULL;
    if (robot->doors.count == 0)
        return no_path_on_map(robot);
    prepare_bare_costmap(robot, work);
    if (plan_even(&request, &work->plan) == PLAN_FOUND)
        robot->doors.no_way = door_in_the_way(robot, &work->plan.path);
    return robot->doors.no_way ? NAVIGATION_NO_PATH : no_path_on_map(robot);
}

void routing_take_path(Robot *robot, Workspace *work)
{
    prepare_costmap(robot, work, true);
    work->plan.course.count = 0;
    adopt_path(robot, work, NULL);
}

NavigationStatus routing_plan(Robot *robot, Workspace *work, const char *why)
{
    prepare_costmap(robot, work, true);
    if (plan_on_costmap(robot, work, robot->pose, INFINITY) == PLAN_FOUND) {
        adopt_path(robot, work, why);
        return NAVIGATION_UNDER_WAY;
    }
    if (robot->job.task == CHORE_EXPLORE) /* there are other frontiers */
        return NAVIGATION_NO_PATH;
    if (robot->obstacles.near.count + robot->obstacles.far.count == 0)
        return no_path(robot, work);
    prepare_costmap(robot, work, false);
    return plan_on_costmap(robot, work, robot->pose, INFINITY) == PLAN_FOUND ? NAVIGATION_STUCK
                                                                             : no_path(robot, work);
}

static double cost_of_route_left(const Navigator *navigator, const Costmap *costmap)
{
    const Route *route = &navigator->route;
    double cost = 0;
    for (int i = route_index(route, navigator->along); i < route->points.count; i++)
        cost += lesser(costmap_toll(costmap, route->points.items[i].room), 1 + costmap->weight);
    return cost * route->spacing + stages_length_left(navigator);
}

bool routing_find_detour(Robot *robot, Workspace *work, Pose start, double extra)
{
    double limit = 1.1 * cost_of_route_left(&robot->navigator, &work->plan.costmap) + extra;
    return plan_on_costmap(robot, work, start, limit) == PLAN_FOUND;
}

/* Failing that, the route stays as it is, and the traffic rules see that the robot insists. */
static void try_detour(Robot *robot, Workspace *work)
{
    Navigator *navigator = &robot->navigator;
    prepare_costmap(robot, work, true);
    ARRAY_EACH (peer, robot->orders.peers)
        if (peer->standing)
            stamp_peer(peer, work);
    if (routing_find_detour(robot, work, robot->pose, LONGEST_DETOUR)) {
        adopt_path(robot, work, "robot");
    } else {
        navigator->insists = true;
        navigator->failed_detours++;
    }
    navigator->next_detour =
        work->tick +
        (TICKS_BETWEEN_DETOURS << lesser_int(navigator->failed_detours, MOST_DETOUR_DOUBLINGS));
}

/* Whether points of some kinds leave the route ahead with less room than it was planned with. */
static bool route_is_crowded(const Robot *robot, const Surroundings *around, int kinds)
{
    const Navigator *navigator = &robot->navigator;
    const Route *route = &navigator->route;
    double comfortable = robot_shape(robot)->circumscribed + COMFORTABLE_GAP;
    int last = route_index(route, navigator->along + window_reach(robot)) + 1;
    for (int i = route_index(route, navigator->along); i <= last; i++) {
        const RoutePoint *point = &route->points.items[i];
        double least = lesser(point->room - 0.03, comfortable);
        if (least > 0 && distance_to_points(around, point->at, kinds, least) < least - 1e-9)
            return true;
    }
    return false;
}

NavigationStatus routing_review(Robot *robot, Workspace *work)
{
    Navigator *navigator = &robot->navigator;
    if (robot->doors.route_is_stale)
        return routing_plan(robot, work, "door");
    if (robot->mapping && robot->mapping->route_is_stale)
        return routing_plan(robot, work, "map");
    if (work->tick - navigator->planned_at >= TICKS_BETWEEN_PLANS) {
        Vec expected = route_position(&navigator->route, navigator->along);
        /* Near its end, a small miss is already more than steering can mend. */
        double allowed =
            clamp(navigator_route_left(navigator), navigator->tolerance.distance / 2, OFF_ROUTE);
        if (vec_distance(expected, robot->pose.at) > allowed)
            return routing_plan(robot, work, "off_route");
        if (robot->obstacles.near.count > 0 && route_is_crowded(robot, &work->around, POINT_FIXED))
            return routing_plan(robot, work, "obstacle");
    }
    if (robot->orders.peers.count == 0 ||
        !route_is_crowded(robot, &work->around, POINT_STANDING_PEER))
        navigator->insists = false;
    else if (work->tick >= navigator->next_detour)
        try_detour(robot, work);
    return NAVIGATION_UNDER_WAY;
}
