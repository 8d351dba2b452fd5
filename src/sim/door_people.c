#include "sim/door_people.h"

#define HOLD_GAP 0.35
#define OUT_OF_SWING 0.12
#define ROBOT_ROOM 1.3 /* round the swing, while a robot works the door */
#define IN_DOORWAY (0.9 * PERSON_RADIUS)
#define AUTOMATIC_SECONDS 2.0
#define NEARLY_OPEN 0.15
#define STEP_SPEED 0.6
#define WALL_BERTH 0.02

enum { WATCHED_POINTS = 50, BEARINGS = 16 };

static double gap_to_swing(const DoorSpec *door, Vec at)
{
    return swing_distance(door, at) - PERSON_RADIUS;
}

/* How far they may walk before they are within `gap` of the swing. INFINITY unless their path leads
 * through the doorway. */
static double run_to_door(const Person *person, const DoorSpec *door, double gap)
{
    const Footpath *path = person_path(person);
    double run = INFINITY, walked = 0;
    Vec at = person->at;
    for (int i = path->next; i < lesser_int(path->next + WATCHED_POINTS, path->points.count); i++) {
        Vec next = path->points.items[i];
        if (isinf(run) && gap_to_swing(door, next) < gap)
            run = walked;
        if (doorway_distance(door, next) < IN_DOORWAY)
            return run;
        walked += vec_distance(at, next);
        at = next;
    }
    return INFINITY;
}

/* Whether their path leads past the doorway, over the floor that the leaf sweeps or close by it. */
static bool will_pass_swing(const Person *person, const DoorSpec *door)
{
    const Footpath *path = person_path(person);
    double near = lesser(HOLD_GAP, greater(gap_to_swing(door, person->at), 0));
    for (int i = path->next; i < lesser_int(path->next + WATCHED_POINTS, path->points.count); i++) {
        Vec at = path->points.items[i];
        if (door_side_of(door, at) == SIDE_PULL && gap_to_swing(door, at) < near)
            return true;
    }
    return false;
}

/* A passer-by lets a robot finish. One who is walking through the swing already goes on. */
static bool waits_to_pass(const Person *person, const Door *door)
{
    double gap = gap_to_swing(door->spec, person->at);
    bool goes_on = gap < 0 && person->still_ticks == 0 && !person->stepping_back;
    return gap < ROBOT_ROOM && !goes_on && will_pass_swing(person, door->spec);
}

static bool can_step_to(const Crowd *crowd, const Person *person, Vec point)
{
    ARRAY_EACH (other, crowd->near)
        if (neighbour_gap(other, point) < lesser(neighbour_berth(other), other->gap))
            return false;
    return field_distance(crowd->walls, point) >=
           lesser(PERSON_RADIUS + WALL_BERTH, field_distance(crowd->walls, person->at));
}

/* Away from the hinge, as directly as there is room to. */
static Vec step_back(const Crowd *crowd, const Person *person, const DoorSpec *door)
{
    Vec best = {0, 0}, away = vec_unit(vec_sub(person->at, door->hinge));
    double speed = lesser(STEP_SPEED, person->spec->speed), most = 0.1;
    for (int i = 0; i < BEARINGS; i++) {
        Vec way = vec_heading(2 * PI * i / BEARINGS);
        if (vec_dot(way, away) > most &&
            can_step_to(crowd, person, vec_add(person->at, vec_scale(way, speed * TICK)))) {
            most = vec_dot(way, away);
            best = vec_scale(way, speed);
        }
    }
    return best;
}

/* The room that someone standing there must leave round the swing; 0 if they may stay. */
static double room_to_leave(const Sim *sim, int number, const Person *person)
{
    const Door *door = &sim->doors.desk.doors[number];
    if (door_is_in_robots_hands(&sim->doors.desk, door) && sim->robots[door->user].doors.wants_room)
        return ROBOT_ROOM;
    Vec at = door_from_world(door->spec, person->at);
    bool before_leaf = vec_cross(vec_heading(door->angle), at) > 0 && at.y > 0;
    return sim->doors.desk.posts[number].active && door->blocked_opening && before_leaf
               ? OUT_OF_SWING
               : 0;
}

/* Whether they must wait for it. */
static bool use_door(Sim *sim, int number, const Person *person)
{
    const Door *door = &sim->doors.desk.doors[number];
    Fitting *fitting = &sim->doors.fittings[number];
    bool robots = door_is_in_robots_hands(&sim->doors.desk, door);
    double stride = person->spec->speed * TICK;
    double run = run_to_door(person, door->spec, robots ? ROBOT_ROOM : HOLD_GAP);
    bool in_swing = door_sweep_distance(door->spec, 0, door->angle, person->at) < PERSON_RADIUS;
    if (robots)
        return !door->is_open && !in_swing && (run <= stride || waits_to_pass(person, door));
    bool automatic = door->spec->kind == DOOR_AUTOMATIC;
    double reach = automatic ? AUTOMATIC_SECONDS * person->spec->speed : stride;
    bool holding = door->worked_by_person && door->angle > NEARLY_OPEN;
    if (fitting->bolted && fitting->locked)
        return false;
    fitting->person_wants |= (run <= reach && (automatic || !door->is_open)) ||
                             (holding && (in_swing || run < HOLD_GAP + 1));
    return run <= stride && door->angle < door_open_angle(door->spec) - NEARLY_OPEN &&
           !(in_swing && door->angle > 1);
}

bool person_minds_doors(Crowd *crowd, Person *person)
{
    Sim *sim = crowd->sim;
    const DoorSpec *in_way_of = NULL;
    bool waits = false;
    for (int i = 0; i < sim->doors.desk.count; i++) {
        const DoorSpec *door = sim->doors.desk.doors[i].spec;
        if (vec_distance_squared(door->hinge, person->at) >
            square(door->width + 0.1 * WATCHED_POINTS))
            continue;
        bool waits_here = use_door(sim, i, person);
        double room = room_to_leave(sim, i, person);
        bool stands = waits_here || person->still_ticks > 0 || person->stepping_back;
        if (room > 0 && stands && gap_to_swing(door, person->at) < room)
            in_way_of = door;
        waits |= waits_here;
    }
    person->stepping_back = in_way_of != NULL;
    if (!waits && !in_way_of)
        return false;
    person->velocity = in_way_of ? step_back(crowd, person, in_way_of) : (Vec){0, 0};
    person->still_ticks = vec_length(person->velocity) > 0 ? 0 : person->still_ticks + 1;
    person->waiting_ticks += waits;
    return true;
}
