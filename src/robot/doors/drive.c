#include "robot/doors/drive.h"

#include "robot/doors/arm.h"
#include "robot/doors/errands.h"

#define CORRECTION 0.5 /* the share of its error that the base takes out in a tick */
#define ON_TRACK 0.04
#define SETTLED 0.002
#define LEAF_LAG 0.03       /* rad by which the hand may lead the leaf */
#define LEAST_ROOM (-0.018) /* within the planner's margins */
#define LOOK_SPARE 0.15
#define LOOK_STEP 0.04
#define LEAF_BERTH 0.012
#define FINE_STEP 0.005
#define EDGING_SPEED 0.3
#define EDGING_LOOK 0.1

enum { EDGING_BEARINGS = 16 };

void begin_leg(DoorVisit *visit, DoorLeg leg)
{
    visit->leg = leg;
    visit->along = visit->speed = 0;
    visit->backward = visit->arm_is_cramped = false;
    visit->blocked_ticks = 0;
}

static double further(const DoorVisit *visit, double by)
{
    return clamp(visit->along + (visit->backward ? -by : by), 0, present_track(visit)->length);
}

/* A leaf that has stuck stops the robot, unless it is going back to where the leaf is. */
static bool outruns_leaf(const Robot *robot)
{
    const DoorVisit *visit = robot->doors.visit;
    const DoorTrack *track = present_track(visit);
    double angle = visited_door(robot)->angle;
    double lead = fabs(door_track_at(track, visit->along).angle - angle);
    return track->face != NO_FACE && lead > LEAF_LAG &&
           fabs(door_track_at(track, further(visit, FINE_STEP)).angle - angle) >= lead;
}

/* Something unseen may stop the leaf at any moment, so the base must be able to stop short of it.
 */
static double speed_behind_leaf(const Robot *robot)
{
    const DoorVisit *visit = robot->doors.visit;
    const DoorTrack *track = present_track(visit);
    const Door *door = visited_door(robot);
    if (track->face == NO_FACE)
        return INFINITY;
    Frame leaf = door_leaf_frame(door->spec, door->angle);
    double accel = robot_drive(robot)->accel, least = LEAF_BERTH;
    double look = square(visit->speed) / accel + LOOK_SPARE;
    for (int i = 0; i * FINE_STEP < look; i++) {
        Pose base = door_track_at(track, further(visit, i * FINE_STEP)).base;
        double gap = shape_gap(robot_shape(robot), frame_of(base), &door->spec->leaf, leaf);
        if (i == 0)
            least = lesser(least, gap);
        else if (gap < least)
            return arrival_speed((i - 1) * FINE_STEP, accel);
    }
    return INFINITY;
}

static bool way_is_blocked(const Robot *robot, const Workspace *work)
{
    const DoorVisit *visit = robot->doors.visit;
    const DoorTrack *track = present_track(visit);
    const Door *door = visited_door(robot);
    DoorSite site = visit_site(robot, work);
    Stance here = door_track_at(track, visit->along);
    double least = lesser(LEAST_ROOM, stance_fit(&site, here, track->face).room - 0.002);
    double look = square(visit->speed) / robot_drive(robot)->accel + LOOK_SPARE;
    for (int i = 1; (i - 1) * LOOK_STEP < look; i++) {
        Stance ahead = door_track_at(track, further(visit, i * LOOK_STEP));
        double swing = ahead.angle - here.angle;
        if ((swing > 0.01 && door->blocked_opening) || (swing < -0.01 && door->blocked_shutting))
            return true;
        if (track->face == NO_FACE)
            ahead.angle = door->angle;
        if (stance_fit(&site, ahead, track->face).room < least ||
            nears_shutting_leaf(robot, here.base.at, ahead.base.at))
            return true;
    }
    return outruns_leaf(robot);
}

static Twist twist_toward(const Robot *robot, Pose from, Pose to)
{
    Vec move =
        vec_add(vec_sub(to.at, from.at), vec_scale(vec_sub(from.at, robot->pose.at), CORRECTION));
    double turn = to.yaw - from.yaw + CORRECTION * wrap_angle(from.yaw - robot->pose.yaw);
    Twist wanted = {
        vec_unrotate(vec_scale(move, 1 / TICK), vec_heading(robot->pose.yaw + turn / 2)),
        turn / TICK};
    return drive_limit(robot_drive(robot), wanted);
}

static double error_from(const Robot *robot, Pose pose)
{
    return vec_distance(robot->pose.at, pose.at) + fabs(wrap_angle(robot->pose.yaw - pose.yaw)) / 2;
}

void turn_back_on_leg(Robot *robot)
{
    DoorVisit *visit = robot->doors.visit;
    const DoorTrack *track = present_track(visit);
    visit->backward = !visit->backward;
    if (error_from(robot, door_track_at(track, visit->along).base) > ON_TRACK)
        visit->along = door_track_nearest(track, robot->pose);
}

/* The hand leads the leaf by little, so that it stays on the handle of a leaf that sticks. */
static bool move_hand(Robot *robot, const Workspace *work, double from, double to)
{
    const Door *door = visited_door(robot);
    DriveStep step = drive_step(robot_drive(robot), robot->twist, robot->command, TICK);
    double lag = clamp(from - door->angle, -LEAF_LAG, LEAF_LAG);
    Stance next = {pose_advance(robot->pose, step.mean, TICK), door->angle + lag + to - from};
    return keep_hand_on_handle(robot, work, next);
}

LegStatus drive_leg_at_door(Robot *robot, const Workspace *work, bool halt)
{
    DoorVisit *visit = robot->doors.visit;
    const DoorTrack *track = present_track(visit);
    const Drive *drive = robot_drive(robot);
    Stance here = door_track_at(track, visit->along);
    bool at_end = fabs(further(visit, 1) - visit->along) < 1e-9;
    double most = speed_behind_leaf(robot);
    bool blocked = !at_end && (visit->arm_is_cramped || most <= 0 || way_is_blocked(robot, work));
    double wanted =
        halt || blocked || error_from(robot, here.base) > ON_TRACK
            ? 0
            : lesser(most, door_track_speed(track, drive, visit->along, visit->backward));
    visit->speed = at_end ? 0
                          : clamp(wanted, visit->speed - drive->accel * TICK,
                                  visit->speed + door_track_accel(drive) * TICK);
    visit->along = further(visit, visit->speed * TICK);
    Stance next = door_track_at(track, visit->along);
    bool still = visit->speed == 0 && (error_from(robot, here.base) < SETTLED || halt || blocked);
    robot->command = still ? AT_REST : twist_toward(robot, here.base, next.base);
    visit->arm_is_cramped = track->face != NO_FACE &&
                            !move_hand(robot, work, here.angle, next.angle) && !visit->backward;
    if (!still || !twist_is_zero(robot->twist))
        return LEG_UNDER_WAY;
    return at_end ? LEG_ENDED : halt ? LEG_HALTED : blocked ? LEG_BLOCKED : LEG_UNDER_WAY;
}

void edge_toward_room(Robot *robot, const Workspace *work)
{
    DoorSite site = visit_site(robot, work);
    Stance here = present_stance(robot);
    double least_room = lesser(0, stance_fit(&site, here, NO_FACE).room);
    double least = arm_crowding(robot, work, here);
    bool keeps_out =
        site.door->closer && here.angle >= SHUT_ANGLE && stance_is_clear_of_swing(&site, here);
    for (int i = 0; i < EDGING_BEARINGS; i++) {
        Vec way = vec_heading(2 * PI * i / EDGING_BEARINGS);
        Stance there = here;
        there.base.at = frame_to_world(frame_of(here.base), vec_scale(way, EDGING_LOOK));
        double crowding = arm_crowding(robot, work, there);
        if (crowding >= least || stance_fit(&site, there, NO_FACE).room < least_room ||
            (keeps_out && !stance_is_clear_of_swing(&site, there)))
            continue;
        least = crowding;
        robot->command = drive_limit(robot_drive(robot), (Twist){vec_scale(way, EDGING_SPEED), 0});
    }
}
