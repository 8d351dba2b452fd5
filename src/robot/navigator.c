#include "robot/navigator.h"

#include "robot/robot_costmap.h"
#include "robot/routing.h"
#include "robot/speed_limit.h"
#include "robot/stages.h"

#define AIMED_SHARE 0.4    /* of each tolerance: what it tries for */
#define ACCEPTED_SHARE 0.9 /* and what it settles for once it has stopped */
#define PROGRESS 0.15
#define CRAWL_SPEED 0.06
#define STEP_OUT_SPARE 0.05
enum { STILL_TICKS = 4, CRAWL_TICKS = 15, PROGRESS_TICKS = 50, MOST_MANOEUVRES = 3 };

static void note_progress(Navigator *navigator, Vec at)
{
    navigator->last_progress = at;
    navigator->progress_along = navigator->along;
    navigator->progress_plan = navigator->planned_at;
    navigator->idle_ticks = navigator->still_ticks = navigator->crawl_ticks = 0;
}

void navigator_start(Robot *robot, int errand, Pose goal, Tolerance tolerance)
{
    Navigator *navigator = &robot->navigator;
    navigator->mode = NAVIGATOR_PLANNING;
    navigator->errand = errand;
    navigator->goal = goal;
    navigator->tolerance = tolerance;
    navigator->least_left = INFINITY;
    navigator->in_local_minimum = false;
    note_progress(navigator, robot->pose.at);
}

void navigator_stop(Navigator *navigator)
{
    navigator->mode = NAVIGATOR_IDLE;
    navigator->errand = 0;
}

void navigator_free(Navigator *navigator)
{
    free(navigator->route.points.items);
    free(navigator->stages.course.items);
    free(navigator->manoeuvre.legs.items);
    free(navigator->avoided.items);
    local_memory_free(&navigator->local);
}

void navigator_track(Robot *robot)
{
    Navigator *navigator = &robot->navigator;
    if (!navigator_has_route(navigator))
        return;
    double reach = 0.2 + vec_length(robot->twist.linear) * TICK;
    navigator->along = route_project(&navigator->route, robot->pose.at, navigator->along - reach,
                                     navigator->along + reach);
}

static bool near_goal(const Robot *robot, double share)
{
    const Navigator *navigator = &robot->navigator;
    return vec_distance(robot->pose.at, navigator->goal.at) <=
           share * navigator->tolerance.distance;
}

static double goal_yaw_error(const Robot *robot)
{
    double yaw = robot->navigator.goal.yaw;
    return isnan(yaw) ? 0 : wrap_angle(yaw - robot->pose.yaw);
}

static bool should_arrive(const Robot *robot)
{
    const Navigator *navigator = &robot->navigator;
    double left = navigator_route_left(navigator);
    if (left > 2 * navigator->tolerance.distance || stages_remain(navigator))
        return false;
    bool can_do_no_better = left < 0.02 || twist_is_zero(robot->twist);
    return near_goal(robot, can_do_no_better ? ACCEPTED_SHARE : AIMED_SHARE);
}

static bool crawls_in_tight_place(const Robot *robot)
{
    const Navigator *navigator = &robot->navigator;
    double slow = lesser(CRAWL_SPEED, robot_drive(robot)->max_speed / 4);
    return route_point(&navigator->route, navigator->along)->tight &&
           navigator_route_left(navigator) > 2 * PROGRESS &&
           shape_outline_speed(robot_shape(robot), robot->twist) < slow;
}

/* Counts ticks without motion and without progress. Turning round takes time and is no stall. */
static bool has_stalled(Robot *robot)
{
    Navigator *navigator = &robot->navigator;
    const Drive *drive = robot_drive(robot);
    double pace = lesser(drive->max_speed, drive->accel),
           spin = lesser(drive->max_turn, drive->turn_accel);
    bool still =
        vec_length(robot->twist.linear) < 0.005 * pace && fabs(robot->twist.turn) < 0.01 * spin;
    navigator->still_ticks = still ? navigator->still_ticks + 1 : 0;
    navigator->idle_ticks++;
    navigator->crawl_ticks = crawls_in_tight_place(robot) ? navigator->crawl_ticks + 1 : 0;
    /* Swaying to and fro on one route is no progress. */
    bool onward = navigator->progress_plan != navigator->planned_at ||
                  navigator->along > navigator->progress_along + PROGRESS / 2;
    if (onward && vec_distance(robot->pose.at, navigator->last_progress) > PROGRESS) {
        navigator->wedged = false;
        note_progress(navigator, robot->pose.at);
    }
    double allowed = 2 * PI / drive->max_turn + 2 * sqrt(PI / drive->turn_accel) + PROGRESS / pace;
    return navigator->still_ticks > STILL_TICKS || navigator->crawl_ticks > CRAWL_TICKS ||
           navigator->idle_ticks > PROGRESS_TICKS + ticks_in(allowed);
}

static void command_safely(Robot *robot, const Workspace *work, Twist wanted, double margin)
{
    robot->command = guard_command(&work->around, robot->pose, robot->twist,
                                   govern_command(robot, wanted), margin);
}

static NavigationStatus arrive(Robot *robot, Workspace *work)
{
    Navigator *navigator = &robot->navigator;
    double error = goal_yaw_error(robot), tolerance = navigator->tolerance.yaw;
    if (vec_length(robot->twist.linear) == 0 && !near_goal(robot, 1)) {
        navigator->mode = NAVIGATOR_PLANNING;
        return NAVIGATION_UNDER_WAY;
    }
    if (twist_is_zero(robot->twist) && fabs(error) <= ACCEPTED_SHARE * tolerance)
        return NAVIGATION_ARRIVED;
    if (fabs(error) > AIMED_SHARE * tolerance) {
        Twist turn = {{0, 0}, drive_turn_toward(robot_drive(robot), error)};
        command_safely(robot, work, drive_reachable(robot_drive(robot), robot->twist, turn),
                       SAFETY_MARGIN);
    }
    if (has_stalled(robot))
        navigator->mode = NAVIGATOR_HALTING;
    return NAVIGATION_UNDER_WAY;
}

static LocalRequest local_request(Robot *robot, Workspace *work, double traffic_limit)
{
    Navigator *navigator = &robot->navigator;
    LocalRequest request = {.settings = &robot->spec->local,
                            .around = &work->around,
                            .route = &navigator->route,
                            .along = navigator->along,
                            .pose = robot->pose,
                            .twist = robot->twist,
                            .scan = &robot->scan,
                            .tick = work->tick,
                            .unit = robot->vector_unit,
                            .random = &robot->random,
                            .memory = &navigator->local,
                            .scratch = &work->local,
                            .fault = &robot->planner_faults.fresh};
    limit_speeds(robot, traffic_limit, &request);
    return request;
}

/* A manoeuvre would carry a potential field out of its local minima, and so hide them. */
static NavigationStatus answer_stall(Robot *robot)
{
    Navigator *navigator = &robot->navigator;
    navigator->in_local_minimum = robot->spec->local.planner == LOCAL_APF &&
                                  !route_point(&navigator->route, navigator->along)->tight;
    if (!navigator->in_local_minimum) {
        navigator->mode = NAVIGATOR_HALTING;
        return NAVIGATION_UNDER_WAY;
    }
    ARRAY_PUSH(robot->events, (Event){.kind = "local_minimum", .robot = robot->spec->name});
    navigator->wedged = true;
    return NAVIGATION_STUCK;
}

static NavigationStatus follow(Robot *robot, Workspace *work)
{
    Navigator *navigator = &robot->navigator;
    if (should_arrive(robot)) {
        navigator->mode = NAVIGATOR_ARRIVING;
        note_progress(navigator, robot->pose.at);
        return arrive(robot, work);
    }
    NavigationStatus status = routing_review(robot, work);
    if (status != NAVIGATION_UNDER_WAY)
        return status;
    double traffic_limit =
        lesser(traffic_speed_limit(robot, &work->around), robot->doors.orders.speed_limit);
    bool held = traffic_limit < HELD_SPEED;
    LocalRequest request = local_request(robot, work, held ? 0 : traffic_limit);
    double started = stopwatch_start(&work->stopwatch);
    command_safely(robot, work, local_steer(&request), SAFETY_MARGIN);
    stopwatch_stop(&work->stopwatch, PLANNING_LOCAL, started);
    if (held)
        note_progress(navigator, robot->pose.at);
    else if (has_stalled(robot))
        return answer_stall(robot);
    return NAVIGATION_UNDER_WAY;
}

/* The planner takes the robot for its inscribed disc, so it can choose a gap that is too tight. */
static void avoid_gap_ahead(Robot *robot, const Surroundings *around)
{
    Navigator *navigator = &robot->navigator;
    const Route *route = &navigator->route;
    double radius = robot_shape(robot)->circumscribed;
    const RoutePoint *tightest = NULL;
    int last = route_index(route, lesser(navigator->along + 2, route->length - 2 * radius));
    for (int i = route_index(route, navigator->along + radius); i <= last; i++)
        if (!tightest || route->points.items[i].room < tightest->room)
            tightest = &route->points.items[i];
    int passing = ~POINT_FIXED;
    if (tightest && tightest->room < radius + 0.06 &&
        distance_to_points(around, tightest->at, passing, 2) >= 2)
        ARRAY_PUSH(navigator->avoided, tightest->at);
}

/* Where it may not turn for fear of what it has not seen, it drives straight on until it may. */
static bool plan_step_out(Robot *robot, const Surroundings *around)
{
    double room = robot_shape(robot)->circumscribed + STEP_OUT_SPARE;
    Arc ahead = {{{1, 0}, 0}, 0};
    while (distance_to_points(around, pose_advance(robot->pose, ahead.twist, ahead.seconds).at,
                              POINT_SUSPECTED, room) < room - 1e-9)
        ahead.seconds += STEP_OUT_SPARE;
    if (ahead.seconds == 0 || !arc_is_clear(around, robot->pose, ahead,
                                            margin_from(around, robot->pose, SAFETY_MARGIN / 2)))
        return false;
    manoeuvre_single(&robot->navigator.manoeuvre, robot->pose, ahead);
    robot->navigator.manoeuvre.margin /= 3;
    return true;
}

static NavigationStatus halt_for_manoeuvre(Robot *robot, Workspace *work)
{
    Navigator *navigator = &robot->navigator;
    if (!twist_is_zero(robot->twist))
        return NAVIGATION_UNDER_WAY;
    ManoeuvreRequest request = {&work->around,
                                &navigator->route,
                                navigator->along,
                                robot->pose,
                                stages_target(navigator),
                                navigator->tolerance.distance,
                                navigator->tolerance.yaw};
    if (navigator_route_left(navigator) < navigator->least_left - PROGRESS) {
        navigator->least_left = navigator_route_left(navigator);
        navigator->manoeuvres = 0;
    }
    if (++navigator->manoeuvres > MOST_MANOEUVRES)
        return NAVIGATION_STUCK;
    if (!plan_step_out(robot, &work->around) &&
        !manoeuvre_plan(&navigator->manoeuvre, &request, &work->manoeuvre)) {
        navigator->wedged = true;
        avoid_gap_ahead(robot, &work->around);
        return NAVIGATION_STUCK;
    }
    ARRAY_PUSH(robot->events, (Event){.kind = "manoeuvre",
                                      .robot = robot->spec->name,
                                      .measure = "legs",
                                      .value = navigator->manoeuvre.legs.count});
    robot->counts.manoeuvres++;
    navigator->mode = NAVIGATOR_MANOEUVRING;
    return NAVIGATION_UNDER_WAY;
}

static NavigationStatus manoeuvre(Robot *robot, Workspace *work)
{
    Navigator *navigator = &robot->navigator;
    Twist wanted;
    if (robot->orders.drives_on && robot->orders.speed_limit == 0)
        return NAVIGATION_UNDER_WAY;
    bool going = manoeuvre_steer(&navigator->manoeuvre, robot_drive(robot), robot->pose,
                                 robot->twist, &wanted);
    command_safely(robot, work, wanted, navigator->manoeuvre.margin);
    bool refused = twist_is_zero(robot->twist) && !twist_is_zero(wanted);
    navigator->still_ticks = refused ? navigator->still_ticks + 1 : 0;
    if (!going || navigator->still_ticks > 2 * STILL_TICKS) {
        navigator->mode =
            near_goal(robot, ACCEPTED_SHARE) ? NAVIGATOR_ARRIVING : NAVIGATOR_FOLLOWING;
        note_progress(navigator, robot->pose.at);
    }
    return NAVIGATION_UNDER_WAY;
}

static NavigationStatus shift(Robot *robot, Workspace *work)
{
    bool shifted = stages_shift(robot, work);
    note_progress(&robot->navigator, robot->pose.at);
    return shifted ? NAVIGATION_UNDER_WAY : routing_plan(robot, work, "off_route");
}

static NavigationStatus run_mode(Robot *robot, Workspace *work)
{
    if (robot->navigator.mode == NAVIGATOR_FOLLOWING && stages_at_cusp(robot))
        robot->navigator.mode = NAVIGATOR_SHIFTING;
    switch (robot->navigator.mode) {
    case NAVIGATOR_PLANNING:
        return routing_plan(robot, work, robot->navigator.errand ? "side_spot" : "goal");
    case NAVIGATOR_FOLLOWING:
        return follow(robot, work);
    case NAVIGATOR_ARRIVING:
        return arrive(robot, work);
    case NAVIGATOR_HALTING:
        return halt_for_manoeuvre(robot, work);
    case NAVIGATOR_SHIFTING:
        return shift(robot, work);
    default:
        return manoeuvre(robot, work);
    }
}

/* The same fault at tick after tick is one event. */
static void tell_of_planner_fault(Robot *robot, int tick)
{
    PlannerFaults *faults = &robot->planner_faults;
    if (!faults->fresh.reason)
        return;
    if (faults->fresh.reason != faults->last_reason || tick > faults->last_tick + 1)
        ARRAY_PUSH(robot->events, (Event){.kind = "planner_fault",
                                          .robot = robot->spec->name,
                                          .reason = faults->fresh.reason,
                                          .has_place = true,
                                          .place = faults->fresh.place});
    robot->counts.planner_faults++;
    *faults = (PlannerFaults){.last_reason = faults->fresh.reason, .last_tick = tick};
}

NavigationStatus navigator_tick(Robot *robot, Workspace *work)
{
    gather_surroundings(robot, work);
    navigator_track(robot);
    NavigationStatus status = run_mode(robot, work);
    tell_of_planner_fault(robot, work->tick);
    if (robot->navigator.mode == NAVIGATOR_SHIFTING)
        robot->command = AT_REST;
    if (status != NAVIGATION_UNDER_WAY)
        robot->navigator.mode = NAVIGATOR_IDLE;
    return status;
}
