#include "robot/doors/choice.h"

#include "plan/smooth.h"
#include "robot/doors/routing.h"

/* What doors take beyond the drive through them. */
#define PUSH_SECONDS 12.0
#define PULL_SECONDS 16.0
#define SHUTTING_SECONDS 8.0
#define HELP_SECONDS 60.0
#define TOLL_ALLOWANCE 1.5 /* a path's cost with tolls over its length */

enum { MOST_PLANS = 12, MOST_CROSSINGS = 8 };

static double seconds_at(const Robot *robot, const DoorSpec *door, Vec from)
{
    if (!robot_opens_doors(robot))
        return HELP_SECONDS;
    bool shuts = door->closer || door->shut_behind || robot->spec->shuts_doors;
    return (door_side_of(door, from) == SIDE_PULL ? PULL_SECONDS : PUSH_SECONDS) +
           (shuts ? SHUTTING_SECONDS : 0);
}

/* A search, by branch and bound, over which doors to go without. */
typedef struct DoorChoice {
    const Robot *robot;
    PlanScratch *scratch;
    RoutePlanner *planner;
    GlobalRequest request;
    int plans;
    double least; /* in metres at top speed */
    Polyline path;
    Course course;
    Stock *stock;
} DoorChoice;

static void swap_with_best(DoorChoice *choice)
{
    Course course = choice->course;
    choice->course = choice->scratch->course;
    choice->scratch->course = course;
    polyline_swap(&choice->path, &choice->scratch->path);
}

/* The scratch holds a path that has just been found. */
static void weigh_and_branch(DoorChoice *choice)
{
    const Robot *robot = choice->robot;
    PlanScratch *scratch = choice->scratch;
    const DoorSpec *crossed[MOST_CROSSINGS];
    int count = 0;
    double length = polyline_length(&scratch->path), cost = length;
    for (const Door *door = robot->doors.doors; door < robot->doors.doors + robot->doors.count;
         door++) {
        const Vec *point = needs_hand(door) ? crossing_of(robot, door, &scratch->path) : NULL;
        if (point)
            cost += seconds_at(robot, door->spec, *point) * robot_drive(robot)->max_speed;
        if (point && count < MOST_CROSSINGS)
            crossed[count++] = door->spec;
    }
    if (cost < choice->least) {
        choice->least = cost;
        swap_with_best(choice);
    }
    for (int i = 0; i < count && length < choice->least && choice->plans++ < MOST_PLANS; i++) {
        CostmapLayer layer = {0};
        ARRAY_BORROW(layer, choice->stock);
        costmap_save(&scratch->costmap, &layer);
        stamp_leaf(crossed[i], 0, &scratch->costmap);
        choice->request.cost_limit =
            lesser(choice->request.cost_limit, TOLL_ALLOWANCE * choice->least);
        if (choice->planner(&choice->request, scratch) == PLAN_FOUND)
            weigh_and_branch(choice);
        costmap_restore(&scratch->costmap, &layer);
        ARRAY_GIVE_BACK(layer, choice->stock);
    }
}

PlanResult plan_among_doors(const Robot *robot, Workspace *work, RoutePlanner *planner,
                            const GlobalRequest *request)
{
    PlanScratch *scratch = &work->plan;
    if (robot->doors.count == 0)
        return planner(request, scratch);
    CostmapLayer layer = {0};
    ARRAY_BORROW(layer, &work->stock);
    costmap_save(&scratch->costmap, &layer);
    bool cautious = stamp_likely_leaves(robot, &scratch->costmap);
    PlanResult result = planner(request, scratch);
    if (result != PLAN_FOUND && cautious) {
        costmap_restore(&scratch->costmap, &layer);
        result = planner(request, scratch);
    }
    ARRAY_GIVE_BACK(layer, &work->stock);
    if (result != PLAN_FOUND)
        return result;
    DoorChoice choice = {robot,    scratch,           planner,
                         *request, .least = INFINITY, .stock = &work->stock};
    ARRAY_BORROW(choice.path, &work->stock);
    weigh_and_branch(&choice);
    swap_with_best(&choice);
    ARRAY_GIVE_BACK(choice.path, &work->stock);
    free(choice.course.items);
    return PLAN_FOUND;
}
