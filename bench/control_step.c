/* Usage: control_step
 * What one control step of each local planner costs, with its collision guard, in whole runs on one
 * core. The unit is one plain cell-walk scan of the shipped hospital, 360 beams to 12 m, timed in
 * the same run from the poses that a robot passes through there. */
#include "lidar/cell_walk.h"
#include "support/models.h"
#include "support/trial.h"
#include "timing.h"

#include <stdio.h>

typedef ARRAY(double) Times;

static void note_local_step(void *times, Planning kind, double seconds)
{
    if (kind == PLANNING_LOCAL)
        ARRAY_PUSH(*(Times *)times, seconds);
}

static Trial *hospital_trip(const char *model, const char *planner)
{
    return trial_new("{'map': 'maps/hospital.yaml', 'stations': 'maps/hospital_stations.csv', "
                     "'robots': [{'model': '%s', "
                     "'local_planner': '%s', 'pose': 'dock_2'}], 'tasks': [{'station': 'ward_4'}, "
                     "{'station': 'theatre_1'}]}",
                     model, planner);
}

/* Staggered rows of posts that only the lidar knows of. */
static Trial *among_posts(const char *model, const char *planner)
{
    Text posts = {0};
    for (int row = 0; row < 12; row++)
        for (int column = 0; column < 4; column++)
            text_printf(&posts, "%s{'circle': [%g, %g, 0.12]}", posts.count ? ", " : "",
                        3 + 1.3 * row, 0.5 + 1.3 * column + 0.65 * (row % 2));
    Trial *trial = trial_new(
        "{'map': {'rooms': [[0, 0, 21, 5.5]]}, 'obstacles': [%s], 'robots': [{'model': '%s', "
        "'local_planner': '%s', 'known_map': false, 'pose': [1, 3]}], 'tasks': [{'station': [20, "
        "3]}]}",
        posts.items, model, planner);
    text_free(&posts);
    return trial;
}

static double time_cell_walk(void)
{
    Trial *trial = hospital_trip("pmb2", "pursuit");
    Beams beams = beams_new(360, 2 * PI);
    float *ranges = beams_new_floats(beams.padded);
    double spent = 0;
    while (trial_step(trial)) {
        double start = cpu_seconds();
        cell_walk_scan(&trial->sim->scenario->maps.items[0], &beams, trial_robot(trial, 0)->pose,
                       12, ranges);
        spent += cpu_seconds() - start;
    }
    double each = spent / trial->sim->tick;
    free(ranges);
    beams_free(&beams);
    trial_free(trial);
    return each;
}

static void print_cost(Trial *trial, double unit)
{
    Times times = {0};
    trial->sim->workspaces->stopwatch = (Stopwatch){cpu_seconds, note_local_step, &times};
    trial_run_until(trial, 300);
    ARRAY_RESERVE(times, 1);
    sort_doubles(times.items, times.count);
    (void)printf(" %.2f (%.1f) |", times.items[times.count / 2] / unit,
                 times.items[times.count * 99 / 100] / unit);
    free(times.items);
    trial_free(trial);
}

int main(void)
{
    double unit = time_cell_walk();
    (void)printf("Median (and 99th percentile) of a control step, in cell-walk scans of %.0f µs\n\n"
                 "| planner | hospital, pmb2 | hospital, ridgeback | posts, jackal |\n| --- | --- "
                 "| --- | --- |\n",
                 unit * 1e6);
    for (int i = 0; i < LOCAL_PLANNER_COUNT; i++) {
        const char *planner = local_planner_names[i];
        (void)printf("| `%s` |", planner);
        print_cost(hospital_trip("pmb2", planner), unit);
        print_cost(hospital_trip("ridgeback", planner), unit);
        print_cost(among_posts("jackal", planner), unit);
        (void)puts("");
    }
    return 0;
}
