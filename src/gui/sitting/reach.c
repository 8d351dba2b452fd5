#include "gui/sitting/reach.h"

#include "plan/pose_search.h"
#include "robot/robot_costmap.h"

#define GOAL_SLACK 0.7  /* of the tolerance, as the robot itself allows */
#define START_SLACK 0.5 /* for a robot that stands tight against a wall */
enum { HEADINGS_TRIED = 36 };

static int cell_at(const Grid *grid, Vec cell)
{
    return grid_row(grid, floor_int(cell.y))[floor_int(cell.x)];
}

static bool leads_to(Workspace *work, Vec place, Vec goal)
{
    GlobalRequest request = {.planner = GLOBAL_ASTAR,
                             .start = {place, NAN},
                             .goal = {goal, NAN},
                             .goal_slack = START_SLACK,
                             .cost_limit = INFINITY};
    return plan_raw(&request, &work->plan) == PLAN_FOUND;
}

static bool leads_to_a_lift(const Robot *robot, Vec place, Workspace *work)
{
    if (!robot->transit.lifts)
        return false;
    ARRAY_EACH (lift, *robot->transit.lifts) {
        const Landing *landing = lift_landing(lift, floor_at(robot->transit.floors, place));
        if (landing && lift_takes(lift, robot_shape(robot)) &&
            leads_to(work, place, landing_gate(landing)))
            return true;
    }
    return false;
}

/* The search runs from the place to the robot, so a shut room is found out at once. */
static bool robot_can_reach(const Robot *robot, Vec place, bool unknown, Workspace *work,
                            OrdError *why_not)
{
    const RobotSpec *spec = robot->spec;
    if (spec->behaviour != BEHAVIOUR_TASKS)
        return FAIL(why_not, "%s takes no tasks; change its behaviour in Set up", spec->name);
    prepare_costmap(robot, work, false);
    const Costmap *costmap = &work->plan.costmap;
    if (unknown && field_distance(costmap->field, place) <= 0)
        return FAIL(why_not, "that spot is in unmapped space");
    if (!costmap_find_room(costmap, &place, GOAL_SLACK * spec->tolerance.distance))
        return FAIL(why_not, "that spot is too near a wall for %s", spec->name);
    const Floors *floors = robot->transit.floors;
    if (floor_at(floors, place) != floor_at(floors, robot->pose.at))
        return leads_to_a_lift(robot, place, work) ||
               FAIL(why_not, "no lift that takes %s leads there", spec->name);
    return leads_to(work, place, robot->pose.at) || leads_to_a_lift(robot, place, work) ||
           FAIL(why_not, "no way there is wide enough for %s", spec->name);
}

bool can_reach(const Sim *sim, int robot, Vec place, Workspace *work, OrdError *why_not)
{
    const Grid *grid = &sim->scenario->maps.items[0];
    Vec cell = grid_from_world(grid, place);
    if (!grid_holds(grid, floor_int(cell.x), floor_int(cell.y)))
        return FAIL(why_not, "that spot is off the map");
    if (cell_at(grid, cell) == CELL_OCCUPIED)
        return FAIL(why_not, "that spot is inside a wall or furniture");
    bool unknown = cell_at(grid, cell) == CELL_UNKNOWN;
    if (robot != NOBODY)
        return robot_can_reach(&sim->robots[robot], place, unknown, work, why_not);
    error_set(why_not, "no robot here takes tasks; add one in Set up");
    for (const Robot *any = sim->robots; any < sim->robots + sim->robot_count; any++)
        if (any->spec->behaviour == BEHAVIOUR_TASKS &&
            robot_can_reach(any, place, unknown, work, why_not))
            return true;
    return false;
}

bool load_fits(const Sim *sim, Vec size, Pose place, OrdError *why_not)
{
    Shape shape = shape_box(size.x + 2 * LEAST_ROOM, size.y + 2 * LEAST_ROOM);
    bool any_way = isnan(place.yaw);
    for (int i = 0; i < (any_way ? HEADINGS_TRIED : 1); i++)
        if (!grid_overlaps(&sim->scenario->maps.items[0], &shape,
                           (Pose){place.at, any_way ? i * PI / HEADINGS_TRIED : place.yaw}))
            return true;
    return FAIL(why_not, "a load of %g by %g m does not fit there%s", size.x, size.y,
                any_way ? "" : " at that heading");
}
