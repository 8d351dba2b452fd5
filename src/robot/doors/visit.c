/* A visit's beginning and end, and what it aims at. */
#include "robot/doors/visit.h"

#include "robot/doors/routing.h"
#include "robot/navigator.h"

void door_work_free(DoorWork *doors)
{
    if (doors->visit)
        door_plan_free(&doors->visit->plan);
    free(doors->visit);
    free(doors->barred.items);
}

/* As when it opens into a narrow corridor. The far wall is looked for at several places, since it
 * may have doorways of its own. */
static bool would_bar_the_way(const Robot *robot, const DoorSpec *door)
{
    double room = door->width + 2 * robot_shape(robot)->circumscribed;
    for (int i = -1; i <= 2; i++) {
        Vec near = door_to_world(door, (Vec){0.2 + i * door->width / 2, door->width / 2});
        Vec far = door_to_world(door, (Vec){0.2 + i * door->width / 2, room});
        if (field_distance(robot->map.walls, near) > 0.1 &&
            !field_line_clear(robot->map.walls, near, far, 0))
            return true;
    }
    return false;
}

static DoorAim choose_aim(const Robot *robot)
{
    const DoorSpec *door = visited_door(robot)->spec;
    if (robot->doors.helping == robot->doors.at)
        return door->closer ? AIM_HOLD : AIM_OPEN;
    /* A closer would shut a leaf that has been pulled open onto the arm that reaches back to it. */
    if (door->closer)
        return door_side_of(door, robot->pose.at) == SIDE_PUSH ? AIM_PASS_HOLDING
                                                               : AIM_PASS_AND_SHUT;
    bool shuts = door->shut_behind || robot->spec->shuts_doors || would_bar_the_way(robot, door);
    return shuts && !goal_is_in_doorway(robot, door) ? AIM_PASS_AND_SHUT : AIM_PASS;
}

static Event progress(const Robot *robot, const char *status, const char *reason)
{
    return (Event){.kind = "door_progress",
                   .robot = robot->spec->name,
                   .door = visited_door(robot)->spec->name,
                   .to = status,
                   .reason = reason};
}

void begin_door_visit(Robot *robot, int tick)
{
    DoorWork *doors = &robot->doors;
    if (!doors->visit)
        doors->visit = NEW(DoorVisit);
    doors->at = doors->orders.door;
    *doors->visit = (DoorVisit){.aim = choose_aim(robot),
                                .plan = doors->visit->plan,
                                .task = doors->helping == NO_DOOR ? robot->job.task : NO_TASK,
                                .began = tick,
                                .last_tick = tick};
    bool pulling = door_side_of(visited_door(robot)->spec, robot->pose.at) == SIDE_PULL;
    ARRAY_PUSH(robot->events, progress(robot, "STARTING", pulling ? "pull" : "push"));
}

Outcome end_door_visit(Robot *robot, int tick)
{
    DoorWork *doors = &robot->doors;
    const DoorVisit *visit = doors->visit;
    Event event = visit->abandoned
                      ? progress(robot, "FAILURE", visit->failure ? visit->failure : "cancelled")
                      : progress(robot, "SUCCESS", NULL);
    event.measure = "seconds";
    event.value = seconds_in(tick + 1 - visit->began);
    ARRAY_PUSH(robot->events, event);
    /* A lock is the fleet's to remember, since it hears when that is undone. */
    if (visit->failure && strcmp(visit->failure, REASON_DOOR_LOCKED) != 0 &&
        !visited_door(robot)->known_locked)
        bar_door(robot, doors->at, visit->failure);
    doors->left = visit->abandoned ? NULL : visited_door(robot);
    doors->at = NO_DOOR;
    doors->wants_room = false;
    doors->route_is_stale = true;
    navigator_stop(&robot->navigator);
    return robot_has_job(robot) ? OUTCOME_DOOR_DONE : OUTCOME_NO_TASK;
}

bool is_through_door(const Robot *robot)
{
    return door_side_of(visited_door(robot)->spec, robot->pose.at) != robot->doors.visit->plan.side;
}

void abandon_visit(Robot *robot, const char *failure)
{
    DoorVisit *visit = robot->doors.visit;
    if (!visit->abandoned)
        visit->failure = failure;
    visit->abandoned = true;
}

bool visit_is_wanted(const Robot *robot)
{
    const DoorVisit *visit = robot->doors.visit;
    if (visit->task != NO_TASK)
        return robot->job.task == visit->task;
    return robot->doors.orders.help != NO_DOOR || visit->leg != LEG_APPROACH;
}

/* The same aim, if nothing else will do. */
static DoorAim next_best_aim(const Robot *robot)
{
    DoorAim aim = robot->doors.visit->aim;
    if (aim == AIM_PASS_AND_SHUT && !visited_door(robot)->spec->closer)
        return AIM_PASS;
    return aim == AIM_PASS_HOLDING ? AIM_PASS_AND_SHUT : aim;
}

bool plan_visit(Robot *robot, const Workspace *work)
{
    DoorVisit *visit = robot->doors.visit;
    DoorSite site = visit_site(robot, work);
    if (door_plan(&visit->plan, &site, visit->aim, present_stance(robot)))
        return true;
    DoorAim next_best = next_best_aim(robot);
    if (next_best == visit->aim ||
        !door_plan(&visit->plan, &site, next_best, present_stance(robot)))
        return false;
    visit->aim = next_best;
    return true;
}
