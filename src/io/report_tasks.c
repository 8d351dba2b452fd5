#include "io/dispatch_report.h"
#include "io/report_parts.h"

cJSON *report_task_counts(const Sim *sim)
{
    const TaskBoard *board = &sim->board;
    int late = 0;
    ARRAY_EACH (task, board->tasks)
        late += task_is_late(sim, task);
    cJSON *totals = cJSON_CreateObject();
    cJSON_AddNumberToObject(totals, "done", board->counts[TASK_DONE]);
    cJSON_AddNumberToObject(totals, "failed", board->counts[TASK_FAILED]);
    cJSON_AddNumberToObject(totals, "cancelled", board->counts[TASK_CANCELLED]);
    cJSON_AddNumberToObject(totals, "open", board_open_count(board));
    cJSON_AddNumberToObject(totals, "late", late);
    return totals;
}

cJSON *report_task(const Sim *sim, int number)
{
    const Task *task = &sim->board.tasks.items[number];
    cJSON *entry = cJSON_CreateObject();
    report_add_text(entry, "status", task_status_names[task->status]);
    report_add_text(entry, "robot",
                    task->robot == NOBODY ? NULL : sim->robots[task->robot].spec->name);
    cJSON_AddNumberToObject(entry, "priority", task->spec.priority);
    report_add_time(entry, "queued_at", task->queued_at);
    report_add_time(entry, "started_at", task->started_at);
    if (task->spec.type == TASK_DELIVER)
        report_add_time(entry, "loaded_at", task->loaded_at);
    report_add_time(entry, "ended_at", task->ended_at);
    report_add_text(entry, "reason", task->reason);
    cJSON_AddBoolToObject(entry, "late", task_is_late(sim, task));
    report_add_choice(entry, sim, task);
    if (task->spec.carry)
        report_add_carry(entry, sim, task);
    return entry;
}

static cJSON *service_json(Service service)
{
    cJSON *entry = cJSON_CreateObject();
    cJSON_AddNumberToObject(entry, "requested", service.requested);
    cJSON_AddNumberToObject(entry, "done", service.done);
    cJSON_AddNumberToObject(entry, "unfinished", service.unfinished);
    report_add_number(entry, "trips_per_hour", service.trips_per_hour);
    cJSON_AddNumberToObject(entry, "deadlines", service.deadlines);
    cJSON_AddNumberToObject(entry, "missed_deadlines", service.missed_deadlines);
    report_add_durations(entry, "wait", service.wait);
    report_add_durations(entry, "delivery", service.delivery);
    return entry;
}

cJSON *report_service(const Sim *sim, int priority)
{
    return service_json(service_so_far(sim, priority));
}

cJSON *report_hour(const Sim *sim, int hour)
{
    int from = hour * TICKS_PER_HOUR;
    return service_json(
        service_between(sim, ANY_PRIORITY, from, lesser_int(from + TICKS_PER_HOUR, sim->tick)));
}

int report_hour_count(const Sim *sim)
{
    return (sim->tick + TICKS_PER_HOUR - 1) / TICKS_PER_HOUR;
}
