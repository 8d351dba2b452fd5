#include "robot/people/courtesy.h"

#include "robot/navigator.h"
#include "robot/people/refuge.h"
#include "robot/people/wariness.h"
#include "robot/recovery.h"
#include "robot/robot_costmap.h"

#define ANY_HEADING_NEARBY ((Tolerance){0.1, 0.5})
#define WAITING_GAP 0.75 /* someone who stops for the robot stops nearer than this */
#define ONE_LANE_SPARE 0.42
#define NEAR_SPOT 0.7
#define TURNING_MARGIN 0.04
#define FORESIGHT 5.0
#define NEAR_NARROWS 1.2
#define HINDERING_GAP 2.0
#define BEYOND_PERSON 2.5
#define SHORT_DETOUR 8.0
enum {
    UNSEEN_FIGURE = -1,
    WAITING_TICKS = 8,  /* that someone stands before they count as waiting */
    SETTLED_TICKS = 15, /* and before they are worth going round */
    BYSTANDER_TICKS = 30,
    CLEAR_TICKS = 8,
    RETRY_TICKS = 20,
    LONG_DETOUR_TICKS = 200,
    LONGEST_YIELD_TICKS = 200,
    OTHERS_TICKS = 120, /* that it stays aside for people other than the one it withdrew for */
    IGNORED_TICKS = 150,
    MOST_DOUBLINGS = 4,
    SETBACKS_BEFORE_ASKING = 2,
    ASKING_TICKS = 70,
    IDLE_TICKS = 30,
    HELD_TICKS = 150,
};

static bool may_withdraw(const Robot *robot)
{
    return robot->state == STATE_YIELD || robot->state == STATE_MAKE_WAY ||
           (robot->state == STATE_DOCK && robot->courtesy.standing_ticks > IDLE_TICKS) ||
           (!robot_is_fixed(robot) && !robot->cannot_make_way &&
            state_after(robot->state, OUTCOME_MUST_YIELD) != robot->state);
}

static bool follows_route(const Robot *robot)
{
    return robot->navigator.mode == NAVIGATOR_FOLLOWING && navigator_has_route(&robot->navigator);
}

/* People who keep coming would keep it back for ever. So now and then it goes on, and stands its
 * ground for long enough that an attentive person lets it by. */
static bool asks_its_turn(const Robot *robot)
{
    const Courtesy *courtesy = &robot->courtesy;
    return courtesy->errand == 0 && courtesy->setbacks >= SETBACKS_BEFORE_ASKING &&
           robot_is_bound(robot) && vec_distance(robot->pose.at, courtesy->set_back_at) < FORESIGHT;
}

/* They came up to the robot and have stopped; or, however the two met, neither has moved for long.
 */
static bool waits_for_robot(const Robot *robot, const Figure *figure, int tick)
{
    Vec toward = vec_unit(vec_sub(robot->pose.at, figure->at));
    double reach = robot_shape(robot)->circumscribed + PERSON_RADIUS + WAITING_GAP;
    bool came_up = figure->rest_range < reach + 0.5 && vec_dot(figure->heading, toward) > -0.2;
    bool stand_off =
        state_navigates(robot->state) && robot->orders.speed_limit > 0 &&
        lesser_int(figure_stood(figure), robot->courtesy.standing_ticks) > STAND_OFF_TICKS;
    return tick >= figure->ignored_until && tick - figure->seen <= WAITING_TICKS &&
           figure_stood(figure) >= (asks_its_turn(robot) ? ASKING_TICKS : WAITING_TICKS) &&
           figure_gap(robot, figure) < WAITING_GAP && (came_up || stand_off);
}

/* They are walking toward it along its route, in or at the mouth of a place too narrow for both. */
static bool comes_through_narrows(const Robot *robot, const Figure *figure)
{
    const Route *route = &robot->navigator.route;
    double along = robot->navigator.along, reach = robot_shape(robot)->circumscribed;
    double met = along + run_to_person(robot, figure->at, FORESIGHT);
    if (met == INFINITY || !figure_walks(figure) || asks_its_turn(robot))
        return false;
    Vec onward = route_point(route, met)->direction;
    if (vec_dot(figure->heading, onward) > -0.7 || vec_dot(figure->velocity, onward) > -0.2)
        return false;
    for (int i = route_index(route, greater(along, met - NEAR_NARROWS));
         i <= route_index(route, met + reach + PERSON_RADIUS); i++)
        if (field_distance(robot->map.walls, route->points.items[i].at) < reach + ONE_LANE_SPARE)
            return true;
    return false;
}

static void begin_errand(Robot *robot, Event why)
{
    Courtesy *courtesy = &robot->courtesy;
    courtesy->errand = -++courtesy->errands;
    courtesy->spot_ticks = courtesy->near_ticks = courtesy->clear_ticks = 0;
    courtesy->looking = false;
    why.robot = robot->spec->name;
    why.has_place = true;
    why.place = courtesy->spot.at;
    ARRAY_PUSH(robot->events, why);
}

static void withdraw_for(Robot *robot, Workspace *work, Figure *figure, const char *reason)
{
    Courtesy *courtesy = &robot->courtesy;
    courtesy->wide_berth = courtesy->errand != 0 || courtesy->figure == figure->number;
    courtesy->next_search = work->tick + RETRY_TICKS;
    if (!refuge_from_person(robot, work, figure)) {
        courtesy->next_search += RETRY_TICKS;
        return;
    }
    if (courtesy->errand == 0) {
        bool again = vec_distance(robot->pose.at, courtesy->set_back_at) < FORESIGHT;
        courtesy->setbacks = again && !asks_its_turn(robot) ? courtesy->setbacks + 1 : 1;
        courtesy->set_back_at = robot->pose.at;
    }
    courtesy->figure = figure->number;
    ARRAY_EACH (standing, robot->obstacles.figures.all)
        standing->in_plans |= figure_stood(standing) >= WAITING_TICKS;
    obstacle_layer_draw_figures(&robot->obstacles);
    begin_errand(robot, (Event){.kind = "give_way", .reason = reason});
}

static void look_for_people_to_let_by(Robot *robot, Workspace *work)
{
    const Courtesy *courtesy = &robot->courtesy;
    bool settled = courtesy->errand == 0 ? courtesy->standing_ticks > 0 && !courtesy->looking
                                         : courtesy->spot_ticks >= SETTLED_TICKS;
    ARRAY_EACH (figure, robot->obstacles.figures.all) {
        if (work->tick < courtesy->next_search)
            return;
        bool tried_all = courtesy->errand != 0 && courtesy->wide_berth &&
                         figure_stood(figure) > courtesy->spot_ticks + SETTLED_TICKS;
        if ((settled || courtesy->looking) && !tried_all &&
            waits_for_robot(robot, figure, work->tick))
            withdraw_for(robot, work, figure, "person_waiting");
        else if (courtesy->errand == 0 && follows_route(robot) &&
                 comes_through_narrows(robot, figure))
            withdraw_for(robot, work, figure, "person_oncoming");
    }
}

static void leave_keep_out(Robot *robot, Workspace *work)
{
    Courtesy *courtesy = &robot->courtesy;
    const Zone *zone = courtesy->errand == 0 ? zoning_trespass(robot) : NULL;
    if (!zone || work->tick < courtesy->next_search)
        return;
    bool found = refuge_from_zone(robot, work);
    courtesy->next_search = work->tick + (found ? RETRY_TICKS : LONG_DETOUR_TICKS);
    courtesy->figure = 0;
    if (found)
        begin_errand(robot, (Event){.kind = "leave_zone", .zone = zone->name});
}

/* Whether someone has still to pass it, or is just doing so. */
static bool is_coming(const Robot *robot, const Figure *figure, int tick)
{
    const Polyline *way = &robot->courtesy.way;
    if (tick - figure->seen > WAITING_TICKS || figure_stood(figure) > BYSTANDER_TICKS ||
        (distance_to_way(way, figure->at) > 1 && figure_gap(robot, figure) > WAITING_GAP))
        return false;
    Vec heading = figure_walks(figure) ? vec_unit(figure->velocity) : figure->heading;
    return vec_dot(heading, vec_unit(vec_sub(robot->pose.at, figure->at))) > -0.3;
}

/* On the way to its spot it may have its back to them, so then it must see them go. */
static bool way_is_clear(Robot *robot, int tick)
{
    Courtesy *courtesy = &robot->courtesy;
    bool there = robot->navigator.mode == NAVIGATOR_IDLE, coming = false;
    if (courtesy->figure <= 0)
        return there || courtesy->spot_ticks > LONGEST_YIELD_TICKS;
    courtesy->near_ticks += vec_distance(robot->pose.at, courtesy->spot.at) < NEAR_SPOT;
    bool overdue = courtesy->near_ticks > OTHERS_TICKS;
    there |= overdue;
    ARRAY_EACH (figure, robot->obstacles.figures.all)
        coming |=
            (!overdue || figure->number == courtesy->figure) && is_coming(robot, figure, tick);
    const Figure *awaited = figures_find(&robot->obstacles.figures, courtesy->figure);
    bool gone = there || (awaited && awaited->seen == tick && figure_walks(awaited));
    bool waiting = awaited && waits_for_robot(robot, awaited, tick) && !courtesy->wide_berth;
    courtesy->clear_ticks = gone && !coming && !waiting ? courtesy->clear_ticks + 1 : 0;
    return courtesy->clear_ticks > CLEAR_TICKS || courtesy->spot_ticks > LONGEST_YIELD_TICKS;
}

/* Whoever has not moved in all this time may not be waiting for the robot, and is ignored for ever
 * longer. */
static void end_errand(Robot *robot, int tick)
{
    robot->courtesy.errand = 0;
    navigator_stop(&robot->navigator);
    ARRAY_EACH (figure, robot->obstacles.figures.all) {
        if (figure->in_plans)
            figure->ignored_until =
                tick + (IGNORED_TICKS << lesser_int(figure->declined++, MOST_DOUBLINGS));
        figure->in_plans = false;
    }
    obstacle_layer_draw_figures(&robot->obstacles);
}

static Outcome withdraw(Robot *robot, Workspace *work)
{
    Courtesy *courtesy = &robot->courtesy;
    if (robot->navigator.errand != courtesy->errand)
        navigator_start(robot, courtesy->errand, courtesy->spot, ANY_HEADING_NEARBY);
    if (robot->navigator.mode != NAVIGATOR_IDLE)
        (void)navigator_tick(robot, work);
    courtesy->spot_ticks++;
    if (vec_distance(robot->pose.at, courtesy->stood.at) > SPOT_TOLERANCE.distance ||
        fabs(wrap_angle(robot->pose.yaw - courtesy->stood.yaw)) > SPOT_TOLERANCE.yaw / 3) {
        courtesy->stood = robot->pose;
        courtesy->spot_ticks = 0;
    }
    if (robot->state == STATE_MAKE_WAY && robot_has_job(robot))
        return OUTCOME_GOT_TASK;
    return OUTCOME_MUST_YIELD;
}

/* A grid search says cheaply whether there is a way, before the robot's own planner is asked. */
static bool has_way_round(Robot *robot, Workspace *work, double run, bool any_length)
{
    const Navigator *navigator = &robot->navigator;
    double beyond = any_length ? INFINITY : run + BEYOND_PERSON;
    GlobalRequest request = {
        .planner = GLOBAL_ASTAR,
        .start = robot->pose,
        .goal = {route_position(&navigator->route,
                                lesser(navigator->along + beyond, navigator->route.length)),
                 NAN},
        .goal_slack = navigator->along + beyond < navigator->route.length ? 0.8 : 0.05,
        .cost_limit = 2 * beyond + SHORT_DETOUR};
    prepare_costmap(robot, work, true);
    return plan_raw(&request, &work->plan) == PLAN_FOUND;
}

static void plan_round_standing(Robot *robot, bool planned_round)
{
    ARRAY_EACH (figure, robot->obstacles.figures.all)
        figure->in_plans = planned_round && figure_stood(figure) >= SETTLED_TICKS;
    obstacle_layer_draw_figures(&robot->obstacles);
}

/* Only someone who stands on its route is worth a new plan. Failing one, it waits. */
static void go_round_people(Robot *robot, Workspace *work)
{
    Courtesy *courtesy = &robot->courtesy;
    if (!follows_route(robot) || work->tick < courtesy->next_detour)
        return;
    double run = INFINITY;
    ARRAY_EACH (figure, robot->obstacles.figures.all)
        if (!figure->in_plans && figure_stood(figure) >= SETTLED_TICKS)
            run = lesser(run, run_to_person(robot, figure->at, FORESIGHT / 2));
    if (run == INFINITY)
        return;
    bool any_length = courtesy->hindered_ticks >= LONG_DETOUR_TICKS &&
                      courtesy->hindered_ticks % LONG_DETOUR_TICKS < RETRY_TICKS;
    courtesy->next_detour = work->tick + RETRY_TICKS;
    plan_round_standing(robot, true);
    if (has_way_round(robot, work, run, any_length))
        robot->navigator.mode = NAVIGATOR_PLANNING;
    else
        plan_round_standing(robot, false);
}

static bool out_of_patience(Robot *robot)
{
    Courtesy *courtesy = &robot->courtesy;
    bool hindered = false;
    ARRAY_EACH (figure, robot->obstacles.figures.all)
        hindered |= figure_gap(robot, figure) < HINDERING_GAP || figure->in_plans;
    if (!robot_is_bound(robot) || robot_is_fixed(robot) ||
        vec_distance(robot->pose.at, courtesy->hindered_at) > HINDERING_GAP) {
        courtesy->hindered_at = robot->pose.at;
        courtesy->hindered_ticks = 0;
    }
    if (!robot_is_bound(robot) || robot_is_fixed(robot))
        courtesy->setbacks = 0;
    bool own_wait = robot->orders.manner == MANNER_GO && robot->orders.speed_limit > 0;
    courtesy->hindered_ticks += hindered && own_wait;
    if (hindered)
        robot->recovery.attempts %= RECOVERIES_IN_A_ROUND;
    return robot->state == STATE_NAVIGATE_TO_GOAL && robot_has_job(robot) &&
           courtesy->hindered_ticks > ticks_in(courtesy->settings->patience);
}

static bool is_idle(const Robot *robot)
{
    return (robot->state == STATE_WAIT_FOR_GOAL || state_in_transit(robot->state)) &&
           !robot_is_bound(robot) && robot->orders.manner == MANNER_GO;
}

/* It stands because it is told to. */
static bool is_held(const Robot *robot)
{
    const Orders *orders = &robot->orders;
    bool stands_by = robot->state == STATE_PASS || robot->navigator.mode == NAVIGATOR_IDLE;
    return robot_is_bound(robot) &&
           (robot_ordered_speed(robot) == 0 ||
            (orders->manner != MANNER_GO && !orders->drives_on && stands_by));
}

/* Someone may be waiting on its blind side. All robots look at the same times, so that the fleet is
 * at rest in between. An idle one that fills a passage, with no room to turn, leaves it. */
static void begin_look(Robot *robot, Workspace *work)
{
    Courtesy *courtesy = &robot->courtesy;
    int period = ticks_in(courtesy->settings->look_round);
    bool due = is_idle(robot) ? courtesy->standing_ticks >= IDLE_TICKS
                              : is_held(robot) && courtesy->standing_ticks >= HELD_TICKS;
    if (period == 0 || work->tick % period != 0 || robot->scan.beams->full_circle || !due)
        return;
    Arc turn = {{{0, 0}, 1}, 2 * PI};
    gather_surroundings(robot, work);
    courtesy->looking = arc_is_clear(&work->around, robot->pose, turn, TURNING_MARGIN);
    if (courtesy->looking) {
        manoeuvre_single(&courtesy->look, robot->pose, turn);
    } else if (is_idle(robot) && refuge_from_passage(robot, work)) {
        courtesy->figure = UNSEEN_FIGURE;
        begin_errand(robot, (Event){.kind = "give_way", .reason = "blind_in_passage"});
    }
}

/* False once the turn is done, or cannot go on. */
static bool go_on_looking(Robot *robot, Workspace *work)
{
    Twist wanted;
    if (!(is_idle(robot) || is_held(robot)) ||
        !manoeuvre_steer(&robot->courtesy.look, robot_drive(robot), robot->pose, robot->twist,
                         &wanted))
        return false;
    gather_surroundings(robot, work);
    robot->command = guard_command(&work->around, robot->pose, robot->twist, wanted, SAFETY_MARGIN);
    return !twist_is_zero(robot->twist) || !twist_is_zero(robot->command) || twist_is_zero(wanted);
}

bool courtesy_tick(Robot *robot, Workspace *work, Outcome *outcome)
{
    Courtesy *courtesy = &robot->courtesy;
    if (!robot->map.walls || (!courtesy->settings && !robot->zoning.zones))
        return false;
    courtesy->standing_ticks =
        vec_length(robot->twist.linear) < STANDING_SPEED ? courtesy->standing_ticks + 1 : 0;
    if (courtesy->settings && out_of_patience(robot)) {
        job_fail(&robot->job, REASON_BLOCKED);
        courtesy->hindered_ticks = 0;
        *outcome = OUTCOME_FAILED;
        return true;
    }
    if (!may_withdraw(robot))
        return courtesy->looking = false;
    if (courtesy->errand != 0 && way_is_clear(robot, work->tick))
        end_errand(robot, work->tick);
    leave_keep_out(robot, work);
    look_for_people_to_let_by(robot, work);
    go_round_people(robot, work);
    if (courtesy->settings && courtesy->errand == 0 && !courtesy->looking)
        begin_look(robot, work);
    courtesy->looking = courtesy->looking && go_on_looking(robot, work);
    if (courtesy->errand == 0)
        return courtesy->looking;
    *outcome = withdraw(robot, work);
    return true;
}

void courtesy_free(Courtesy *courtesy)
{
    free(courtesy->way.items);
    free(courtesy->look.legs.items);
}
