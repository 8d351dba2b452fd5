#include "sim/by_hand.h"

#include "robot/lost.h"
#include "sim/carrying.h"
#include "world/by_hand.h"

#define ROOM_TO_STAND 0.02
enum { NOTICE_TICKS = 20 }; /* that the run goes on for, so that the robot may notice */

/* A robot that is under way must be able to stop short of it. */
static double room_needed(const Sim *sim, int body)
{
    if (body >= sim->robot_count)
        return ROOM_TO_STAND;
    const Robot *robot = &sim->robots[body];
    double speed = vec_length(robot->twist.linear);
    return ROOM_TO_STAND + speed * 2 * TICK + drive_braking_distance(robot_drive(robot), speed);
}

static const char *body_in_the_way(const Sim *sim, int robot, Pose pose)
{
    const Shape *shape = robot_shape(&sim->robots[robot]);
    for (int i = 0; i < sim->scene.bodies.count; i++) {
        const Body *body = &sim->scene.bodies.items[i];
        if (i != robot && body->shape &&
            shape_gap(shape, frame_of(pose), body->shape, body->frame) < room_needed(sim, i))
            return sim->body_names.items[i];
    }
    return NULL;
}

static const char *objection(const Sim *sim, int robot, Vec to)
{
    const Floors *floors = &sim->scenario->floors;
    if (transit_in_lift(&sim->robots[robot]))
        return "in_a_lift";
    if (floor_at(floors, to) != floor_at(floors, sim_true_pose(sim, robot).at))
        return "other_floor";
    if (sim->robots[robot].mapping)
        return "mapping";
    if (sim_team_of(sim, robot))
        return "carrying";
    if (sim->robots[robot].doors.at != NO_DOOR)
        return "at_a_door";
    return robot_is_free_to_search(&sim->robots[robot]) ? NULL : "busy";
}

/* One that is told its true pose starts afresh from there. */
static void tell_robot(Sim *sim, int number)
{
    Robot *robot = &sim->robots[number];
    robot->pose = sim_true_pose(sim, number);
    robot_fire(robot, OUTCOME_LOST);
    traffic_stand_in(&sim->traffic, number, robot);
}

void move_by_hand(Sim *sim, const Command *command)
{
    int number = command->target;
    Robot *robot = &sim->robots[number];
    Pose pose = command->pose;
    pose.yaw = isnan(pose.yaw) ? sim_true_pose(sim, number).yaw : pose.yaw;
    Event event = {.kind = "moved_by_hand",
                   .robot = robot->spec->name,
                   .other = body_in_the_way(sim, number, pose),
                   .reason = objection(sim, number, pose.at),
                   .has_place = true,
                   .place = pose.at};
    if (!event.reason && event.other)
        event.reason = "in_the_way";
    if (event.reason) {
        event.kind = "refused";
        event.command = command_names[command->kind];
    }
    ARRAY_PUSH(sim->events, event);
    if (event.reason)
        return;
    world_set_down(sim->world, number, pose);
    sim_show_body(sim, number, robot_shape(robot), robot->spec->name);
    robot->twist = AT_REST;
    if (robot->belief.estimator)
        sim->driven_until = greater_int(sim->driven_until, sim->tick + NOTICE_TICKS);
    else
        tell_robot(sim, number);
}
