#include "robot/doors/opening.h"

#include "robot/doors/arm.h"
#include "robot/doors/drive.h"
#include "robot/navigator.h"
#include "robot/robot_costmap.h"

enum {
    MOST_TRIES = 4,
    TICKS_BETWEEN_TRIES = 50,
    CROWDED_TICKS = 15,  /* blocked for this long, it asks other robots for room */
    REPLAN_TICKS = 40,   /* on its approach, it then plans again */
    BLOCKED_TICKS = 200, /* with a hand on the door, it then turns back */
    FOLD_PAUSE_TICKS = 20,
    MOST_FOLD_DOUBLINGS = 5,
};

/* With nothing about but walls, another try would fail as the first did. */
static void try_to_plan(Robot *robot, const Workspace *work)
{
    DoorVisit *visit = robot->doors.visit;
    if (!twist_is_zero(robot->twist) || door_is_moving(visited_door(robot)) ||
        work->tick < visit->next_try)
        return;
    begin_leg(visit, LEG_APPROACH);
    visit->planned = ++visit->tries <= MOST_TRIES && plan_visit(robot, work);
    visit->next_try = visit->planned ? 0 : work->tick + TICKS_BETWEEN_TRIES;
    robot->doors.wants_room = !visit->planned;
    bool bare = robot->orders.peers.count + robot->obstacles.near.count == 0;
    if (!visit->planned && (bare || visit->tries >= MOST_TRIES))
        abandon_visit(robot, visit->tries > MOST_TRIES ? REASON_DOOR_BLOCKED : REASON_DOOR_NO_ROOM);
}

static LegStatus drive(Robot *robot, const Workspace *work, bool halt)
{
    DoorVisit *visit = robot->doors.visit;
    double before = visit->along;
    LegStatus status = drive_leg_at_door(robot, work, halt);
    bool held_back = status == LEG_UNDER_WAY && visit->along == before; /* by something unseen */
    visit->blocked_ticks = status == LEG_BLOCKED || held_back ? visit->blocked_ticks + 1 : 0;
    robot->doors.wants_room = visit->blocked_ticks > CROWDED_TICKS;
    return status;
}

static Outcome approach(Robot *robot, Workspace *work)
{
    DoorVisit *visit = robot->doors.visit;
    if (visit->abandoned)
        return twist_is_zero(robot->twist) ? end_door_visit(robot, work->tick) : OUTCOME_NONE;
    if (!visit->planned)
        try_to_plan(robot, work);
    if (!visit->planned)
        return OUTCOME_NONE;
    LegStatus status = drive(robot, work, false);
    double leaf_moved =
        present_track(visit)->knots.items[0].stance.angle - visited_door(robot)->angle;
    if (visit->blocked_ticks > REPLAN_TICKS || fabs(leaf_moved) > 2 * SHUT_ANGLE)
        visit->planned = false;
    if (status != LEG_ENDED || !visit->planned)
        return OUTCOME_NONE;
    begin_leg(visit, LEG_NEAR_HANDLE);
    visit->face = visit->plan.side;
    return OUTCOME_IN_PLACE;
}

/* Makes the gestures of a state one after another. */
static GestureStatus gesture_on(Robot *robot, const Workspace *work, const Gesture *gestures,
                                int count)
{
    DoorVisit *visit = robot->doors.visit;
    GestureStatus status = make_gesture(robot, work, gestures[visit->step]);
    if (status == GESTURE_MADE && ++visit->step < count)
        return GESTURE_UNDER_WAY;
    return status;
}

static Outcome pre_grasp(Robot *robot, Workspace *work)
{
    GestureStatus status = make_gesture(robot, work, GESTURE_PRE_GRASP);
    if (status == GESTURE_IMPOSSIBLE)
        abandon_visit(robot, REASON_DOOR_BLOCKED);
    if (status == GESTURE_UNDER_WAY)
        return OUTCOME_NONE;
    bool goes_on =
        status == GESTURE_MADE && (!robot->doors.visit->abandoned || is_through_door(robot));
    return goes_on ? OUTCOME_ARM_READY : OUTCOME_GAVE_UP;
}

static Outcome grasp(Robot *robot, Workspace *work)
{
    static const Gesture gestures[] = {GESTURE_REACH, GESTURE_CLOSE};
    DoorVisit *visit = robot->doors.visit;
    const Arm *arm = arm_on(robot, visit->face);
    if (visit->step < COUNT_OF(gestures)) {
        if (gesture_on(robot, work, gestures, COUNT_OF(gestures)) != GESTURE_IMPOSSIBLE)
            return OUTCOME_NONE;
    }
    if (!arm->holding)
        abandon_visit(robot, REASON_DOOR_BLOCKED);
    if (arm->holding && visit->face != visit->plan.side) {
        begin_leg(visit, LEG_FAR_HANDLE);
        visit->face = visit->plan.side;
        return OUTCOME_CHANGED_HANDS;
    }
    if (visit->abandoned)
        return OUTCOME_GAVE_UP;
    return arm->feels_bolt ? OUTCOME_LATCHED : OUTCOME_UNLATCHED;
}

static Outcome turn_handle(Robot *robot, Workspace *work)
{
    static const Gesture turn = GESTURE_TURN;
    DoorVisit *visit = robot->doors.visit;
    if (visit->step == 0) {
        if (gesture_on(robot, work, &turn, 1) != GESTURE_IMPOSSIBLE)
            return OUTCOME_NONE;
        abandon_visit(robot, REASON_DOOR_BLOCKED);
    } else if (arm_on(robot, visit->face)->feels_bolt) {
        robot->doors.found_locked = robot->doors.at;
        abandon_visit(robot, REASON_DOOR_LOCKED);
    }
    return visit->abandoned ? OUTCOME_GAVE_UP : OUTCOME_UNLATCHED;
}

static bool may_let_go(const Robot *robot, const Workspace *work)
{
    const DoorVisit *visit = robot->doors.visit;
    DoorSite site = visit_site(robot, work);
    Stance stance = present_stance(robot);
    bool closer_is_harmless =
        stance.angle < SHUT_ANGLE || (door_side_of(site.door, robot->pose.at) == SIDE_PULL &&
                                      stance_is_clear_of_swing(&site, stance));
    return stance_can_reach(&site, stance, present_track(visit)->face) &&
           (!site.door->closer || closer_is_harmless);
}

/* A closer must not be left to shut the leaf on someone who is passing. */
static bool would_shut_on_someone(const Robot *robot)
{
    const Door *door = visited_door(robot);
    return door->spec->closer && door->blocked_shutting && door->angle >= SHUT_ANGLE;
}

static Outcome after_holding_leg(Robot *robot)
{
    DoorVisit *visit = robot->doors.visit;
    bool onward = !visit->backward && (!visit->abandoned || is_through_door(robot));
    if (onward && visit->leg == LEG_NEAR_HANDLE &&
        visit->plan.legs[LEG_FAR_HANDLE].knots.count > 0) {
        visit->face = -visit->plan.side;
        return OUTCOME_CHANGE_HANDS;
    }
    if (!visit->abandoned && visit->aim == AIM_HOLD)
        return OUTCOME_STANDS_OPEN;
    return would_shut_on_someone(robot) ? OUTCOME_NONE : OUTCOME_LEAF_PLACED;
}

/* Blocked one way, it tries the other. Blocked that way too, it lets go where it stands. */
static Outcome answer_blockage(Robot *robot)
{
    DoorVisit *visit = robot->doors.visit;
    abandon_visit(robot, REASON_DOOR_BLOCKED);
    visit->blocked_ticks = 0;
    turn_back_on_leg(robot);
    return ++visit->blockages > 1 ? OUTCOME_LEAF_PLACED : OUTCOME_NONE;
}

/* One leg may run through several states. */
static Outcome stage_of_leg(const Robot *robot)
{
    const DoorVisit *visit = robot->doors.visit;
    const Door *door = visited_door(robot);
    if (visit->abandoned)
        return OUTCOME_NONE;
    if (robot->state == STATE_DOOR_MOVE_LEAF)
        return is_through_door(robot) ? OUTCOME_IN_DOORWAY : OUTCOME_NONE;
    bool shutting = visit->aim == AIM_PASS_AND_SHUT && visit->leg == LEG_FAR_HANDLE &&
                    is_through_door(robot) && door->rate < -0.05;
    return shutting ? OUTCOME_PASSED : OUTCOME_NONE;
}

static Outcome move_with_leaf(Robot *robot, Workspace *work)
{
    DoorVisit *visit = robot->doors.visit;
    visit->face = present_track(visit)->face;
    if (!arm_on(robot, visit->face)->holding) {
        abandon_visit(robot, REASON_DOOR_BLOCKED);
        return twist_is_zero(robot->twist) ? OUTCOME_LEAF_PLACED : OUTCOME_NONE;
    }
    bool must_go_back = visit->abandoned && visit->blockages == 0 && !visit->backward &&
                        visit->leg == LEG_NEAR_HANDLE &&
                        (visit->failure || !is_through_door(robot));
    bool can_stop = visit->abandoned && may_let_go(robot, work);
    LegStatus status = drive(robot, work, can_stop || must_go_back);
    bool at_rest = status == LEG_HALTED || status == LEG_ENDED;
    if (at_rest && can_stop)
        return would_shut_on_someone(robot) ? OUTCOME_NONE : OUTCOME_LEAF_PLACED;
    if (at_rest && must_go_back)
        visit->backward = true;
    else if (status == LEG_ENDED)
        return after_holding_leg(robot);
    return visit->blocked_ticks > BLOCKED_TICKS ? answer_blockage(robot) : stage_of_leg(robot);
}

/* With its arms folded, whatever stops it is the navigator's to deal with. */
static Outcome pass_through(Robot *robot, Workspace *work)
{
    DoorVisit *visit = robot->doors.visit;
    if (visit->leg != LEG_LEAVE)
        return move_with_leaf(robot, work);
    LegStatus status = drive(robot, work, visit->abandoned);
    bool ended = status == LEG_ENDED || status == LEG_HALTED || visit->blocked_ticks > REPLAN_TICKS;
    return ended ? end_door_visit(robot, work->tick) : OUTCOME_NONE;
}

static Outcome hold(Robot *robot, Workspace *work)
{
    (void)work;
    navigator_stop(&robot->navigator);
    bool needed = robot->doors.orders.help == robot->doors.at || would_shut_on_someone(robot);
    return needed ? OUTCOME_NONE : OUTCOME_LEAF_PLACED;
}

/* A gesture that cannot be made is left out: the fingers can always open. */
static Outcome let_go(Robot *robot, Workspace *work)
{
    static const Gesture gestures[] = {GESTURE_TURN_BACK, GESTURE_OPEN, GESTURE_DRAW_BACK};
    DoorVisit *visit = robot->doors.visit;
    if (visit->gesture_time == 0 && visit->step == 0 && visit->turn == 0)
        visit->step++;
    if (make_gesture(robot, work, gestures[visit->step]) != GESTURE_UNDER_WAY)
        visit->step++;
    return visit->step < COUNT_OF(gestures) ? OUTCOME_NONE : OUTCOME_HAND_FREE;
}

/* An arm that cannot be folded is carried to where it has more room. A search that fails is costly,
 * so the pause after each is longer. */
static bool try_to_fold(Robot *robot, const Workspace *work)
{
    DoorVisit *visit = robot->doors.visit;
    if (visit->failed_folds > 0 && visit->gesture_time == 0) {
        bool pauses = work->tick < visit->next_try || door_is_moving(visited_door(robot));
        if (pauses && !arm_on(robot, -visit->face)->in_use)
            edge_toward_room(robot, work);
        if (pauses || !twist_is_zero(robot->twist))
            return false;
    }
    GestureStatus status = make_gesture(robot, work, GESTURE_FOLD);
    robot->doors.wants_room = status == GESTURE_IMPOSSIBLE;
    if (status == GESTURE_IMPOSSIBLE)
        visit->next_try = work->tick + (FOLD_PAUSE_TICKS
                                        << lesser_int(visit->failed_folds++, MOST_FOLD_DOUBLINGS));
    return status == GESTURE_MADE;
}

static bool has_left_track(const Robot *robot)
{
    const DoorVisit *visit = robot->doors.visit;
    Vec planned = visit->plan.legs[LEG_LEAVE].knots.items[0].stance.base.at;
    return visit->failed_folds > 0 && vec_distance(robot->pose.at, planned) > LEAF_THICKNESS;
}

static Outcome fold_arm(Robot *robot, Workspace *work)
{
    DoorVisit *visit = robot->doors.visit;
    if (arm_on(robot, visit->face)->in_use && !try_to_fold(robot, work))
        return OUTCOME_NONE;
    if (arm_on(robot, -visit->face)->in_use)
        return visit->abandoned || aim_is_for_another(visit->aim) ? OUTCOME_STILL_HOLDING
                                                                  : OUTCOME_ARM_FOLDED;
    if (visit->abandoned || visit->plan.legs[LEG_LEAVE].length == 0 ||
        visit->plan.legs[LEG_LEAVE].knots.count == 0 || has_left_track(robot))
        return end_door_visit(robot, work->tick);
    begin_leg(visit, LEG_LEAVE);
    return OUTCOME_ARM_FOLDED;
}

/* After a stall, the base has braked off its track. */
static void take_up_again(Robot *robot)
{
    DoorVisit *visit = robot->doors.visit;
    if (visit->planned && visit->speed > 0)
        visit->along = door_track_nearest(present_track(visit), robot->pose);
    visit->speed = 0;
}

Outcome work_door(Robot *robot, Workspace *work)
{
    static Outcome (*const activities[STATE_COUNT])(Robot *, Workspace *) = {
        [STATE_DOOR_APPROACH] = approach,
        [STATE_DOOR_PRE_GRASP] = pre_grasp,
        [STATE_DOOR_GRASP] = grasp,
        [STATE_DOOR_TURN_HANDLE] = turn_handle,
        [STATE_DOOR_MOVE_LEAF] = move_with_leaf,
        [STATE_DOOR_PASS_THROUGH] = pass_through,
        [STATE_DOOR_SHUT] = move_with_leaf,
        [STATE_DOOR_HOLD] = hold,
        [STATE_DOOR_LET_GO] = let_go,
        [STATE_DOOR_FOLD_ARM] = fold_arm};
    DoorVisit *visit = robot->doors.visit;
    if (work->tick != visit->last_tick + 1)
        take_up_again(robot);
    visit->last_tick = work->tick;
    if (robot->state_ticks == 0)
        visit->step = 0;
    if (!visit_is_wanted(robot))
        abandon_visit(robot, NULL);
    gather_surroundings(robot, work);
    return activities[robot->state](robot, work);
}
