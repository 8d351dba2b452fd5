/* Planning on a map alone, with no run. */
#include "api/map_handle.h"
#include "base/plain_locale.h"
#include "base/suggest.h"
#include "plan/shortcut.h"

#define POSE_SPACING 0.1
#define TUNED_RESOLUTION 0.1 /* the planners' default steps suit maps this fine */

static Vec cell_centre(const Grid *grid, Vec at)
{
    Vec cell = grid_from_world(grid, at);
    return grid_to_world(grid, (Vec){floor(cell.x) + 0.5, floor(cell.y) + 0.5});
}

static PlanResult plan_between_cells(OrdMap *map, GlobalRequest *request)
{
    if (!map->centres.steps)
        map->centres = field_of_cell_centres(grid_of(map));
    costmap_reset(&map->plan.costmap, &map->centres, 0, &(Inflation){0});
    Vec start = cell_centre(grid_of(map), request->start.at);
    Vec goal = cell_centre(grid_of(map), request->goal.at);
    if (field_distance(&map->centres, start) < 1)
        return PLAN_START_BLOCKED;
    if (field_distance(&map->centres, goal) < 1)
        return PLAN_GOAL_BLOCKED;
    if (planner_keeps_to_grid(request->planner)) {
        request->start.at = start;
        request->goal.at = goal;
        return plan_raw(request, &map->plan);
    }
    PlanResult result = plan_raw(request, &map->plan);
    if (result == PLAN_FOUND)
        shortcut_path(&map->plan.costmap, &map->plan.path, &map->plan.spare);
    return result;
}

/* No padding is added: the radius is the caller's whole word on the robot's size. */
static PlanResult plan_for_disc(OrdMap *map, GlobalRequest request, double radius)
{
    if (!map->field.steps)
        map->field = field_build(grid_of(map), true);
    Inflation inflation = default_inflation;
    inflation.padding = 0;
    /* Off the nodes, the field cannot tell a smaller disc from a wall's corner. */
    double size =
        planner_keeps_to_grid(request.planner) ? radius : greater(radius, map->field.spacing / 2);
    Vehicle vehicle = {.shape = shape_disc(size), .drive.max_reverse = INFINITY};
    request.vehicle = &vehicle;
    costmap_reset(&map->plan.costmap, &map->field, size, &inflation);
    if (field_distance(&map->field, request.start.at) < radius - FIELD_UNIT)
        return PLAN_START_BLOCKED;
    if (field_distance(&map->field, request.goal.at) < radius - FIELD_UNIT)
        return PLAN_GOAL_BLOCKED;
    request.goal_slack = 2 * map->field.spacing;
    return plan_smooth(&request, &map->plan);
}

/* Each pose faces the next, but for the ends where a yaw was given. */
static void face_along_path(OrdMap *map, double first_yaw, double last_yaw)
{
    const Polyline *line = &map->plan.path;
    double yaw = 0;
    map->path.count = 0;
    for (int i = 0; i < line->count; i++) {
        if (i + 1 < line->count)
            yaw = vec_angle(vec_sub(line->items[i + 1], line->items[i]));
        double given = i + 1 == line->count ? last_yaw : i == 0 ? first_yaw : NAN;
        ARRAY_PUSH(map->path,
                   (OrdPose){line->items[i].x, line->items[i].y, isnan(given) ? yaw : given});
    }
}

static void list_course_poses(OrdMap *map)
{
    Pose start = map->plan.course.items[0].from;
    map->path.count = 0;
    ARRAY_PUSH(map->path, (OrdPose){start.at.x, start.at.y, start.yaw});
    ARRAY_EACH (leg, map->plan.course) {
        int pieces = floor_int(leg->arc.seconds / POSE_SPACING) + 1;
        for (int i = 1; i <= pieces; i++) {
            Pose pose = leg_pose(leg, (double)i / pieces);
            ARRAY_PUSH(map->path, (OrdPose){pose.at.x, pose.at.y, pose.yaw});
        }
    }
}

static GlobalSettings settings_for(const Grid *grid)
{
    GlobalSettings settings = default_global_settings;
    double scale = greater(grid->resolution / TUNED_RESOLUTION, 1);
    settings.rrt.step *= scale;
    settings.rrt_star.tree.step *= scale;
    settings.hybrid_astar.cell *= sqrt(scale);
    return settings;
}

static void explain_no_path(PlanResult result, PlannerFault fault, OrdError *error)
{
    static const char *const reasons[] = {
        [PLAN_START_BLOCKED] =
            "the start is in a wall or unknown space, or too near one for the radius",
        [PLAN_GOAL_BLOCKED] =
            "the goal is in a wall or unknown space, or too near one for the radius",
        [PLAN_NO_WAY] = "no way wide enough leads from the start to the goal"};
    if (fault.reason)
        error_set(error, "the plug-in gave a bad answer: %s, from (%.2f, %.2f) on", fault.reason,
                  fault.place.x, fault.place.y);
    else
        error_set(error, "%s", reasons[result]);
}

int ord_map_plan(OrdMap *map, OrdPose from, OrdPose to, const char *planner, double radius,
                 int seed, const OrdPose **path, OrdError *error)
{
    IN_PLAIN_LOCALE;
    int kind =
        planner ? choose_name(global_planner_names, planner, "a planner", error) : GLOBAL_ASTAR;
    if (kind < 0 ||
        !((radius >= 0 && radius <= 10) || FAIL(error, "the radius must be from 0 to 10 m")))
        return -1;
    GlobalSettings settings = settings_for(grid_of(map));
    Random random = random_stream((uint64_t)seed, 0);
    PlannerFault fault = {0};
    GlobalRequest request = {.planner = (GlobalPlannerKind)kind,
                             .start = {{from.x, from.y}, from.yaw},
                             .goal = {{to.x, to.y}, to.yaw},
                             .cost_limit = INFINITY,
                             .settings = &settings,
                             .random = &random,
                             .fault = &fault};
    if (!check_on_map(grid_of(map), request.start.at, "start", error) ||
        !check_on_map(grid_of(map), request.goal.at, "goal", error))
        return 0;
    PlanResult result = radius == 0 && kind != GLOBAL_HYBRID_ASTAR
                            ? plan_between_cells(map, &request)
                            : plan_for_disc(map, request, radius);
    if (result != PLAN_FOUND) {
        explain_no_path(result, fault, error);
        return 0;
    }
    if (map->plan.course.count > 0)
        list_course_poses(map);
    else
        face_along_path(map, from.yaw, to.yaw);
    *path = map->path.items;
    return map->path.count;
}
