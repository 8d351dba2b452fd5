#include "robot/explore.h"

#include "robot/mapping.h"
#include "robot/navigator.h"
#include "robot/robot_costmap.h"

#define SPARE 0.03     /* it does not count on a gap that it would only just fit */
#define HEAD_START 1.5 /* along its route, so that it would rather go on than turn round */
#define TICKS_A_METRE 2.0
#define TOO_NEAR 0.4
#define GIVEN_UP_REACH 0.25
#define STRUGGLE_REACH 1.0 /* the same after recoveries, which take long */
enum { LEAST_PATCH = 4, CHOICE_TICKS = 10, RETRY_TICKS = 50, MOST_RETRIES = 2 };

/* Whether all the cells round a place are unknown. Less is a speck between two rays. */
static bool is_unseen(const Grid *grid, Vec at)
{
    Vec corner = grid_from_world(grid, at);
    int x0 = floor_int(corner.x + 0.5) - LEAST_PATCH / 2;
    int y0 = floor_int(corner.y + 0.5) - LEAST_PATCH / 2;
    for (int y = y0; y < y0 + LEAST_PATCH; y++)
        for (int x = x0; x < x0 + LEAST_PATCH; x++)
            if (!grid_holds(grid, x, y) || grid_row(grid, y)[x] != CELL_UNKNOWN)
                return false;
    return true;
}

static bool is_given_up(const Explorer *explorer, Vec at)
{
    ARRAY_EACH (place, explorer->given_up)
        if (vec_distance_squared(place->centre, at) < square(place->radius))
            return true;
    return false;
}

static Vec search_start(const Robot *robot, const Costmap *costmap)
{
    const Navigator *navigator = &robot->navigator;
    Vec start = robot->pose.at;
    if (!navigator_has_route(navigator))
        return start;
    const Route *route = &navigator->route;
    int last = route_index(route, navigator->along + HEAD_START);
    for (int i = route_index(route, navigator->along); i <= last; i++) {
        if (costmap_distance(costmap, route->points.items[i].at) < costmap->inscribed)
            break;
        start = route->points.items[i].at;
    }
    return start;
}

/* With `hopeful`, it passes over neither what it has given up nor what only its marks bar. */
static bool find_frontier(const Robot *robot, Workspace *work, bool hopeful, Vec *frontier)
{
    const Mapping *mapping = robot->mapping;
    const Grid *grid = &mapping_occupancy(mapping)->grid;
    const Costmap *costmap = &work->plan.costmap;
    prepare_roomy_costmap(robot, work, !hopeful, SPARE);
    if (!begin_flood(&work->plan, search_start(robot, costmap)))
        return false;
    for (int node; (node = search_next(&work->plan.search)) != NO_NODE;) {
        int y = node / costmap->field->columns, x = node - y * costmap->field->columns;
        if (grid_row(grid, y)[x] != CELL_UNKNOWN || costmap_cost(costmap, node) > COST_INFLATED)
            continue;
        *frontier = field_node_position(costmap->field, node);
        if (is_unseen(grid, *frontier) &&
            vec_distance(*frontier, robot->pose.at) >
                robot_shape(robot)->circumscribed + TOO_NEAR &&
            (hopeful || !is_given_up(&mapping->explorer, *frontier)))
            return true;
    }
    return false;
}

static bool wants_new_goal(const Robot *robot)
{
    if (!robot_has_job(robot))
        return robot->state == STATE_WAIT_FOR_GOAL || robot->state == STATE_MAKE_WAY;
    return robot->job.task == CHORE_EXPLORE && robot->state == STATE_NAVIGATE_TO_GOAL &&
           robot->navigator.errand == 0 && robot->doors.helping == NO_DOOR &&
           robot->navigator.mode != NAVIGATOR_MANOEUVRING &&
           (robot->mapping->route_is_stale ||
            !is_unseen(&mapping_occupancy(robot->mapping)->grid, robot->job.goal.at));
}

/* What stood in its way may have gone, so it tries everything again before it gives up. */
static void retry_or_finish(Robot *robot, Workspace *work)
{
    Explorer *explorer = &robot->mapping->explorer;
    Vec left;
    if (robot_has_job(robot))
        robot_withdraw_job(robot);
    robot->navigator.avoided.count = 0;
    bool some_left = find_frontier(robot, work, true, &left);
    if (some_left && explorer->retries++ < MOST_RETRIES) {
        explorer->given_up.count = robot->obstacles.far.count = 0;
        obstacle_layer_forget_unseen(&robot->obstacles, robot->pose.at,
                                     robot_shape(robot)->circumscribed + TOO_NEAR);
        explorer->next_choice = work->tick + RETRY_TICKS;
        return;
    }
    explorer->finished = true;
    ARRAY_PUSH(robot->events, (Event){.kind = "explored",
                                      .robot = robot->spec->name,
                                      .reason = some_left ? REASON_BLOCKED : NULL,
                                      .measure = "area",
                                      .value = mapping_area(robot->mapping)});
}

void explore_choose(Robot *robot, Workspace *work)
{
    Explorer *explorer = &robot->mapping->explorer;
    bool due = work->tick >= explorer->next_choice ||
               (robot_has_job(robot) && robot->mapping->route_is_stale);
    if (!due || !wants_new_goal(robot))
        return;
    mapping_refresh(robot, work->tick);
    Vec frontier;
    if (!find_frontier(robot, work, false, &frontier)) {
        retry_or_finish(robot, work);
        return;
    }
    /* A far frontier took a long search, and is kept to for longer. */
    int ticks = floor_int(TICKS_A_METRE * search_lower_bound(&work->plan.search));
    explorer->next_choice = work->tick + clamp_int(ticks, CHOICE_TICKS, RETRY_TICKS);
    robot->mapping->route_is_stale = false;
    robot_take_job(robot,
                   (Job){.task = CHORE_EXPLORE, .goal = {frontier, NAN}, .started = work->tick});
}

void explore_collect(Robot *robot)
{
    if (robot->job.task != CHORE_EXPLORE || !robot->job.ended)
        return;
    Explorer *explorer = &robot->mapping->explorer;
    Disc place = {robot->job.goal.at, robot->recovery.attempts ? STRUGGLE_REACH : GIVEN_UP_REACH};
    if (is_unseen(&mapping_occupancy(robot->mapping)->grid, place.centre))
        ARRAY_PUSH(explorer->given_up, place);
    explorer->next_choice = 0;
    robot->job = (Job){.task = NO_TASK};
}
