#include "study/empty_floor.h"

#include "study/statistics.h"

/* Steps until the one robot arrives. False if it does not, or touches something. */
static bool drive_to_goal(Sim *sim, Trip *trip)
{
    TripLog log = trip_log_new(sim);
    while (log.finished.count == 0 && !sim_has_ended(sim)) {
        sim_step(sim);
        trip_log_step(&log);
    }
    bool arrived = log.finished.count > 0 && sim->collisions == 0;
    if (arrived)
        *trip = log.finished.items[0];
    trip_log_free(&log);
    return arrived;
}

/* With no traffic control either, so that whatever that costs a lone robot counts as delay. */
static bool drive_alone(Sim *crowded, const Trip *trip, Trip *alone)
{
    RobotSpec robot = crowded->scenario->robots.items[trip->robot];
    robot.start = trip->from;
    robot.battery = (BatterySpec){0};
    TaskSpec task = {.id = "alone", .type = TASK_MOVE, .goal = trip->to, .deadline = INFINITY};
    Command release = {.kind = COMMAND_ADD_TASK};
    Scenario scenario = *crowded->scenario;
    scenario.traffic = TRAFFIC_NONE;
    scenario.robots.items = &robot;
    scenario.tasks.items = &task;
    scenario.commands.items = &release;
    scenario.robots.count = scenario.tasks.count = scenario.commands.count = 1;
    scenario.people.count = scenario.carries.count = 0;

    Sim *sim = sim_new_on(&scenario, crowded->site);
    bool arrived = drive_to_goal(sim, alone);
    crowded->site = sim->site;
    crowded->site.scenario = crowded->scenario;
    sim->site = (Site){0};
    sim_free(sim);
    return arrived;
}

static double percent_over(double value, double base)
{
    return base > 0 ? 100 * (value / base - 1) : NAN;
}

static void add_trip(Moments *means, const Trip *trip, const Trip *alone)
{
    moments_add(&means[TRIP_METRES], trip->metres);
    moments_add(&means[TRIP_METRES_ALONE], alone->metres);
    moments_add(&means[TRIP_SECONDS], seconds_in(trip->ticks));
    moments_add(&means[TRIP_SECONDS_ALONE], seconds_in(alone->ticks));
    moments_add(&means[TRIP_MEAN_DELAY], percent_over(trip->ticks, alone->ticks));
}

static int count_unfinished(const TaskBoard *board, int priority)
{
    int count = 0;
    ARRAY_EACH (task, board->tasks)
        count += task->spec.priority == priority && !task->spec.carry &&
                 task->status != TASK_DONE && task->status != TASK_CANCELLED;
    return count;
}

static void add_priority(Row *row, int priority, const Moments *means, int unfinished)
{
    PriorityRow part = {.priority = priority};
    double *values = part.values;
    for (int i = 0; i < TRIP_MEASURE_COUNT; i++)
        values[i] = moments_mean(&means[i]);
    values[TRIP_COMPARED] = means[TRIP_SECONDS].count;
    values[TRIP_UNFINISHED] = unfinished;
    values[TRIP_DETOUR] = percent_over(values[TRIP_METRES], values[TRIP_METRES_ALONE]);
    values[TRIP_DELAY] = percent_over(values[TRIP_SECONDS], values[TRIP_SECONDS_ALONE]);
    round_as_kept(values, TRIP_MEASURE_COUNT);
    if (values[TRIP_COMPARED] + unfinished > 0)
        ARRAY_PUSH(row->priorities, part);
}

bool compare_with_empty_floor(Sim *sim, const TripLog *log, bool (*keep_going)(void *context),
                              void *context, Row *row)
{
    Moments means[HIGHEST_PRIORITY + 1][TRIP_MEASURE_COUNT] = {0};
    ARRAY_EACH (trip, log->finished) {
        Trip alone;
        if (!keep_going(context))
            return false;
        if (drive_alone(sim, trip, &alone))
            add_trip(means[trip->priority], trip, &alone);
    }
    for (int priority = HIGHEST_PRIORITY; priority >= LOWEST_PRIORITY; priority--)
        add_priority(row, priority, means[priority], count_unfinished(&sim->board, priority));
    return true;
}
