#include "plan/global_planner.h"

#include "plan/smooth.h"

const char *const global_planner_names[] = {"astar", "dijkstra", NULL};

/* The start and goal of a request that reaches a planner are both places to search from. */
typedef bool GlobalPlanner(const GlobalRequest *request, PlanScratch *scratch);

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

static bool astar(const GlobalRequest *request, PlanScratch *scratch)
{
    return search_grid(request, scratch, true);
}

static bool dijkstra(const GlobalRequest *request, PlanScratch *scratch)
{
    return search_grid(request, scratch, false);
}

static GlobalPlanner *const planners[] = {[GLOBAL_ASTAR] = astar, [GLOBAL_DIJKSTRA] = dijkstra};

static PlanResult plan_to_room(GlobalRequest *request, PlanScratch *scratch)
{
    const Costmap *costmap = &scratch->costmap;
    if (costmap_node_at(costmap, request->start.at) == NO_NODE)
        return PLAN_START_BLOCKED;
    if (field_distance(costmap->field, request->goal.at) <= 0 ||
        !costmap_find_room(costmap, &request->goal.at, request->goal_slack))
        return PLAN_GOAL_BLOCKED;
    return planners[request->planner](request, scratch) ? PLAN_FOUND : PLAN_NO_WAY;
}

PlanResult plan_raw(const GlobalRequest *request, PlanScratch *scratch)
{
    GlobalRequest adjusted = *request;
    return plan_to_room(&adjusted, scratch);
}

PlanResult plan_smooth(const GlobalRequest *request, PlanScratch *scratch)
{
    GlobalRequest adjusted = *request;
    PlanResult result = plan_to_room(&adjusted, scratch);
    if (result != PLAN_FOUND)
        return result;
    Polyline *path = &scratch->path;
    if (path->count == 1)
        ARRAY_PUSH(*path, adjusted.goal.at);
    path->items[0] = adjusted.start.at;
    path->items[path->count - 1] = adjusted.goal.at;
    smooth_path(&scratch->costmap, path, &scratch->spare);
    return PLAN_FOUND;
}

void plan_scratch_free(PlanScratch *scratch)
{
    costmap_free(&scratch->costmap);
    search_free(&scratch->search);
    free(scratch->path.items);
    free(scratch->spare.items);
}
