#include "study/trip_log.h"

#include "sim/usage.h"

TripLog trip_log_new(const Sim *sim)
{
    TripLog log = {.sim = sim, .travellers = NEW_ARRAY(Traveller, sim->robot_count)};
    for (int i = 0; i < sim->robot_count; i++)
        log.travellers[i] = (Traveller){.task = NO_TASK, .pose = world_body(sim->world, i)->pose};
    return log;
}

void trip_log_free(TripLog *log)
{
    free(log->travellers);
    free(log->finished.items);
}

static void travel(TripLog *log, int number, const Task *task)
{
    const Robot *robot = &log->sim->robots[number];
    const BodyState *body = world_body(log->sim->world, number);
    Traveller *traveller = &log->travellers[number];
    if (traveller->task != robot->job.task || traveller->loaded_at != task->loaded_at)
        *traveller = (Traveller){{.robot = number, .from = traveller->pose, .to = robot->job.goal},
                                 robot->job.task,
                                 task->loaded_at,
                                 .pose = traveller->pose};
    if (traveller->arrived)
        return;
    traveller->trip.priority = task->spec.priority;
    traveller->trip.metres += vec_distance(traveller->pose.at, body->pose.at);
    traveller->trip.ticks++;
    traveller->arrived = robot->state == STATE_EXECUTING_GOAL;
    if (traveller->arrived)
        ARRAY_PUSH(log->finished, traveller->trip);
    else if (twist_is_still(body->twist))
        log->still_ticks++;
}

void trip_log_step(TripLog *log)
{
    const Sim *sim = log->sim;
    for (int i = 0; i < sim->robot_count; i++) {
        const Robot *robot = &sim->robots[i];
        const Task *task = robot->job.task >= 0 ? &sim->board.tasks.items[robot->job.task] : NULL;
        if (task && !task->spec.carry)
            travel(log, i, task);
        else
            log->travellers[i].task = NO_TASK;
        log->travellers[i].pose = world_body(sim->world, i)->pose;
    }
}
