#include "io/service.h"

#include "sim/usage.h"

static int compare_ticks(const void *left, const void *right)
{
    return *(const int *)left - *(const int *)right;
}

static double quantile(const IntArray *sorted, double share)
{
    double place = share * (sorted->count - 1);
    int below = floor_int(place), above = lesser_int(below + 1, sorted->count - 1);
    return seconds_in(sorted->items[below]) +
           (place - below) * seconds_in(sorted->items[above] - sorted->items[below]);
}

/* Sorts `ticks`. */
static Durations durations_of(IntArray *ticks)
{
    if (ticks->count == 0)
        return (Durations){NAN, NAN, NAN, NAN};
    qsort(ticks->items, (size_t)ticks->count, sizeof(int), compare_ticks);
    double sum = 0;
    ARRAY_EACH (each, *ticks)
        sum += seconds_in(*each);
    return (Durations){sum / ticks->count, quantile(ticks, 0.5), quantile(ticks, 0.95),
                       quantile(ticks, 1)};
}

Durations lift_waits(const Sim *sim, int lift)
{
    IntArray ticks = {0};
    for (int i = 0; i < sim->usage->lift_waits.count; i++)
        if (lift == ANY_LIFT || lift == i)
            ARRAY_EACH (wait, sim->usage->lift_waits.items[i])
                ARRAY_PUSH(ticks, *wait);
    Durations waits = durations_of(&ticks);
    free(ticks.items);
    return waits;
}

bool task_is_late(const Sim *sim, const Task *task)
{
    bool dropped = task->status == TASK_CANCELLED;
    int until = task->status == TASK_DONE ? task->ended_at : sim->tick;
    return !dropped && seconds_in(until) > task->spec.deadline;
}

static void count_request(Service *service, const Sim *sim, const Task *task)
{
    service->requested++;
    service->done += task->status == TASK_DONE;
    if (task->status == TASK_CANCELLED)
        return;
    service->unfinished += task->status != TASK_DONE;
    service->deadlines += isfinite(task->spec.deadline) != 0;
    service->missed_deadlines += task_is_late(sim, task);
}

Service service_between(const Sim *sim, int priority, int from, int until)
{
    Service service = {0};
    IntArray waits = {0}, deliveries = {0};
    int ended = 0;
    ARRAY_EACH (task, sim->board.tasks) {
        if (priority != ANY_PRIORITY && task->spec.priority != priority)
            continue;
        ended += task->status == TASK_DONE && task->ended_at >= from && task->ended_at < until;
        if (task->queued_at < from || task->queued_at >= until)
            continue;
        count_request(&service, sim, task);
        if (task->started_at != NOT_YET)
            ARRAY_PUSH(waits, task->started_at - task->queued_at);
        if (task->status == TASK_DONE)
            ARRAY_PUSH(deliveries, task->ended_at - task->queued_at);
    }
    service.trips_per_hour = until > from ? (double)ended * TICKS_PER_HOUR / (until - from) : 0;
    service.wait = durations_of(&waits);
    service.delivery = durations_of(&deliveries);
    free(waits.items);
    free(deliveries.items);
    return service;
}
