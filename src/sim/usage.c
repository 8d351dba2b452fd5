#include "sim/usage.h"

#include "sim/dispatching.h"

enum { SHORTEST_HOLD = TICKS_PER_SECOND }; /* every start and arrival has a shorter stop */

const char *const activity_names[ACTIVITY_COUNT] = {
    "driving", "at_station", "giving_way", "door", "lift", "trouble", "alarm", "charging", "idle"};

Activity activity_of(State state)
{
    switch (state) {
    case STATE_WAIT_FOR_GOAL:
    case STATE_PARKED:
        return ACTIVITY_IDLE;
    case STATE_CHARGING:
        return ACTIVITY_CHARGING;
    case STATE_EXECUTING_GOAL:
    case STATE_DOCK:
        return ACTIVITY_AT_STATION;
    case STATE_YIELD:
    case STATE_PASS:
    case STATE_WAIT_FOR_WAY:
    case STATE_MAKE_WAY:
        return ACTIVITY_GIVING_WAY;
    case STATE_WAIT_FOR_DOOR:
    case STATE_CLEAR_DOOR:
        return ACTIVITY_DOOR;
    case STATE_WAIT_FOR_LIFT:
    case STATE_ENTER_LIFT:
    case STATE_RIDE_LIFT:
    case STATE_LEAVE_LIFT:
        return ACTIVITY_LIFT;
    case STATE_EVACUATE:
    case STATE_SHELTER:
        return ACTIVITY_ALARM;
    case STATE_STALLED:
    case STATE_LOCALISE:
    case STATE_RECOVER_CLEAR:
    case STATE_RECOVER_TURN:
    case STATE_RECOVER_BACK_UP:
    case STATE_RECOVER_WAIT:
        return ACTIVITY_TROUBLE;
    default:
        return state_works_door(state) ? ACTIVITY_DOOR : ACTIVITY_DRIVING;
    }
}

/* Otherwise standing still is what it is there to do, or no fault of the place. */
static bool would_move_on(const Robot *robot)
{
    return !robot_is_fixed(robot) && robot->state != STATE_EXTERNAL &&
           activity_of(robot->state) < ACTIVITY_ALARM;
}

Usage *usage_new(const Sim *sim)
{
    Usage *usage = NEW(Usage);
    usage->robots = NEW_ARRAY(RobotUsage, sim->robot_count);
    for (int floor = 0; floor < floors_count(&sim->scenario->floors); floor++)
        ARRAY_PUSH(usage->floors, heat_map_new(sim->scenario, floor));
    for (int lift = 0; lift < sim->scenario->lifts.count; lift++)
        ARRAY_PUSH(usage->lift_waits, (IntArray){0});
    return usage;
}

void usage_free(Usage *usage)
{
    ARRAY_EACH (heat, usage->floors)
        free(heat->cells);
    ARRAY_EACH (waits, usage->lift_waits)
        free(waits->items);
    free(usage->lift_waits.items);
    free(usage->floors.items);
    free(usage->robots);
    free(usage);
}

static HeatCell *cell_under(const Sim *sim, Vec world)
{
    const Floors *floors = &sim->scenario->floors;
    int floor = floor_at(floors, world);
    return heat_cell_at(&sim->usage->floors.items[floor], floor_from_world(floors, floor, world));
}

/* Returns the ticks that this one adds to the time held up. */
static int follow_stop(RobotUsage *own, bool stands)
{
    own->stop_ticks = stands ? own->stop_ticks + 1 : 0;
    return own->stop_ticks == SHORTEST_HOLD ? SHORTEST_HOLD : own->stop_ticks > SHORTEST_HOLD;
}

static void note_boardings(Sim *sim)
{
    ARRAY_EACH (event, sim->events)
        for (int lift = 0; event->lift && lift < sim->usage->lift_waits.count; lift++)
            if (event->lift == sim->scenario->lifts.items[lift].name &&
                strcmp(event->kind, "lift_boarded") == 0)
                ARRAY_PUSH(sim->usage->lift_waits.items[lift], ticks_in(event->value));
}

void usage_measure(Sim *sim)
{
    note_boardings(sim);
    for (int i = 0; i < sim->robot_count; i++) {
        const Robot *robot = &sim->robots[i];
        const BodyState *body = world_body(sim->world, i);
        RobotUsage *own = &sim->usage->robots[i];
        HeatCell *cell = cell_under(sim, body->pose.at);
        int held = follow_stop(own, twist_is_still(body->twist) && would_move_on(robot));
        own->state_ticks[robot->state]++;
        own->held_ticks += held;
        cell->held_ticks += held;
        cell->visited = true;
    }
}

double usage_busy_share(const Sim *sim)
{
    double busy = 0, all = (double)sim->tick * sim->robot_count;
    for (int i = 0; i < sim->robot_count; i++)
        for (State state = 0; state < STATE_COUNT; state++)
            if (activity_of(state) < ACTIVITY_CHARGING)
                busy += sim->usage->robots[i].state_ticks[state];
    return all > 0 ? busy / all : NAN;
}

double usage_energy(const Sim *sim)
{
    double used = NAN;
    for (int i = 0; i < sim->robot_count; i++)
        if (sim_battery(sim, i))
            used = (isnan(used) ? 0 : used) + sim_battery(sim, i)->used;
    return used;
}
