#include "fleet/doors/desk.h"

#include "fleet/doors/approach.h"
#include "fleet/doors/help.h"
#include "robot/doors/routing.h"
#include "robot/navigator.h"

#define NEARLY_OPEN 0.03
#define PASSABLE_SHARE 0.91 /* of the angle that a door is opened to */
#define NEW_REST 0.05
#define LEAF_ROOM 0.12
#define WORKING_ROOM 1.0

enum { STANDING_TICKS = 10, HINDERED_TICKS = 70 };

DoorDesk door_desk_new(const DoorSpec *specs, int count, Robot *robots, int robot_count,
                       Events *events)
{
    DoorDesk desk = {NEW_ARRAY(Door, count),
                     NEW_ARRAY(DoorPost, count),
                     count,
                     NEW_ARRAY(Robot *, robot_count),
                     NEW_ARRAY(DoorClient, robot_count),
                     robot_count,
                     events};
    for (int i = 0; i < count; i++) {
        desk.doors[i] = (Door){.spec = &specs[i], .user = NOBODY};
        desk.posts[i] = (DoorPost){.caller = NOBODY, .helper = NOBODY, .client = NOBODY};
    }
    bool help_exists = false;
    for (int i = 0; i < robot_count; i++)
        help_exists |= robot_opens_doors(&robots[i]);
    for (int i = 0; i < robot_count; i++) {
        desk.robots[i] = &robots[i];
        desk.clients[i].awaited = NO_DOOR;
        robots[i].doors.doors = desk.doors;
        robots[i].doors.count = count;
        robots[i].doors.help_exists = help_exists;
    }
    return desk;
}

void door_desk_free(DoorDesk *desk)
{
    for (int i = 0; i < desk->count; i++)
        free(desk->posts[i].declined.items);
    free(desk->doors);
    free(desk->posts);
    free((void *)desk->robots);
    free(desk->clients);
}

void door_desk_learn_lock(DoorDesk *desk, int door, int robot)
{
    if (desk->doors[door].known_locked)
        return;
    desk->doors[door].known_locked = desk->posts[door].changed = true;
    ARRAY_PUSH(*desk->events, (Event){.kind = "door_found_locked",
                                      .robot = desk->robots[robot]->spec->name,
                                      .door = desk->doors[door].spec->name});
}

/* A robot that is going the long way round may now do better. */
void door_desk_forget_lock(DoorDesk *desk, int door)
{
    for (int i = 0; i < desk->robot_count; i++)
        desk->robots[i]->doors.route_is_stale |= desk->doors[door].known_locked;
    desk->doors[door].known_locked = false;
}

static bool stands_open(const DoorDesk *desk, const Door *door)
{
    double open = door_open_angle(door->spec);
    if (door->spec->kind == DOOR_AUTOMATIC)
        return door->angle >= open - NEARLY_OPEN && door->rate > -0.01;
    if (door->user != NOBODY && holds_door_open(desk->robots[door->user]))
        return true;
    return door->user == NOBODY && !door->spec->closer && !door_is_moving(door) &&
           door->angle >= PASSABLE_SHARE * open;
}

static void review_door(DoorDesk *desk, int number)
{
    Door *door = &desk->doors[number];
    DoorPost *post = &desk->posts[number];
    bool is_open = stands_open(desk, door), manual = door->spec->kind == DOOR_MANUAL;
    bool propped = post->free_ticks >= ticks_in(2 * CLOSER_DELAY);
    bool will_shut = manual && door->spec->closer && door->angle >= SHUT_ANGLE && !propped;
    bool wanted = manual ? door->user != NOBODY : post->caller != NOBODY;
    post->active =
        !is_open && (wanted || will_shut || door_is_moving(door) || door->worked_by_person);
    bool moved = !post->active && fabs(door->angle - post->rest_angle) > NEW_REST;
    if (manual && (is_open != door->is_open || moved)) {
        post->changed = true;
        post->rest_angle = door->angle;
    }
    door->is_open = is_open;
    post->caller = NOBODY;
    bool in_hand = door->worked_by_person || door_is_in_robots_hands(desk, door);
    post->free_ticks = in_hand || door_is_moving(door) ? 0 : post->free_ticks + 1;
    post->person_ticks = door->worked_by_person ? post->person_ticks + 1 : 0;
}

static bool route_passes(const Robot *robot, const DoorSpec *door)
{
    const Navigator *navigator = &robot->navigator;
    const Route *route = &navigator->route;
    double near = door->width + robot_shape(robot)->circumscribed;
    for (int i = route_index(route, navigator->along); i < route->points.count; i++)
        if (vec_distance_squared(route->points.items[i].at, door->hinge) < square(near))
            return true;
    return false;
}

static void spread_news(DoorDesk *desk, int door)
{
    for (int i = 0; i < desk->robot_count; i++) {
        Robot *robot = desk->robots[i];
        if (navigator_has_route(&robot->navigator) && route_passes(robot, desk->doors[door].spec))
            robot->doors.route_is_stale = true;
    }
    desk->posts[door].changed = false;
}

/* The room that robots standing by must leave round the swing; 0 if they may stay. */
static double room_wanted(const DoorDesk *desk, int number)
{
    const Door *door = &desk->doors[number];
    const DoorPost *post = &desk->posts[number];
    if (post->person_ticks > HINDERED_TICKS && door->spec->kind == DOOR_MANUAL && !door->is_open)
        return WORKING_ROOM;
    if (door->user == NOBODY)
        return post->active && door->blocked_opening &&
                       (post->caller != NOBODY || door->worked_by_person)
                   ? LEAF_ROOM
                   : 0;
    const Robot *user = desk->robots[door->user];
    if (holds_door_open(user))
        return post->helper == NOBODY ? LEAF_ROOM : 0;
    return user->doors.wants_room ? WORKING_ROOM : LEAF_ROOM;
}

static void clear_swing(DoorDesk *desk, int number)
{
    const Door *door = &desk->doors[number];
    double room = room_wanted(desk, number);
    for (int i = 0; i < desk->robot_count && room > 0; i++) {
        Robot *robot = desk->robots[i];
        bool behind = room < WORKING_ROOM && door->angle < SHUT_ANGLE &&
                      door_side_of(door->spec, robot->pose.at) == SIDE_PUSH;
        if (i == door->user || desk->clients[i].standing_ticks < STANDING_TICKS || behind ||
            door_sweep_gap(door->spec, 0, door->spec->widest, robot_shape(robot),
                           frame_of(robot->pose), room) >= room)
            continue;
        robot->doors.orders.prompt = OUTCOME_IN_SWING;
        robot->doors.orders.door = number;
        robot->doors.orders.room = room;
    }
}

static void hear_from(DoorDesk *desk, int number)
{
    Robot *robot = desk->robots[number];
    DoorClient *client = &desk->clients[number];
    if (robot->doors.found_locked != NO_DOOR)
        door_desk_learn_lock(desk, robot->doors.found_locked, number);
    robot->doors.found_locked = NO_DOOR;
    bool stands = vec_length(robot->twist.linear) < STANDING_SPEED;
    client->standing_ticks = stands ? client->standing_ticks + 1 : 0;
    if (robot->doors.orders.prompt == OUTCOME_IN_SWING)
        client->standing_ticks = 0;
    robot->doors.orders = NO_DOOR_ORDERS;
}

void door_desk_direct(DoorDesk *desk)
{
    for (int i = 0; i < desk->robot_count; i++)
        hear_from(desk, i);
    for (int i = 0; i < desk->count; i++) {
        review_door(desk, i);
        if (desk->posts[i].changed)
            spread_news(desk, i);
    }
    guide_robots_to_doors(desk);
    arrange_door_help(desk);
    for (int i = 0; i < desk->count; i++)
        clear_swing(desk, i);
}
