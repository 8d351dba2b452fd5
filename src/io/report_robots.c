#include "io/dispatch_report.h"
#include "io/estimate_outputs.h"
#include "io/mapping_io.h"
#include "io/report_parts.h"
#include "sim/dispatching.h"
#include "sim/usage.h"

/* The time of the robots from `first` to before `end`, added up. */
static void add_time_spent(cJSON *entry, const Sim *sim, int first, int end)
{
    double held = 0, in_state[STATE_COUNT] = {0}, in_activity[ACTIVITY_COUNT] = {0};
    for (int i = first; i < end; i++) {
        const RobotUsage *usage = &sim->usage->robots[i];
        held += usage->held_ticks;
        for (State state = 0; state < STATE_COUNT; state++) {
            in_state[state] += usage->state_ticks[state];
            in_activity[activity_of(state)] += usage->state_ticks[state];
        }
    }
    report_add_number(entry, "held_up", held * TICK);
    cJSON *activities = cJSON_AddObjectToObject(entry, "activity");
    for (int i = 0; i < ACTIVITY_COUNT; i++)
        report_add_number(activities, activity_names[i], in_activity[i] * TICK);
    cJSON *states = cJSON_AddObjectToObject(entry, "time_in");
    for (int i = 0; i < STATE_COUNT; i++)
        report_add_number(states, state_names[i], in_state[i] * TICK);
}

static int tasks_done_by(const Sim *sim, int robot)
{
    int done = 0;
    ARRAY_EACH (task, sim->board.tasks)
        done += task->robot == robot && task->status == TASK_DONE;
    return done;
}

cJSON *report_robot(const Sim *sim, int number)
{
    const Robot *robot = &sim->robots[number];
    const BodyState *body = world_body(sim->world, number);
    cJSON *entry = cJSON_CreateObject();
    report_add_place(entry, "pose", sim, body->pose);
    report_add_text(entry, "state", state_names[robot->state]);
    report_add_number(entry, "distance", body->distance);
    cJSON_AddNumberToObject(entry, "done", tasks_done_by(sim, number));
    cJSON_AddNumberToObject(entry, "yields", robot->counts.yields);
    cJSON_AddNumberToObject(entry, "passes", robot->counts.passes);
    cJSON_AddNumberToObject(entry, "recoveries", robot->counts.recoveries);
    cJSON_AddNumberToObject(entry, "collisions", robot->counts.collisions);
    cJSON_AddNumberToObject(entry, "manoeuvres", robot->counts.manoeuvres);
    cJSON_AddNumberToObject(entry, "planner_faults", robot->counts.planner_faults);
    report_estimate(entry, sim, number);
    report_mapping(entry, sim, number);
    report_add_battery(entry, sim, number);
    report_waits(entry, sim, number);
    report_rides(entry, sim, number);
    add_time_spent(entry, sim, number, number + 1);
    return entry;
}

cJSON *report_fleet(const Sim *sim)
{
    double distance = 0, lowest = NAN;
    for (int i = 0; i < sim->robot_count; i++) {
        distance += world_body(sim->world, i)->distance;
        lowest = fmin(lowest, sim_battery(sim, i) ? sim_battery(sim, i)->lowest : NAN);
    }
    cJSON *entry = cJSON_CreateObject();
    cJSON_AddNumberToObject(entry, "robots", sim->robot_count);
    report_add_number(entry, "distance", distance);
    report_add_number(entry, "busy", usage_busy_share(sim));
    report_add_number(entry, "used_wh", usage_energy(sim));
    report_add_number(entry, "lowest_charge", lowest);
    report_add_durations(entry, "lift_wait", lift_waits(sim, ANY_LIFT));
    add_time_spent(entry, sim, 0, sim->robot_count);
    return entry;
}

cJSON *report_congestion(const Sim *sim, int floor)
{
    const HeatMap *heat = &sim->usage->floors.items[floor];
    IntArray worst = heat_worst_cells(heat);
    cJSON *entry = cJSON_CreateObject(), *cells = cJSON_CreateArray();
    double total = 0, most = 0;
    ARRAY_EACH (cell, worst) {
        Vec at = heat_cell_centre(heat, *cell);
        double seconds = (double)heat->cells[*cell].held_ticks * TICK;
        cJSON_AddItemToArray(cells, report_numbers((double[]){at.x, at.y, seconds}, 3));
        total += seconds;
        most = greater(most, seconds);
    }
    report_add_number(entry, "held_up", total);
    report_add_number(entry, "worst", most);
    report_add_number(entry, "cell_size", heat->cell_size);
    cJSON_AddItemToObject(entry, "cells", cells);
    free(worst.items);
    return entry;
}
