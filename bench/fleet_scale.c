/* Usage: fleet_scale MAP [SEED [TRIPS]]
 * The cost of a robot-step under reservation with 10 robots and with 100, each making TRIPS trips
 * between places drawn from the largest part of the floor. The small fleet is run on ten draws, so
 * that both make the same trips in number. Exits 1 if anything collides, locks or is left undone.
 */
#include "arguments.h"
#include "support/trial.h"
#include "timing.h"

#include <stdio.h>

#define ROOM 0.55
#define APART 1.2
enum { SMALL = 10, LARGE = 100, TRIES = 30 };

typedef struct Cost {
    double seconds, steps, busy_steps, simulated;
    int done, failed_runs;
} Cost;

/* The roomy places that a pmb2 can reach from one of them, in the largest such set found. */
static Polyline find_places(const char *map, Random *random)
{
    Trial *trial = trial_new("{'map': '%s'}", map);
    DistanceField field = field_build(&trial->document.scenario.maps.items[0], true);
    Costmap costmap = {0};
    GridSearch search = {0};
    Polyline best = {0}, found = {0};
    costmap_reset(&costmap, &field, 0.3, &default_inflation);
    for (int tries = 0; tries < TRIES;) {
        int start = random_below(random, (int)field_size(&field));
        if (field.steps[start] * FIELD_UNIT < ROOM || field.steps[start] * FIELD_UNIT > 2 * ROOM)
            continue;
        tries++;
        found.count = 0;
        search_begin(&search, &costmap, start, NO_NODE);
        for (int node = search_next(&search); node != NO_NODE; node = search_next(&search))
            if (fabs(field.steps[node] * FIELD_UNIT - 1.5 * ROOM) <= ROOM / 2)
                ARRAY_PUSH(found, field_node_position(&field, node));
        if (found.count > best.count)
            polyline_swap(&best, &found);
    }
    free(found.items);
    search_free(&search);
    costmap_free(&costmap);
    field_free(&field);
    trial_free(trial);
    return best;
}

static Vec draw_start(const Polyline *places, const Vec *starts, int count, Random *random)
{
    for (;;) {
        Vec at = places->items[random_below(random, places->count)];
        int clear = 0;
        while (clear < count && vec_distance(starts[clear], at) > APART)
            clear++;
        if (clear == count)
            return at;
    }
}

static Trial *draw_fleet(const char *map, const Polyline *places, int count, int trips,
                         Random *random)
{
    Text robots = {0}, tasks = {0};
    Vec starts[LARGE];
    for (int i = 0; i < count; i++) {
        starts[i] = draw_start(places, starts, i, random);
        text_printf(&robots, "%s{'pose': [%g, %g]}", i ? ", " : "", starts[i].x, starts[i].y);
        for (int trip = 0; trip < trips; trip++) {
            Vec goal = places->items[random_below(random, places->count)];
            text_printf(&tasks,
                        "%s{'robot': 'robot_%d', 'type': 'wait', 'wait': 5, 'priority': %d, "
                        "'station': [%g, %g]}",
                        tasks.count ? ", " : "", i + 1, random_below(random, 10), goal.x, goal.y);
        }
    }
    Trial *trial = trial_new("{'map': '%s', 'duration': 7200, 'robots': [%s], 'tasks': [%s]}", map,
                             robots.items, tasks.items);
    text_free(&robots);
    text_free(&tasks);
    return trial;
}

/* Steps of robots with a task are counted apart, since the idle tail of a run flatters it. */
static void run(Trial *trial, Cost *cost)
{
    Sim *sim = trial->sim;
    double started = cpu_seconds();
    while (!sim_has_ended(sim)) {
        sim_step(sim);
        cost->steps += sim->robot_count;
        cost->busy_steps += sim->board.counts[TASK_CURRENT];
    }
    cost->seconds += cpu_seconds() - started;
    cost->simulated = greater(cost->simulated, trial_time(trial));
    cost->done += sim->board.counts[TASK_DONE];
    cost->failed_runs += !trial_succeeds(trial);
    trial_free(trial);
}

int main(int argc, char **argv)
{
    int numbers[] = {1, 2};
    bool usable = read_wholes(argv + 2, argc - 2, numbers, COUNT_OF(numbers)) && numbers[1] >= 1;
    char *map = usable ? realpath(argv[1], NULL) : NULL;
    if (!map)
        return refuse_arguments("fleet_scale MAP [SEED [TRIPS]]");
    Random random = random_stream((uint64_t)numbers[0], 0);
    Polyline places = find_places(map, &random);
    const int sizes[] = {SMALL, LARGE};
    Cost costs[2] = {0};
    (void)puts(
        "| robots | trips done | failed runs | longest run, s | µs a robot-step | counting only "
        "robots with a task |\n| --- | --- | --- | --- | --- | --- |");
    for (int i = 0; i < 2; i++) {
        Cost *cost = &costs[i];
        for (int draw = 0; draw < LARGE / sizes[i]; draw++)
            run(draw_fleet(map, &places, sizes[i], numbers[1], &random), cost);
        (void)printf("| %d | %d | %d | %.0f | %.1f | %.1f |\n", sizes[i], cost->done,
                     cost->failed_runs, cost->simulated, 1e6 * cost->seconds / cost->steps,
                     1e6 * cost->seconds / cost->busy_steps);
    }
    double dearer = costs[1].seconds / costs[0].seconds;
    (void)printf("| ratio | | | | %.2f | %.2f |\n", dearer * costs[0].steps / costs[1].steps,
                 dearer * costs[0].busy_steps / costs[1].busy_steps);
    free(places.items);
    free(map);
    return costs[0].failed_runs + costs[1].failed_runs > 0;
}
