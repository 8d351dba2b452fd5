#include "sim/doors.h"

#include "sim/carrying.h"
#include "sim/door_sensors.h"
#include "sim/hands.h"

#define LEVER_SHARE 0.9 /* of its turn, at which the latch is drawn */
#define FRICTION 0.3    /* rad/s², and so are the next two: torques for each kg m² of the leaf */
#define CLOSER_STRENGTH 1.2
#define MOTOR_STRENGTH 3.0
#define CLOSER_RATE 0.45
#define OPENING_RATE 1.0
#define SHUTTING_RATE 0.6
#define LEAST_RATE 0.02

enum { DWELL_TICKS = 10, SETTLING_TICKS = 25 };

static bool has_latch(const Door *door, const Fitting *fitting)
{
    return door->spec->latch != LATCH_UNLATCHED || fitting->locked;
}

void doors_start(Sim *sim)
{
    const DoorSpec *specs = sim->scenario->doors.items;
    int count = sim->scenario->doors.count;
    Doors *doors = &sim->doors;
    *doors = (Doors){door_desk_new(specs, count, sim->robots, sim->robot_count, &sim->events),
                     NEW_ARRAY(Fitting, count),
                     NEW_ARRAY(Hand, count > 0 ? RIG_MAX_ARMS * sim->robot_count : 0)};
    for (int i = 0; i < count; i++) {
        int body = sim->first_body[BODY_DOOR] + i;
        Fitting *fitting = &doors->fittings[i];
        *fitting = (Fitting){.leaf = leaf_new(sim->world, body, &specs[i]),
                             .locked = specs[i].latch == LATCH_LOCKED,
                             .bolted = specs[i].latch != LATCH_UNLATCHED,
                             .hand = NOBODY};
        leaf_bolt(fitting->leaf, fitting->bolted);
        sim_show_body(sim, body, &specs[i].leaf, specs[i].name);
    }
}

void doors_free(Doors *doors)
{
    for (int i = 0; i < doors->desk.count; i++)
        leaf_free(doors->fittings[i].leaf);
    door_desk_free(&doors->desk);
    free(doors->fittings);
    free(doors->hands);
}

void doors_set_lock(Sim *sim, int door, bool locked)
{
    sim->doors.fittings[door].locked = locked;
    if (!locked)
        door_desk_forget_lock(&sim->doors.desk, door);
    ARRAY_PUSH(sim->events, (Event){.kind = locked ? "door_locked" : "door_unlocked",
                                    .door = sim->doors.desk.doors[door].spec->name});
}

static void seat_teams(Sim *sim)
{
    Robot **seats = sim->doors.desk.robots;
    for (int i = 0; i < sim->robot_count; i++)
        seats[i] = &sim->robots[i];
    const Teams *teams = &sim->carrying->teams;
    for (Team *team = teams->items; team < teams->items + teams->count; team++)
        if (team_holds_load(team))
            seats[team->members[0].number] = &team->stand_in;
}

/* Word of a lock takes two ticks from the hand to the fleet, and must not overtake its undoing. */
static void drop_stale_word_of_locks(Sim *sim)
{
    for (int i = 0; i < sim->robot_count; i++) {
        int *door = &sim->robots[i].doors.found_locked;
        if (*door != NO_DOOR && !sim->doors.fittings[*door].locked)
            *door = NO_DOOR;
    }
}

void doors_direct(Sim *sim)
{
    if (sim->doors.desk.count == 0)
        return;
    for (int i = 0; i < sim->doors.desk.count; i++) {
        Door *door = &sim->doors.desk.doors[i];
        Fitting *fitting = &sim->doors.fittings[i];
        bool robots = door_is_in_robots_hands(&sim->doors.desk, door);
        /* No one lets go of a leaf while it swings. */
        bool swings_it = door->worked_by_person && door_is_moving(door);
        door->worked_by_person = (fitting->person_wants || swings_it) && !robots;
        fitting->person_wants = false;
        sense_swing(sim, i);
    }
    seat_teams(sim);
    drop_stale_word_of_locks(sim);
    door_desk_direct(&sim->doors.desk);
}

/* Slows as it comes to the angle. */
static void turn_toward(const Door *door, Leaf *leaf, double angle, double rate, double strength)
{
    double left = angle - door->angle;
    double speed =
        lesser(greater(arrival_speed(fabs(left), strength), LEAST_RATE), fabs(left) / TICK);
    leaf_turn(leaf, copysign(lesser(speed, rate), left), strength * leaf_moment(door->spec));
}

/* A motor and a person both stop for anyone in the leaf's way. */
static void turn_with_care(const Door *door, Leaf *leaf, bool opening)
{
    bool blocked = opening ? door->blocked_opening : door->blocked_shutting;
    turn_toward(door, leaf, opening ? door_open_angle(door->spec) : 0,
                blocked   ? 0
                : opening ? OPENING_RATE
                          : SHUTTING_RATE,
                MOTOR_STRENGTH);
}

/* A drawn latch stays back until the lever is let go. */
static void work_latch(const Door *door, Fitting *fitting, bool released)
{
    bool stays = fitting->bolted ? fitting->locked || !released : !released;
    bool bolted = stays && door->angle < SHUT_ANGLE && has_latch(door, fitting);
    if (bolted != fitting->bolted)
        leaf_bolt(fitting->leaf, bolted);
    fitting->bolted = bolted;
}

static void work_automatic_door(Sim *sim, int number)
{
    DoorDesk *desk = &sim->doors.desk;
    Fitting *fitting = &sim->doors.fittings[number];
    const Door *door = &desk->doors[number];
    int caller = desk->posts[number].caller;
    bool called = caller != NOBODY || door->worked_by_person || senses_comer(sim, number);
    work_latch(door, fitting, called);
    if (fitting->bolted && caller != NOBODY)
        door_desk_learn_lock(desk, number, caller);
    fitting->free_ticks =
        called || (door->is_open && door->blocked_shutting) ? 0 : fitting->free_ticks + 1;
    fitting->for_robot = called ? caller != NOBODY : fitting->for_robot;
    bool opening = called || (door->is_open && fitting->free_ticks < DWELL_TICKS);
    turn_with_care(door, fitting->leaf, opening && !fitting->bolted);
}

static void work_manual_door(Sim *sim, int number)
{
    Fitting *fitting = &sim->doors.fittings[number];
    const Door *door = &sim->doors.desk.doors[number];
    bool held = fitting->hand != NOBODY;
    bool turned = held && fitting->lever / door->spec->handle_turn >= LEVER_SHARE;
    work_latch(door, fitting, turned || door->worked_by_person);
    fitting->free_ticks = held || door->worked_by_person ? 0 : fitting->free_ticks + 1;
    fitting->for_robot = held || (fitting->for_robot && !door->worked_by_person);
    if (door->worked_by_person)
        turn_with_care(door, fitting->leaf, true);
    else if (door->spec->closer && fitting->caught && !held)
        turn_with_care(door, fitting->leaf, false);
    else if (door->spec->closer && (held || fitting->free_ticks > ticks_in(CLOSER_DELAY)))
        turn_toward(door, fitting->leaf, 0, CLOSER_RATE, CLOSER_STRENGTH);
    else
        turn_toward(door, fitting->leaf, door->angle, 0, FRICTION);
}

void doors_work(Sim *sim)
{
    for (int i = 0; i < sim->doors.desk.count; i++) {
        hands_take_hold(sim, i);
        if (sim->doors.desk.doors[i].spec->kind == DOOR_AUTOMATIC)
            work_automatic_door(sim, i);
        else
            work_manual_door(sim, i);
    }
}

static void announce_change(Sim *sim, const Door *door, Fitting *fitting)
{
    bool open = fitting->was_open ? door->angle >= SHUT_ANGLE : door->angle > 20 * SHUT_ANGLE;
    if (open != fitting->was_open)
        ARRAY_PUSH(sim->events,
                   (Event){.kind = open ? "door_opening" : "door_shut", .door = door->spec->name});
    fitting->was_open = open;
}

void doors_read(Sim *sim)
{
    for (int i = 0; i < sim->doors.desk.count; i++) {
        Door *door = &sim->doors.desk.doors[i];
        Fitting *fitting = &sim->doors.fittings[i];
        double angle = greater(leaf_angle(fitting->leaf), 0);
        door->rate = (angle - door->angle) / TICK;
        door->angle = angle;
        bool stirs = door_is_moving(door) || fitting->hand != NOBODY ||
                     sim->doors.desk.posts[i].caller != NOBODY;
        fitting->still_ticks = stirs ? 0 : fitting->still_ticks + 1;
        announce_change(sim, door, fitting);
        hands_read(sim, i);
    }
}

bool doors_have_settled(const Doors *doors)
{
    for (int i = 0; i < doors->desk.count; i++) {
        const Door *door = &doors->desk.doors[i];
        const Fitting *fitting = &doors->fittings[i];
        bool shuts_itself = door->spec->closer || door->spec->kind == DOOR_AUTOMATIC;
        if (door->user != NOBODY || (shuts_itself && fitting->for_robot && !fitting->bolted &&
                                     fitting->still_ticks < SETTLING_TICKS))
            return false;
    }
    return true;
}
