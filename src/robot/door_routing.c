#include "robot/door_routing.h"

#include "plan/smooth.h"

#define STAMP_GAP 0.08
#define POINT_GAP 0.04
#define SWING_BERTH 0.1
#define WORKING_ROOM 0.7

/* What doors take beyond the drive through them. */
#define PUSH_SECONDS 12.0
#define PULL_SECONDS 16.0
#define SHUTTING_SECONDS 8.0
#define HELP_SECONDS 60.0
#define TOLL_ALLOWANCE 1.5 /* a path's cost with tolls over its length */

enum { POINT_LEAF = POINT_SUSPECTED << 1, MOST_PLANS = 12, MOST_CROSSINGS = 8 };

void bar_door(Robot *robot, int door, const char *reason)
{
    ARRAY_PUSH(robot->doors.barred, (BarredDoor){door, reason});
    robot->doors.route_is_stale = true;
}

static bool needs_hand(const Door *door)
{
    return door->spec->kind == DOOR_MANUAL && !door->is_open;
}

/* NULL if the robot may count on getting through. It opens no door only to stand aside. */
static const char *why_barred(const Robot *robot, const Door *door)
{
    if (door->known_locked)
        return REASON_DOOR_LOCKED;
    if (door->is_open)
        return NULL;
    ARRAY_EACH (barred, robot->doors.barred)
        if (&robot->doors.doors[barred->door] == door)
            return barred->reason;
    if (needs_hand(door) && door->spec->closer && goal_is_in_doorway(robot, door->spec))
        return REASON_DOOR_BLOCKED;
    bool can =
        robot->navigator.errand == 0 && (robot_opens_doors(robot) || robot->doors.help_exists);
    return needs_hand(door) && !can ? REASON_DOOR_NEEDS_ARM : NULL;
}

static void stamp_leaf(const DoorSpec *door, double angle, Costmap *costmap)
{
    Frame leaf = door_leaf_frame(door, angle);
    int pieces = floor_int(door->width / STAMP_GAP) + 1;
    for (int i = 0; i <= pieces; i++)
        for (int face = -1; face <= 1; face += 2)
            costmap_stamp(costmap, frame_to_world(leaf, (Vec){door->width * i / pieces,
                                                              face * LEAF_THICKNESS / 2}));
}

void stamp_doors(const Robot *robot, Costmap *costmap)
{
    for (int i = 0; i < robot->doors.count; i++) {
        const Door *door = &robot->doors.doors[i];
        if (why_barred(robot, door))
            stamp_leaf(door->spec, 0, costmap);
        else if (door->is_open && door->spec->kind == DOOR_MANUAL)
            stamp_leaf(door->spec, door->angle, costmap);
    }
}

void stamp_shut_doors(const Robot *robot, Costmap *costmap)
{
    for (int i = 0; i < robot->doors.count; i++)
        if (needs_hand(&robot->doors.doors[i]))
            stamp_leaf(robot->doors.doors[i].spec, 0, costmap);
}

/* It need not wait for a door that is shutting behind it, if it keeps out of the swing. */
static bool stamp_swing_behind(const Robot *robot, Costmap *costmap)
{
    const Door *door = robot->doors.left;
    if (!door || !door->spec->closer || door->angle < SHUT_ANGLE || door->is_open)
        return false;
    DoorSpec wider = *door->spec;
    wider.width += robot_shape(robot)->circumscribed - robot_shape(robot)->inscribed + SWING_BERTH;
    int pieces = floor_int(wider.widest * wider.width / STAMP_GAP) + 1;
    for (int i = 0; i <= pieces; i++)
        costmap_stamp(costmap, door_tip(&wider, wider.widest * i / pieces));
    return true;
}

bool stamp_likely_leaves(const Robot *robot, Costmap *costmap)
{
    bool stamped = stamp_swing_behind(robot, costmap);
    for (int i = 0; i < robot->doors.count; i++) {
        const Door *door = &robot->doors.doors[i];
        bool automatic = door->spec->kind == DOOR_AUTOMATIC && !door->known_locked;
        bool ajar =
            needs_hand(door) && door->angle > 0.1 && !door->spec->closer && !door_is_moving(door);
        if (automatic || ajar)
            stamp_leaf(door->spec, automatic ? door_open_angle(door->spec) : door->angle, costmap);
        stamped |= automatic || ajar;
    }
    return stamped;
}

static Peer leaf_as_peer(const Door *door)
{
    return (Peer){.robot = NOBODY,
                  .shape = &door->spec->leaf,
                  .frame = door_leaf_frame(door->spec, door->angle),
                  .speed = fabs(door->rate) * door->spec->width};
}

static void add_leaf_points(const DoorSpec *door, double angle, Buckets *points)
{
    Frame leaf = door_leaf_frame(door, angle);
    int pieces = floor_int(door->width / POINT_GAP) + 1;
    for (int i = 0; i <= pieces; i++)
        for (int face = -1; face <= 1; face += 2)
            buckets_add(
                points,
                frame_to_world(leaf, (Vec){door->width * i / pieces, face * LEAF_THICKNESS / 2}),
                POINT_LEAF);
}

void gather_leaves(const Robot *robot, Box window, Workspace *work)
{
    for (int i = 0; i < robot->doors.count; i++) {
        const Door *door = &robot->doors.doors[i];
        double width = door->spec->width;
        if (i == robot->doors.at || !box_contains(box_widened(window, width), door->spec->hinge))
            continue;
        add_leaf_points(door->spec, door->angle, &work->around.points);
    }
}

void add_lasting_leaves(const Robot *robot, Buckets *points)
{
    for (int i = 0; i < robot->doors.count; i++) {
        const Door *door = &robot->doors.doors[i];
        bool opens = door->spec->kind == DOOR_AUTOMATIC && !why_barred(robot, door);
        add_leaf_points(door->spec, opens ? door_open_angle(door->spec) : door->angle, points);
    }
}

const Peers *peers_and_leaves(const Robot *robot, Workspace *work)
{
    if (robot->doors.count == 0)
        return &robot->orders.peers;
    work->explainers.count = 0;
    ARRAY_EACH (peer, robot->orders.peers)
        ARRAY_PUSH(work->explainers, *peer);
    for (int i = 0; i < robot->doors.count; i++) {
        const Door *door = &robot->doors.doors[i];
        if (vec_distance(door->spec->hinge, robot->pose.at) < MARKING_RANGE + door->spec->width + 1)
            ARRAY_PUSH(work->explainers, leaf_as_peer(door));
    }
    return &work->explainers;
}

/* The path's first point in the doorway; NULL if it has none. */
static const Vec *crossing_of(const Robot *robot, const Door *door, const Polyline *path)
{
    ARRAY_EACH (point, *path)
        if (is_in_doorway(robot, door->spec, *point))
            return point;
    return NULL;
}

static double seconds_at(const Robot *robot, const DoorSpec *door, Vec from)
{
    if (!robot_opens_doors(robot))
        return HELP_SECONDS;
    bool shuts = door->closer || door->shut_behind || robot->spec->shuts_doors;
    return (door_side_of(door, from) == SIDE_PULL ? PULL_SECONDS : PUSH_SECONDS) +
           (shuts ? SHUTTING_SECONDS : 0);
}

/* A search, by branch and bound, over which doors to go without. */
typedef struct Choice {
    const Robot *robot;
    PlanScratch *scratch;
    RoutePlanner *planner;
    GlobalRequest request;
    int plans;
    double least; /* in metres at top speed */
    Polyline path;
    Course course;
} Choice;

static void swap_with_best(Choice *choice)
{
    Course course = choice->course;
    choice->course = choice->scratch->course;
    choice->scratch->course = course;
    polyline_swap(&choice->path, &choice->scratch->path);
}

/* The scratch holds a path that has just been found. */
static void weigh_and_branch(Choice *choice)
{
    const Robot *robot = choice->robot;
    PlanScratch *scratch = choice->scratch;
    const DoorSpec *crossed[MOST_CROSSINGS];
    int count = 0;
    double length = polyline_length(&scratch->path), cost = length;
    for (const Door *door = robot->doors.doors; door < robot->doors.doors + robot->doors.count;
         door++) {
        const Vec *point = needs_hand(door) ? crossing_of(robot, door, &scratch->path) : NULL;
        if (point)
            cost += seconds_at(robot, door->spec, *point) * robot_drive(robot)->max_speed;
        if (point && count < MOST_CROSSINGS)
            crossed[count++] = door->spec;
    }
    if (cost < choice->least) {
        choice->least = cost;
        swap_with_best(choice);
    }
    for (int i = 0; i < count && length < choice->least && choice->plans++ < MOST_PLANS; i++) {
        CostmapLayer layer = costmap_save(&scratch->costmap);
        stamp_leaf(crossed[i], 0, &scratch->costmap);
        choice->request.cost_limit =
            lesser(choice->request.cost_limit, TOLL_ALLOWANCE * choice->least);
        if (choice->planner(&choice->request, scratch) == PLAN_FOUND)
            weigh_and_branch(choice);
        costmap_restore(&scratch->costmap, &layer);
    }
}

PlanResult plan_among_doors(const Robot *robot, Workspace *work, RoutePlanner *planner,
                            const GlobalRequest *request)
{
    PlanScratch *scratch = &work->plan;
    if (robot->doors.count == 0)
        return planner(request, scratch);
    CostmapLayer layer = costmap_save(&scratch->costmap);
    bool cautious = stamp_likely_leaves(robot, &scratch->costmap);
    PlanResult result = planner(request, scratch);
    if (result != PLAN_FOUND && cautious) {
        costmap_restore(&scratch->costmap, &layer);
        result = planner(request, scratch);
    }
    free(layer.items);
    if (result != PLAN_FOUND)
        return result;
    Choice choice = {robot, scratch, planner, *request, .least = INFINITY};
    weigh_and_branch(&choice);
    swap_with_best(&choice);
    free(choice.path.items);
    free(choice.course.items);
    return PLAN_FOUND;
}

const char *door_in_the_way(const Robot *robot, const Polyline *path)
{
    const char *reason = NULL;
    for (const Door *door = robot->doors.doors; door < robot->doors.doors + robot->doors.count;
         door++) {
        const char *barred = why_barred(robot, door);
        if (barred && (!reason || door->known_locked) && crossing_of(robot, door, path))
            reason = barred;
    }
    return reason ? reason : REASON_DOOR_BLOCKED;
}

Disc door_elbow_room(const Robot *robot, const Door *door)
{
    const DoorSpec *spec = door->spec;
    Vec middle = door_to_world(spec, (Vec){0.35 * spec->width, 0.35 * spec->width});
    if (spec->kind == DOOR_AUTOMATIC)
        return (Disc){middle, 0.9 * spec->width};
    bool works_it = !door->is_open && robot_opens_doors(robot);
    return (Disc){middle, works_it ? 0.9 * spec->width + WORKING_ROOM : 0};
}
