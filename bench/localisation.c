/* Usage: localisation [MAP STATIONS [MODEL [TRIES]]]
 * What an AMCL update costs, how closely it follows a robot among people, and how often it finds a
 * robot that starts anywhere or is moved by hand. Paths start at the project's root; the default is
 * the shipped hospital. Wheels have alphas of 0.02, and ranges 0.02 m of noise. It exits with 1 if
 * a figure misses its target. */
#include "arguments.h"
#include "lidar/cell_walk.h"
#include "localise/amcl.h"
#include "sim/estimates.h"
#include "support/trial.h"
#include "timing.h"

#include <stdio.h>

#define MOST_SCANS 2.0
#define MOST_MEAN_ERROR 0.05
#define LEAST_FOUND 0.9
#define FOUND_WITHIN 0.2
#define SEARCH_SECONDS 120
#define MOVED_AT 2
enum { PEOPLE = 6, TRIPS = 4, TRIES = 50 };

typedef struct Bench {
    const char *model;
    Text floor, people; /* keys of a scenario */
    Trial *survey;      /* one robot on the floor, for its map and its stations */
    IntArray places;    /* the nodes of the distance field where a robot may be put */
    Random random;
} Bench;

static const Station *station(const Bench *bench, int number)
{
    const Scenario *scenario = bench->survey->sim->scenario;
    return &scenario->stations.items[number % scenario->stations.count];
}

static Trial *new_trial(const Bench *bench, int seed, const char *robot, const char *rest)
{
    return trial_new("{%s, 'seed': %d, 'people': [%s], 'robots': [{'name': 'ada', 'model': '%s', "
                     "'localisation': 'amcl', 'odometry_noise': 0.02, 'lidar': {'noise': 0.02}, "
                     "%s}]%s}",
                     bench->floor.items, seed, bench->people.items, bench->model, robot, rest);
}

/* People start at the stations after the first, and each walks a round of three. */
static void add_people(Bench *bench)
{
    for (int i = 1; i <= PEOPLE; i++)
        text_printf(&bench->people, "%s{'name': 'p%d', 'route': ['%s', '%s', '%s'], 'loop': true}",
                    i > 1 ? ", " : "", i, station(bench, 2 * i)->name,
                    station(bench, 2 * i + 9)->name, station(bench, 2 * i + 19)->name);
}

/* All the floor that the robot could drive to from the first station, and turn round on. */
static void find_places(Bench *bench)
{
    const Robot *robot = trial_robot(bench->survey, 0);
    const DistanceField *field = robot->map.keep_out;
    bool *seen = NEW_ARRAY(bool, field_size(field));
    IntArray open = {0};
    ARRAY_PUSH(open, field_square(field, robot->pose.at).node);
    for (int i = 0; i < open.count; i++) {
        int node = open.items[i];
        if (field->steps[node] * FIELD_UNIT > robot_shape(robot)->circumscribed + 0.05)
            ARRAY_PUSH(bench->places, node);
        const int next[] = {node - 1, node + 1, node - field->columns, node + field->columns};
        for (int j = 0; j < COUNT_OF(next); j++) {
            if (!seen[next[j]] &&
                field->steps[next[j]] * FIELD_UNIT > robot_shape(robot)->inscribed)
                ARRAY_PUSH(open, next[j]);
            seen[next[j]] = true;
        }
    }
    free(open.items);
    free(seen);
}

/* Well away from where people start. */
static void add_random_pose(Bench *bench, Text *text)
{
    const DistanceField *field = trial_robot(bench->survey, 0)->map.keep_out;
    Vec at;
    for (bool taken = true; taken;) {
        at = field_node_position(
            field, bench->places.items[random_below(&bench->random, bench->places.count)]);
        taken = false;
        for (int i = 1; i <= PEOPLE; i++)
            taken |= vec_distance(at, station(bench, 2 * i)->pose.at) < 2 + 1.5 * MOVED_AT;
    }
    text_printf(text, "'pose': [%.3f, %.3f, %.3f]", at.x, at.y,
                random_between(&bench->random, -PI, PI));
}

static Trial *new_tour(const Bench *bench, const char *tuning)
{
    Text robot = {0}, tasks = {0};
    text_printf(&robot, "'pose': '%s', 'amcl': {%s}", station(bench, 0)->name, tuning);
    for (int i = 1; i <= TRIPS; i++)
        text_printf(&tasks, "%s{'station': '%s'}%s",
                    i > 1 ? ", " : ", 'duration': 1200, 'tasks': [", station(bench, 11 * i)->name,
                    i < TRIPS ? "" : "]");
    Trial *trial = new_trial(bench, 1, robot.items, tasks.items);
    text_free(&robot);
    text_free(&tasks);
    return trial;
}

/* A second estimator hears all that the robot's own does, and updates on every scan. */
static bool time_update(const Bench *bench, VectorUnit unit)
{
    Trial *trial = new_tour(bench, "");
    const Robot *robot = trial_robot(trial, 0);
    LocalisationSpec spec = robot->spec->localisation;
    spec.amcl.min_particles = spec.amcl.max_particles = 500;
    spec.amcl.beams = 60;
    spec.amcl.update_distance = 0;
    AmclSetup setup = amcl_of(robot->belief.estimator)->setup;
    setup.spec = &spec;
    Estimator *timed = amcl_new(&setup, &robot->pose);
    Beams beams = beams_new(360, 2 * PI);
    float *ranges = beams_new_floats(beams.padded);
    double updating = 0, walking = 0;
    for (Pose step = {0}; trial_time(trial) < 100 && trial_step(trial); step = robot->belief.step) {
        const Scan *scan = &robot->scan;
        double start = cpu_seconds();
        timed->methods->move(timed, step);
        timed->methods->observe(
            timed, &(Ranges){scan->spec, scan->beams, scan->ranges, scan->mount}, unit);
        double middle = cpu_seconds();
        cell_walk_scan(setup.field->grid, &beams, trial_body(trial, 0)->pose, 12, ranges);
        walking += cpu_seconds() - middle;
        updating += middle - start;
    }
    bool followed = vec_distance(timed->estimate.pose.at, robot->pose.at) < 0.5;
    (void)printf("update of 500 particles and 60 beams, %s: %.0f µs, %.2f cell-walk scans\n",
                 vector_unit_names[unit], 1e6 * updating / trial->sim->tick, updating / walking);
    timed->methods->destroy(timed);
    free(ranges);
    beams_free(&beams);
    trial_free(trial);
    return followed && (updating <= MOST_SCANS * walking || unit != vector_unit_best());
}

static bool measure_tracking(const Bench *bench, const char *tuning)
{
    Trial *trial = new_tour(bench, tuning);
    bool succeeded = trial_succeeds(trial);
    const Reckoning *reckoning = trial->sim->reckonings;
    double mean = reckoning->errors.sum / reckoning->errors.ticks;
    (void)printf("%.0f m among people, {%s}: mean error %.3f m, most %.3f m, lost %d times\n",
                 trial_body(trial, 0)->distance, tuning, mean, reckoning->errors.most,
                 reckoning->times_lost);
    trial_free(trial);
    return succeeded && mean < MOST_MEAN_ERROR;
}

typedef struct Tally {
    int found, wrong, collisions;
    double *seconds;
} Tally;

/* It is judged where it first says that it has found itself. */
static void run_search(Trial *trial, Tally *tally, int from)
{
    while (trial_time(trial) < from + SEARCH_SECONDS && !trial_count_events(trial, "localised") &&
           trial_step(trial))
        continue;
    bool sure = !robot_is_lost(trial_robot(trial, 0));
    if (sure && sim_pose_error(trial->sim, 0) < FOUND_WITHIN &&
        !trial_count_events(trial, "refused"))
        tally->seconds[tally->found++] = trial_time(trial) - from;
    else
        tally->wrong += sure;
    tally->collisions += trial->sim->collisions;
}

/* A robot that is moved by hand has a task, or nothing would show it a difference between rooms. */
static bool measure_finding(Bench *bench, bool by_hand, int tries)
{
    Tally tally = {.seconds = NEW_ARRAY(double, tries)};
    for (int seed = 1; seed <= tries; seed++) {
        Text robot = {0}, rest = {0};
        add_random_pose(bench, &robot);
        text_printf(&rest, ", 'tasks': [{'station': '%s', 'wait': 999, 'type': 'wait'}]",
                    station(bench, 0)->name);
        if (by_hand) {
            text_printf(&rest, ", 'commands': [{'at': %d, 'do': 'move_by_hand', 'robot': 'ada', ",
                        MOVED_AT);
            add_random_pose(bench, &rest);
        }
        text_add(by_hand ? &rest : &robot, by_hand ? "}]" : ", 'amcl': {'start': 'anywhere'}");
        Trial *trial = new_trial(bench, seed, robot.items, rest.items);
        run_search(trial, &tally, by_hand ? MOVED_AT : 0);
        trial_free(trial);
        text_free(&robot);
        text_free(&rest);
    }
    sort_doubles(tally.seconds, tally.found);
    (void)printf("%s: found in %d of %d (median %.1f s, longest %.1f s), %d wrong, %d collisions\n",
                 by_hand ? "moved by hand" : "unknown start", tally.found, tries,
                 tally.seconds[tally.found / 2], tally.seconds[greater_int(tally.found - 1, 0)],
                 tally.wrong, tally.collisions);
    free(tally.seconds);
    return tally.found >= LEAST_FOUND * tries && tally.collisions == 0;
}

static void survey(Bench *bench)
{
    Trial *bare = trial_new("{%s}", bench->floor.items);
    bench->survey = trial_new("{%s, 'robots': [{'model': '%s', 'pose': '%s'}]}", bench->floor.items,
                              bench->model, bare->sim->scenario->stations.items[0].name);
    trial_free(bare);
    add_people(bench);
    find_places(bench);
}

int main(int count, char **arguments)
{
    Bench bench = {.model = count > 3 ? arguments[3] : "pmb2", .random = random_stream(1, 0)};
    int tries = TRIES;
    if (count == 2 || (count > 4 && !read_wholes(arguments + 4, count - 4, &tries, 1)) || tries < 1)
        return refuse_arguments("localisation [MAP STATIONS [MODEL [TRIES]]]");
    text_printf(&bench.floor, "'map': '%s', 'stations': '%s'",
                count > 2 ? arguments[1] : "maps/hospital.yaml",
                count > 2 ? arguments[2] : "maps/hospital_stations.csv");
    survey(&bench);
    bool met = true;
    for (VectorUnit unit = VECTOR_PORTABLE; unit <= VECTOR_AVX512; unit++)
        met &= !vector_unit_available(unit) || time_update(&bench, unit);
    met &= measure_tracking(&bench, "");
    met &= measure_tracking(&bench, "'refine': false");
    met &= measure_finding(&bench, false, tries);
    met &= measure_finding(&bench, true, tries);
    trial_free(bench.survey);
    free(bench.places.items);
    text_free(&bench.floor);
    text_free(&bench.people);
    return !met;
}
