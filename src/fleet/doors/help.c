#include "fleet/doors/help.h"

#include "robot/doors/routing.h"
#include "robot/navigator.h"

/* After this long with no idle robot to send, one is taken off its way. */
enum { TICKS_BEFORE_DIVERTING = 150 };

/* A robot waits this many times longer for help that is on its way, or busy at another door. */
enum { EXTRA_PATIENCE = 4 };

static bool route_still_crosses(const Robot *robot, const DoorSpec *door)
{
    const Route *route = &robot->navigator.route;
    for (int i = route_index(route, robot->navigator.along); i < route->points.count; i++)
        if (is_in_doorway(robot, door, route->points.items[i].at))
            return true;
    return false;
}

static bool still_awaits(const Robot *robot, const Door *door)
{
    bool on_its_way = navigator_has_route(&robot->navigator) && robot->navigator.errand == 0;
    bool left_open = door->is_open && !door->spec->closer;
    return robot_is_bound(robot) && robot->state != STATE_EXECUTING_GOAL && !door->known_locked &&
           !left_open && (!on_its_way || route_still_crosses(robot, door->spec));
}

static bool could_help(const DoorDesk *desk, const DoorPost *post, int robot)
{
    return !ints_hold(&post->declined, robot) && robot_opens_doors(desk->robots[robot]);
}

static bool anyone_could_help(const DoorDesk *desk, const DoorPost *post)
{
    for (int i = 0; i < desk->robot_count; i++)
        if (could_help(desk, post, i))
            return true;
    return false;
}

static bool help_is_coming(const DoorDesk *desk, const DoorPost *post)
{
    for (int i = 0; i < desk->count; i++)
        if (desk->posts[i].helper != NOBODY && could_help(desk, post, desk->posts[i].helper))
            return true;
    return false;
}

static void review_client(DoorDesk *desk, int number)
{
    Robot *robot = desk->robots[number];
    DoorClient *client = &desk->clients[number];
    int awaited = client->awaited;
    const Door *door = &desk->doors[awaited];
    DoorPost *post = &desk->posts[awaited];
    client->waited_ticks += help_is_coming(desk, post) ? 1 : EXTRA_PATIENCE;
    bool in_vain = !anyone_could_help(desk, post) || client->waited_ticks / EXTRA_PATIENCE >
                                                         ticks_in(robot->spec->navigation.patience);
    if (in_vain || !still_awaits(robot, door)) {
        if (in_vain)
            bar_door(robot, awaited, REASON_DOOR_NEEDS_ARM);
        *client = (DoorClient){.awaited = NO_DOOR};
        return;
    }
    post->client = number;
    bool at_door = robot->state == STATE_WAIT_FOR_DOOR ||
                   (client->standing_ticks > 0 && robot->doors.orders.speed_limit < 0.1);
    if (!door->is_open && at_door) {
        robot->doors.orders.prompt = OUTCOME_NEEDS_HELP;
        robot->doors.orders.door = awaited;
    }
}

static bool is_spoken_for(const DoorDesk *desk, int robot)
{
    for (int i = 0; i < desk->count; i++)
        if (desk->posts[i].helper == robot)
            return true;
    return desk->robots[robot]->doors.at != NO_DOOR || transit_in_lift(desk->robots[robot]);
}

static int nearest_helper(const DoorDesk *desk, int door)
{
    const DoorPost *post = &desk->posts[door];
    int best = NOBODY;
    double least = INFINITY;
    for (int i = 0; i < desk->robot_count; i++) {
        const Robot *robot = desk->robots[i];
        bool idle = !robot_has_job(robot) && robot->state != STATE_STALLED &&
                    (robot->state == STATE_WAIT_FOR_GOAL || robot_rests(robot));
        bool divertible =
            robot->state == STATE_NAVIGATE_TO_GOAL && post->asked_ticks > TICKS_BEFORE_DIVERTING;
        double distance = vec_distance(robot->pose.at, desk->doors[door].spec->hinge) +
                          (idle ? 0 : MAX_COORDINATE);
        if ((idle || divertible) && distance < least && could_help(desk, post, i) &&
            !is_spoken_for(desk, i)) {
            best = i;
            least = distance;
        }
    }
    return best;
}

static void send_helper(DoorDesk *desk, int door)
{
    DoorPost *post = &desk->posts[door];
    post->helper = nearest_helper(desk, door);
    if (post->helper == NOBODY)
        return;
    desk->robots[post->helper]->doors.cannot_help = false;
    ARRAY_PUSH(*desk->events, (Event){.kind = "door_help",
                                      .robot = desk->robots[post->helper]->spec->name,
                                      .other = desk->robots[post->client]->spec->name,
                                      .door = desk->doors[door].spec->name});
}

static void review_help(DoorDesk *desk, int door)
{
    DoorPost *post = &desk->posts[door];
    bool wanted = post->client != NOBODY || (post->helper != NOBODY && post->caller != NOBODY &&
                                             holds_door_open(desk->robots[post->helper]));
    post->asked_ticks = wanted ? post->asked_ticks + 1 : 0;
    if (!wanted) {
        post->helper = NOBODY;
        post->declined.count = 0;
    } else if (post->helper == NOBODY) {
        send_helper(desk, door);
    } else if (desk->robots[post->helper]->doors.cannot_help) {
        ARRAY_PUSH(post->declined, post->helper);
        post->helper = NOBODY;
    }
    if (post->helper != NOBODY)
        desk->robots[post->helper]->doors.orders.help = door;
    post->client = NOBODY;
}

void arrange_door_help(DoorDesk *desk)
{
    for (int i = 0; i < desk->robot_count; i++)
        if (desk->clients[i].awaited != NO_DOOR)
            review_client(desk, i);
    for (int i = 0; i < desk->count; i++)
        review_help(desk, i);
}
