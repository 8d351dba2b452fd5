#include "fuzz/targets.h"

#include "api/handles.h"
#include "study/journal.h"
#include "support/scratch.h"

#include <dirent.h>
#include <orderly/orderly.h>
#include <stdio.h>

#define PROJECT ORDERLY_SOURCE_DIR "/tests/fuzz/project/"

/* Larger runs are only loaded, which leaves the time to the parsers. */
enum { MOST_RUN_CELLS = 40000, MOST_RUN_ROBOTS = 6, RUN_STEPS = 3 };

static void require(bool holds, const char *cause)
{
    if (holds)
        return;
    (void)fprintf(stderr, "fuzz: %s\n", cause);
    abort();
}

Text fuzz_read(const char *path)
{
    Text bytes = {0};
    LoadLog log = {0};
    OrdError error;
    require(read_bytes(path, &bytes, &log, &error), error.message);
    load_log_free(&log);
    return bytes;
}

static bool is_small(const Scenario *scenario)
{
    bool small = scenario->robots.count <= MOST_RUN_ROBOTS;
    ARRAY_EACH (grid, scenario->maps)
        small = small && grid_size(grid) <= MOST_RUN_CELLS;
    return small;
}

static void run_briefly(OrdSim *sim)
{
    OrdError error;
    for (int step = 0; sim && step < RUN_STEPS; step++)
        (void)ord_sim_step(sim);
    require(!sim || ord_sim_finish(sim, &error), error.message);
    ord_sim_free(sim);
}

static bool was_loaded(OrdScenario *scenario)
{
    bool loaded = scenario != NULL;
    ord_scenario_free(scenario);
    return loaded;
}

static bool load_scenario(const char *path, OrdError *error)
{
    return was_loaded(ord_scenario_load(path, NULL, 0, error));
}

static bool run_scenario(const char *path, OrdError *error)
{
    OrdScenario *scenario = ord_scenario_load(path, NULL, 0, error);
    if (scenario && is_small(&scenario->document.scenario))
        run_briefly(ord_sim_new(scenario, error));
    return was_loaded(scenario);
}

static bool load_recording(const char *path, OrdError *error)
{
    return was_loaded(ord_scenario_load_recording(path, error));
}

/* A line is a live command if it starts with a brace, and else a PATH=VALUE for --set. */
static bool obey_lines(const char *path, OrdError *error)
{
    Text lines = fuzz_read(path);
    OrdScenario *scenario = ord_scenario_load("live.json", NULL, 0, error);
    OrdSim *sim = NULL;
    bool obeyed = true;
    char *rest = lines.items;
    for (const char *line; obeyed && (line = next_line(&rest));) {
        if (line[0] == '{' && !sim)
            sim = ord_sim_new_live(scenario, error);
        obeyed = line[0] == '{' ? ord_sim_command(sim, line, error) != NULL
                                : was_loaded(ord_scenario_load("live.json", &line, 1, error));
    }
    run_briefly(sim);
    ord_scenario_free(scenario);
    text_free(&lines);
    return obeyed;
}

static bool load_map(const char *path, OrdError *error)
{
    OrdMap *map = ord_map_load(path, error);
    bool loaded = map != NULL;
    ord_map_free(map);
    return loaded;
}

static bool load_suite(const char *path, OrdError *error)
{
    OrdSuite *suite = ord_suite_load(path, ".", error);
    bool loaded = suite != NULL;
    ord_suite_free(suite);
    return loaded;
}

static bool publish_journal(const char *folder, OrdError *error)
{
    Results results;
    Text summary = {0};
    bool published = journal_load(&results, folder, error) &&
                     (results_done(&results) < results_expected(&results) ||
                      results_publish(&results, folder, &summary, error));
    results_free(&results);
    text_free(&summary);
    return published;
}

const FuzzTarget fuzz_targets[] = {{"scenario", "scenario.json", run_scenario, NULL},
                                   {"commands", "commands.txt", obey_lines, NULL},
                                   {"suite", "suite.json", load_suite, NULL},
                                   {"recording", "run.rec", load_recording, NULL},
                                   {"journal", "study/journal.jsonl", publish_journal, "study"},
                                   {"stations", "stations.csv", load_scenario, "tables.json"},
                                   {"trips", "trips.csv", load_scenario, "tables.json"},
                                   {"ros_params", "params.yaml", load_scenario, "ros.json"},
                                   {"ros_map", "floor.yaml", load_map, NULL},
                                   {"image", "floor.pgm", load_map, "floor.yaml"},
                                   {"movingai", "arena.map", load_map, NULL},
                                   {"data_table", "arena.map.scen", load_suite, "data.json"},
                                   {0}};

bool fuzz_try(const FuzzTarget *target, const void *input, size_t size)
{
    OrdError error = {0};
    write_bytes(target->file, input, size);
    bool accepted = target->open(target->opened ? target->opened : target->file, &error);
    require(accepted || error.message[0], "refused with no message");
    return accepted;
}

static void copy_project(void)
{
    DIR *listing = opendir(PROJECT);
    require(listing, PROJECT);
    for (const struct dirent *entry; (entry = readdir(listing));) {
        if (entry->d_name[0] == '.')
            continue;
        char *path = path_beside(PROJECT, entry->d_name);
        Text bytes = fuzz_read(path);
        write_bytes(entry->d_name, bytes.items, (size_t)bytes.count);
        text_free(&bytes);
        free(path);
    }
    (void)closedir(listing);
}

static void make_recording(void)
{
    OrdError error;
    (void)remove("run.rec"); /* a run that is cut short would not replace an earlier input */
    OrdScenario *scenario = ord_scenario_load("tables.json", NULL, 0, &error);
    OrdSim *sim = scenario ? ord_sim_new(scenario, &error) : NULL;
    require(sim && ord_sim_add_output(sim, "record", "run.rec", &error), error.message);
    run_briefly(sim);
    ord_scenario_free(scenario);
}

static void make_journal(void)
{
    OrdError error;
    OrdBenchDef def = {.version = ORD_BENCH_VERSION, .out = "study", .restart = true, .jobs = 1};
    OrdSuite *suite = ord_suite_load("suite.json", NULL, &error);
    char *summary = suite ? ord_suite_bench(suite, &def, &error) : NULL;
    require(summary, error.message);
    free(summary);
    ord_suite_free(suite);
}

void fuzz_lay_out_project(void)
{
    copy_project();
    make_recording();
    make_journal();
}
