#include "robot/pilot.h"

#include "plan/pose_search.h"
#include "robot/doors/routing.h"
#include "robot/lookout.h"
#include "robot/navigator.h"
#include "robot/people/wariness.h"
#include "robot/robot_costmap.h"

#define PLANNED_BERTH 0.1
#define SLIDE_BERTH 0.02
#define CORRECTION_SHARE 0.5 /* of the speed at which it could close an error */
#define EDGING_SPEED 0.03
#define ZONE_SHARE 0.7 /* of a limit, since moving and turning add up at the outline */

static void add_sightings(const Robot *robot, Workspace *work, Buckets *points)
{
    const Marks *lists[] = {&robot->obstacles.near, &robot->obstacles.far};
    for (int i = 0; i < COUNT_OF(lists); i++)
        ARRAY_EACH (mark, *lists[i])
            if (!mark->moving)
                buckets_add(points, mark->at, POINT_FIXED);
    ARRAY_EACH (peer, robot->orders.peers)
        if (peer->standing || peer->speed <= 0)
            add_peer_points(peer, POINT_STANDING_PEER, work, points);
}

static void adopt_way(Pilot *pilot, const Surroundings *around, double berth)
{
    Drive drive = around->vehicle->drive;
    drive.max_speed = lesser(drive.max_speed, pilot->speed);
    drive.max_turn = lesser(drive.max_turn, pilot->turn_rate);
    pose_path_build(&pilot->path, &pilot->way, around, &drive);
    pilot->along = 0;
    pilot->berth = berth;
    pilot->obstructed = false;
}

PlanResult pilot_plan(Pilot *pilot, const Robot *robot, Workspace *work, PilotGoal goal)
{
    Surroundings around = bare_surroundings(robot, robot->pose);
    if (goal.heeds_sightings)
        add_sightings(robot, work, &around.points);
    add_lasting_leaves(robot, &around.points);
    buckets_sort(&around.points, POINT_BUCKET);
    PoseRequest request = {&around, robot->pose, goal.pose, goal.cost_limit, goal.budget};
    PlanResult result = pose_search(&request, &work->plan, &pilot->way);
    if (result == PLAN_FOUND) {
        pose_smooth(&around, &pilot->way);
        adopt_way(pilot, &around, PLANNED_BERTH);
    }
    buckets_free(&around.points);
    return result;
}

bool pilot_can_slide(const Robot *robot, Pose from, Pose to)
{
    Surroundings around = bare_surroundings(robot, from);
    return slide_is_clear(&around, from, to, greater(margin_from(&around, from, SAFETY_MARGIN), 0));
}

void pilot_slide(Pilot *pilot, const Robot *robot, Pose goal)
{
    Surroundings around = bare_surroundings(robot, robot->pose);
    pilot->way.count = 0;
    ARRAY_PUSH(pilot->way, robot->pose);
    ARRAY_PUSH(pilot->way, goal);
    adopt_way(pilot, &around, SLIDE_BERTH);
}

/* Back to the path, in the map's axes. */
static Twist correction(const Pilot *pilot, const Robot *robot)
{
    const Drive *drive = robot_drive(robot);
    Pose wanted = pose_path_at(&pilot->path, pilot->along);
    Vec off = vec_sub(wanted.at, robot->pose.at);
    Twist closing = {vec_scale(vec_unit(off), arrival_speed(vec_length(off), drive->accel)),
                     drive_turn_toward(drive, wrap_angle(wanted.yaw - robot->pose.yaw))};
    return twist_scale(closing, CORRECTION_SHARE);
}

/* A zone's limit holds for every part of the outline, since a carrier may be anywhere under it. */
static double zone_pace(const Pilot *pilot, const Robot *robot)
{
    if (!robot->zoning.zones)
        return INFINITY;
    const PosePath *path = &pilot->path;
    const PathPoint *here = pose_path_point(path, pilot->along);
    const PathPoint *last =
        pose_path_point(path, pilot->along + 1 + square(here->pace) / here->accel);
    double pace = INFINITY;
    for (const PathPoint *point = here; point <= last; point++) {
        double run = greater((double)(point - here - 2) * path->spacing, 0);
        ARRAY_EACH (zone, *robot->zoning.zones) {
            double limit = ZONE_SHARE * zone_speed_limit(zone, point->pose.at, path->reach,
                                                         robot_drive(robot)->max_speed);
            pace = lesser(pace, sqrt(square(limit) + here->accel * run));
        }
    }
    return pace;
}

static Twist within_limits(const Pilot *pilot, const Robot *robot, Twist twist)
{
    const Drive *drive = robot_drive(robot);
    double speed = lesser(lesser(pilot->speed, robot_ordered_speed(robot)),
                          lesser(drive->max_speed, drive->max_reverse));
    double turn_rate = lesser(pilot->turn_rate, drive->max_turn);
    return twist_scale(twist, 1 / greater(1, greater(vec_length(twist.linear) / speed,
                                                     fabs(twist.turn) / turn_rate)));
}

/* A body that has strayed right up to its margin can go on only by edging away as it does. */
static Twist edge_away(const Robot *robot, const Surroundings *around, Twist wanted)
{
    double reach = robot_shape(robot)->circumscribed;
    const Twist edges[] = {{{1, 0}, 0}, {{0, 1}, 0}, {{0, 0}, 1 / reach}};
    Twist onward =
        twist_scale(wanted, EDGING_SPEED / 2 / shape_outline_speed(robot_shape(robot), wanted));
    Twist best = AT_REST;
    double most = clearance_at(around, robot->pose, AMPLE_ROOM);
    for (int i = 0; i < 2 * COUNT_OF(edges); i++) {
        Twist edge = twist_scale(edges[i / 2], i % 2 ? -EDGING_SPEED : EDGING_SPEED);
        Twist tried = {vec_add(onward.linear, edge.linear), onward.turn + edge.turn};
        double room = clearance_at(around, pose_advance(robot->pose, tried, 2 * TICK), AMPLE_ROOM);
        if (room > most) {
            most = room;
            best = tried;
        }
    }
    return guard_command(around, robot->pose, robot->twist, best, SAFETY_MARGIN);
}

void pilot_steer(Pilot *pilot, Robot *robot, Workspace *work)
{
    const PosePath *path = &pilot->path;
    double stride = hypot(vec_length(robot->twist.linear), path->reach * robot->twist.turn) * TICK;
    pilot->along = pose_path_project(path, robot->pose, pilot->along, PATH_SPACING + stride);
    gather_surroundings(robot, work);
    Outlook outlook = look_along(&work->around, path, pilot->along, pilot->berth);
    pilot->obstructed = outlook.obstructed;
    pilot->waiting = outlook.waiting;
    robot->command = AT_REST;
    if (lesser(outlook.pace, robot_ordered_speed(robot)) < HELD_SPEED || pilot_is_held(robot))
        return;
    outlook.pace = lesser(outlook.pace, zone_pace(pilot, robot));
    if (navigator_has_route(&robot->navigator))
        outlook.pace = lesser(outlook.pace, wariness_speed_limit(robot));
    const PathPoint *next = pose_path_point(path, pilot->along + stride);
    double pace = lesser(lesser(next->pace, outlook.pace),
                         arrival_speed(path->length - pilot->along, 0.9 * next->accel));
    Twist back = correction(pilot, robot), onward = twist_scale(next->rate, pace);
    Vec axis = vec_heading(robot->pose.yaw + robot->twist.turn * TICK);
    Twist wanted = {vec_unrotate(vec_add(onward.linear, back.linear), axis),
                    onward.turn + back.turn};
    wanted = within_limits(pilot, robot, wanted);
    robot->command = guard_command(&work->around, robot->pose, robot->twist, wanted, SAFETY_MARGIN);
    if (twist_is_zero(robot->command) && twist_is_zero(robot->twist) && !twist_is_zero(wanted))
        robot->command = edge_away(robot, &work->around, wanted);
}

void pilot_free(Pilot *pilot)
{
    free(pilot->path.points.items);
    free(pilot->way.items);
}
