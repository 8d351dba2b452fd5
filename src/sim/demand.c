#include "sim/demand.h"

#include "robot/streams.h"

static bool is_same_place(Pose a, Pose b)
{
    return a.at.x == b.at.x && a.at.y == b.at.y;
}

bool line_goes_anywhere(const DemandLine *line)
{
    ARRAY_EACH (from, line->from)
        ARRAY_EACH (to, line->to)
            if (!is_same_place(*from, *to))
                return true;
    return false;
}

TaskSpec task_requested_at(TaskSpec task, double at)
{
    task.at = seconds_in(ticks_in(at));
    task.deadline += task.at;
    return task;
}

static Random stream_named(int seed, const char *name)
{
    uint64_t hash = 0;
    for (; *name; name++)
        hash = hash_bits(hash, (unsigned char)*name);
    return random_stream((uint64_t)seed, FLOW_STREAMS | hash);
}

/* The time by which `expected` more arrivals are due, or any time past the end. */
static double advance(const Demand *demand, const DemandLine *flow, double at, double expected)
{
    for (int hour = floor_int((demand->start + at) / SECONDS_IN_AN_HOUR); at < demand->until;
         hour++) {
        double rate = flow->rates[hour % HOURS_IN_A_DAY] / SECONDS_IN_AN_HOUR;
        double end = (hour + 1) * SECONDS_IN_AN_HOUR - demand->start;
        if (rate > 0 && expected < rate * (end - at))
            return at + expected / rate;
        expected -= rate * (end - at);
        at = end;
    }
    return at;
}

bool demand_covers(const Demand *demand, double at)
{
    return at >= 0 && at < demand->until && ticks_in(at) < ticks_in(demand->until);
}

bool draw_flow(const Demand *demand, const DemandLine *flow, int seed, int most, TaskSpecs *tasks)
{
    Random random = stream_named(seed, flow->task.flow);
    double at = 0;
    for (;;) {
        at = advance(demand, flow, at, -log(1 - random_between(&random, 0, 1)));
        if (!demand_covers(demand, at))
            return true;
        if (tasks->count >= most)
            return false;
        TaskSpec task = task_requested_at(flow->task, at);
        do {
            task.goal = flow->from.items[random_below(&random, flow->from.count)];
            task.destination = flow->to.items[random_below(&random, flow->to.count)];
        } while (is_same_place(task.goal, task.destination));
        ARRAY_PUSH(*tasks, task);
    }
}

static bool add_round(const Demand *demand, const DemandLine *round, double at, int most,
                      TaskSpecs *tasks)
{
    for (int pair = 0; pair < round->from.count * round->to.count && at < demand->until; pair++) {
        Pose from = round->from.items[pair / round->to.count];
        Pose to = round->to.items[pair % round->to.count];
        if (is_same_place(from, to))
            continue;
        if (demand_covers(demand, at) && tasks->count >= most)
            return false;
        if (demand_covers(demand, at)) {
            TaskSpec task = task_requested_at(round->task, at);
            task.goal = from;
            task.destination = to;
            ARRAY_PUSH(*tasks, task);
        }
        at += round->spacing;
    }
    return true;
}

/* With `every`, the first two times are those of the day's first round and its last. */
static bool add_day(const Demand *demand, const DemandLine *round, double midnight, int most,
                    TaskSpecs *tasks)
{
    bool fits = true;
    if (round->every == 0) {
        ARRAY_EACH (time, round->times)
            fits = fits && add_round(demand, round, midnight + *time, most, tasks);
        return fits;
    }
    double first = round->times.count > 0 ? round->times.items[0] : 0;
    double span = round->times.count > 1 ? round->times.items[1] - first : SECONDS_IN_A_DAY - TICK;
    span += span < 0 ? SECONDS_IN_A_DAY : 0;
    for (int i = 0; fits && i * round->every <= span; i++)
        fits = add_round(demand, round, midnight + first + i * round->every, most, tasks);
    return fits;
}

/* The day before may have rounds that run past midnight. */
bool lay_out_rounds(const Demand *demand, const DemandLine *round, int most, TaskSpecs *tasks)
{
    for (int day = -1; day * SECONDS_IN_A_DAY - demand->start < demand->until; day++)
        if (!add_day(demand, round, day * SECONDS_IN_A_DAY - demand->start, most, tasks))
            return false;
    return true;
}
