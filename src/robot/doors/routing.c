#include "robot/doors/routing.h"

#define STAMP_GAP 0.08
#define POINT_GAP 0.04
#define SWING_BERTH 0.1
#define WORKING_ROOM 0.7

void bar_door(Robot *robot, int door, const char *reason)
{
    ARRAY_PUSH(robot->doors.barred, (BarredDoor){door, reason});
    robot->doors.route_is_stale = true;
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

/* On one face, at the end of so many of its equal pieces. */
static Vec point_on_leaf(const DoorSpec *door, Frame leaf, int face, int piece, int pieces)
{
    return frame_to_world(leaf, (Vec){door->width * piece / pieces, face * LEAF_THICKNESS / 2});
}

void stamp_leaf(const DoorSpec *door, double angle, Costmap *costmap)
{
    Frame leaf = door_leaf_frame(door, angle);
    int pieces = floor_int(door->width / STAMP_GAP) + 1;
    for (int i = 0; i <= pieces; i++)
        for (int face = -1; face <= 1; face += 2)
            costmap_stamp(costmap, point_on_leaf(door, leaf, face, i, pieces));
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
            buckets_add(points, point_on_leaf(door, leaf, face, i, pieces), POINT_LEAF);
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
    if (robot->doors.count == 0 && !robot->transit.lifts)
        return &robot->orders.peers;
    work->explainers.count = 0;
    ARRAY_EACH (peer, robot->orders.peers)
        ARRAY_PUSH(work->explainers, *peer);
    for (int i = 0; i < robot->doors.count; i++) {
        const Door *door = &robot->doors.doors[i];
        if (vec_distance(door->spec->hinge, robot->pose.at) < MARKING_RANGE + door->spec->width + 1)
            ARRAY_PUSH(work->explainers, leaf_as_peer(door));
    }
    add_lift_doors(robot, 2 * MARKING_RANGE, &work->explainers);
    return &work->explainers;
}

const Vec *crossing_of(const Robot *robot, const Door *door, const Polyline *path)
{
    ARRAY_EACH (point, *path)
        if (is_in_doorway(robot, door->spec, *point))
            return point;
    return NULL;
}

static bool meets_leaf(const Robot *robot, const Door *door, const Polyline *path)
{
    double angle = door->is_open ? door->angle : door_open_angle(door->spec);
    ARRAY_EACH (point, *path)
        if (door_sweep_distance(door->spec, angle, angle, *point) <
            robot_shape(robot)->circumscribed)
            return true;
    return false;
}

const char *door_in_the_way(const Robot *robot, const Polyline *path)
{
    const char *reason = NULL;
    bool leaf_in_way = false;
    for (const Door *door = robot->doors.doors; door < robot->doors.doors + robot->doors.count;
         door++) {
        const char *barred = why_barred(robot, door);
        if (barred && (!reason || door->known_locked) && crossing_of(robot, door, path))
            reason = barred;
        leaf_in_way |= !needs_hand(door) && meets_leaf(robot, door, path);
    }
    return reason ? reason : leaf_in_way ? REASON_DOOR_BLOCKED : NULL;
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
