#include "plan/global_planner.h"

#include "plan/footprint_sweep.h"
#include "plan/own_planners.h"
#include "plan/shortcut.h"
#include "plan/sight.h"
#include "plan/smooth.h"

enum { MOST_PLANNERS = GLOBAL_PLANNER_COUNT + MOST_OWN_PLANNERS };

const char *global_planner_names[MOST_PLANNERS + 1] = {
    "astar", "dijkstra", "theta_star", "hybrid_astar", "rrt", "rrt_star", "prm", NULL};

static GlobalPlanner *planners[MOST_PLANNERS] = {[GLOBAL_ASTAR] = astar_plan,
                                                 [GLOBAL_DIJKSTRA] = dijkstra_plan,
                                                 [GLOBAL_THETA_STAR] = theta_star_plan,
                                                 [GLOBAL_HYBRID_ASTAR] = hybrid_astar_plan,
                                                 [GLOBAL_RRT] = rrt_plan,
                                                 [GLOBAL_RRT_STAR] = rrt_star_plan,
                                                 [GLOBAL_PRM] = prm_plan};

int global_planner_add(const char *name, GlobalPlanner *planner)
{
    int kind = GLOBAL_PLANNER_COUNT;
    while (planners[kind])
        kind++;
    planners[kind] = planner;
    global_planner_names[kind] = name;
    return kind;
}

static bool search_grid(const GlobalRequest *request, PlanScratch *scratch, bool aimed)
{
    GridSearch *search = &scratch->search;
    int goal = costmap_node_at(&scratch->costmap, request->goal.at), node;
    search_begin(search, &scratch->costmap, costmap_node_at(&scratch->costmap, request->start.at),
                 aimed ? goal : NO_NODE);
    do {
        node = search_next(search);
        if (node == NO_NODE || search_lower_bound(search) > request->cost_limit)
            return false;
    } while (node != goal);
    search_trace(search, goal, &scratch->path);
    return true;
}

bool astar_plan(const GlobalRequest *request, PlanScratch *scratch)
{
    return search_grid(request, scratch, true);
}

bool dijkstra_plan(const GlobalRequest *request, PlanScratch *scratch)
{
    return search_grid(request, scratch, false);
}

/* The way from a start that is too near a wall to the first place where the robot fits. */
static bool find_way_out(PlanScratch *scratch, Vec start, Polyline *way)
{
    const Costmap *costmap = &scratch->costmap;
    way->count = 0;
    if (sight_fits(costmap, start)) {
        ARRAY_PUSH(*way, start);
        return true;
    }
    search_begin(&scratch->search, costmap, costmap_node_at(costmap, start), NO_NODE);
    int node;
    do {
        node = search_next(&scratch->search);
        if (node == NO_NODE)
            return false;
    } while (!sight_fits(costmap, field_node_position(costmap->field, node)));
    search_trace(&scratch->search, node, way);
    if (way->count == 1)
        ARRAY_PUSH(*way, field_node_position(costmap->field, node));
    way->items[0] = start;
    return true;
}

/* For the planners that join places by straight lines. */
static bool plan_by_sight(const GlobalRequest *request, PlanScratch *scratch)
{
    const Costmap *costmap = &scratch->costmap;
    Polyline *whole = &scratch->spare;
    if (!find_way_out(scratch, request->start.at, whole))
        return false;
    GlobalRequest inner = *request;
    inner.start.at = whole->items[--whole->count];
    if (!sight_fits(costmap, inner.goal.at))
        inner.goal.at =
            field_node_position(costmap->field, costmap_node_at(costmap, inner.goal.at));
    if (!planners[request->planner](&inner, scratch))
        return false;
    ARRAY_EACH (point, scratch->path)
        ARRAY_PUSH(*whole, *point);
    if (vec_distance(inner.goal.at, request->goal.at) > 0)
        ARRAY_PUSH(*whole, request->goal.at);
    polyline_swap(&scratch->path, whole);
    return true;
}

static PlanResult plan_to_room(GlobalRequest *request, PlanScratch *scratch)
{
    const Costmap *costmap = &scratch->costmap;
    scratch->course.count = 0;
    if (costmap_node_at(costmap, request->start.at) == NO_NODE)
        return PLAN_START_BLOCKED;
    if (field_distance(costmap->field, request->goal.at) <= 0 ||
        !costmap_find_room(costmap, &request->goal.at, request->goal_slack))
        return PLAN_GOAL_BLOCKED;
    bool by_sight =
        !planner_keeps_to_grid(request->planner) && request->planner != GLOBAL_HYBRID_ASTAR;
    GlobalPlanner *planner = by_sight ? plan_by_sight : planners[request->planner];
    return planner(request, scratch) ? PLAN_FOUND : PLAN_NO_WAY;
}

static void pin_ends(const GlobalRequest *request, Polyline *path)
{
    if (path->count == 1)
        ARRAY_PUSH(*path, request->goal.at);
    path->items[0] = request->start.at;
    path->items[path->count - 1] = request->goal.at;
}

/* An elastic band would bend a course tighter than its turning radius, so that gets curves. */
static void smooth(const GlobalRequest *request, PlanScratch *scratch)
{
    if (scratch->course.count > 0) {
        Sweep sweep = sweep_new(request, &scratch->costmap);
        shortcut_course(&sweep, &scratch->course);
        course_trace(scratch->course.items, scratch->course.count, &scratch->path);
        even_out_path(&scratch->path, &scratch->spare);
        return;
    }
    if (!planner_keeps_to_grid(request->planner)) {
        shortcut_path(&scratch->costmap, &scratch->path, &scratch->spare);
        even_out_path(&scratch->path, &scratch->spare);
    }
    smooth_path(&scratch->costmap, &scratch->path, &scratch->spare);
}

static double cost_of_even_path(const Costmap *costmap, const Polyline *path)
{
    double tolls = 0;
    ARRAY_EACH (point, *path)
        tolls += bounded_toll(costmap, costmap_distance(costmap, *point));
    return polyline_length(path) * tolls / path->count;
}

/* Only the grid searches know the least cost. The others' paths are priced as they will be driven.
 */
static PlanResult plan_to_drive(GlobalRequest request, PlanScratch *scratch, bool smoothed)
{
    PlanResult result = plan_to_room(&request, scratch);
    if (result != PLAN_FOUND)
        return result;
    bool on_grid = planner_keeps_to_grid(request.planner);
    if (on_grid)
        pin_ends(&request, &scratch->path);
    if (smoothed)
        smooth(&request, scratch);
    else
        even_out_path(&scratch->path, &scratch->spare);
    return on_grid || cost_of_even_path(&scratch->costmap, &scratch->path) <= request.cost_limit
               ? PLAN_FOUND
               : PLAN_NO_WAY;
}

PlanResult plan_raw(const GlobalRequest *request, PlanScratch *scratch)
{
    GlobalRequest adjusted = *request;
    return plan_to_room(&adjusted, scratch);
}

PlanResult plan_even(const GlobalRequest *request, PlanScratch *scratch)
{
    return plan_to_drive(*request, scratch, false);
}

PlanResult plan_smooth(const GlobalRequest *request, PlanScratch *scratch)
{
    return plan_to_drive(*request, scratch, true);
}

void plan_scratch_free(PlanScratch *scratch)
{
    costmap_free(&scratch->costmap);
    search_free(&scratch->search);
    free(scratch->theta_nodes);
    free(scratch->path.items);
    free(scratch->course.items);
    free(scratch->spare.items);
}
