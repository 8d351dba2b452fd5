#include "study/service_level.h"

#include "io/service.h"
#include "sim/dispatching.h"
#include "sim/usage.h"

const ServiceLevel default_service_level = {.share = 0.95, .size = "fleet.count"};

const Setting service_level_settings[] = {
    {"within", "a trip is on time if it is done this soon after its request",
     NUMBER_IN(ServiceLevel, within, TICK, LONGEST_TIME, "s"), .required = true},
    {"share", "of trips that must be on time", NUMBER_IN(ServiceLevel, share, 0.01, 1, "")},
    {"warm_up", "trips requested before this are not judged",
     NUMBER_IN(ServiceLevel, warm_up, 0, LONGEST_TIME, "s")},
    {"min_priority", "nor are those of a lower priority",
     WHOLE_IN(ServiceLevel, min_priority, LOWEST_PRIORITY, HIGHEST_PRIORITY)},
    {"size", "the swept path that gives the number of robots", NAME_IN(ServiceLevel, size)},
    {0},
};

bool service_check_duration(const ServiceLevel *level, const Scenario *scenario, OrdError *error)
{
    return level->warm_up + level->within <= scenario->duration ||
           FAIL(error,
                "a run of %g s is too short to judge any trip; it must last at least "
                "service.warm_up and service.within together, %g s",
                scenario->duration, level->warm_up + level->within);
}

/* A trip whose time runs past the run's is left out however it went. To count only those of them
 * that were done would flatter the fleet, and to count them all would fail any fleet. */
static bool is_judged(const ServiceLevel *level, const Sim *sim, const Task *task)
{
    return task->status != TASK_CANCELLED && task->spec.priority >= level->min_priority &&
           task->queued_at >= ticks_in(level->warm_up) &&
           task->queued_at <= ticks_in(sim->scenario->duration - level->within);
}

static void judge_trips(const ServiceLevel *level, const Sim *sim, double *values)
{
    int judged = 0, on_time = 0;
    ARRAY_EACH (task, sim->board.tasks) {
        if (!is_judged(level, sim, task))
            continue;
        judged++;
        on_time += task->status == TASK_DONE &&
                   seconds_in(task->ended_at - task->queued_at) <= level->within;
    }
    values[MEASURE_TRIPS_JUDGED] = judged;
    values[MEASURE_ON_TIME] = judged > 0 ? (double)on_time / judged : NAN;
}

void service_measure(const ServiceLevel *level, const Sim *sim, Row *row)
{
    Service service = service_so_far(sim, ANY_PRIORITY);
    double *values = row->values;
    values[MEASURE_UNFINISHED] = service.unfinished;
    values[MEASURE_MISSED_DEADLINES] = service.missed_deadlines;
    values[MEASURE_WAIT_MEDIAN] = service.wait.median;
    values[MEASURE_WAIT_P95] = service.wait.p95;
    values[MEASURE_DELIVERY_MEDIAN] = service.delivery.median;
    values[MEASURE_DELIVERY_P95] = service.delivery.p95;
    values[MEASURE_BUSY] = usage_busy_share(sim);
    values[MEASURE_LIFT_WAIT_P95] = lift_waits(sim, ANY_LIFT).p95;
    values[MEASURE_ENERGY] = usage_energy(sim);
    values[MEASURE_FLAT_BATTERIES] = sim_flat_count(sim);
    if (service_is_stated(level))
        judge_trips(level, sim, values);
}

void add_service_level(Text *text, const ServiceLevel *level)
{
    bool in_minutes = level->within >= 120 && fmod(level->within, 60) == 0;
    text_printf(text, "%g%% of trips", 100 * level->share);
    if (level->min_priority > LOWEST_PRIORITY)
        text_printf(text, " of priority %d or more", level->min_priority);
    text_printf(text, " done within %g %s", in_minutes ? level->within / 60 : level->within,
                in_minutes ? "minutes" : "s");
}
