/* orderly run and orderly replay. */
#include "cli/cli.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

/* The recording is opened last, since it alone has a name from the start. */
enum { REPORT, TRACE, EVENTS, PNG, JUNIT, HTML, MAP, MCAP, RECORD, OUTPUT_KINDS };
enum { MOST_THREADS = 256 };

static const char *const output_kinds[OUTPUT_KINDS] = {
    "report", "trace", "events", "png", "junit", "html", "map", "mcap", "record"};

static struct {
    char *outputs[OUTPUT_KINDS];
    char *threads, *vector_unit, *seed;
    char **overrides;
    bool is_replay;
} given;

static struct poptOption shared_options[] = {
    {"report", 0, POPT_ARG_STRING, &given.outputs[REPORT], 0,
     "write the report, as JSON; - is standard output", "FILE"},
    {"html", 0, POPT_ARG_STRING, &given.outputs[HTML], 0,
     "write the report as a page, with a heat map and timelines", "FILE"},
    {"trace", 0, POPT_ARG_STRING, &given.outputs[TRACE], 0,
     "write every robot's true pose each 0.1 s, as CSV", "FILE"},
    {"events", 0, POPT_ARG_STRING, &given.outputs[EVENTS], 0, "write what happened, as JSON Lines",
     "FILE"},
    {"png", 0, POPT_ARG_STRING, &given.outputs[PNG], 0, "draw the map with each robot's path",
     "FILE"},
    {"junit", 0, POPT_ARG_STRING, &given.outputs[JUNIT], 0, "write the checks as JUnit XML",
     "FILE"},
    {"save-map", 0, POPT_ARG_STRING, &given.outputs[MAP], 0,
     "write the map that slam has made, as a ROS map with its image beside it", "FILE.yaml"},
    {"mcap", 0, POPT_ARG_STRING, &given.outputs[MCAP], 0,
     "write a ROS 2 bag, with scans, transforms, plans and the map", "FILE"},
    {"threads", 0, POPT_ARG_STRING, &given.threads, 0, "share the robots among threads (default 1)",
     "N"},
    {"vector", 0, POPT_ARG_STRING, &given.vector_unit, 0,
     "portable, avx2 or avx512 (default: the best there is)", "UNIT"},
    PLUGIN_OPTION,
    POPT_TABLEEND};

static void step_to_end(OrdSim *sim, bool show_progress)
{
    double shown_at = 0;
    while (!was_interrupted() && ord_sim_step(sim)) {
        if (show_progress && seconds_now() > shown_at + PROGRESS_INTERVAL) {
            (void)fprintf(stderr, "\r%s\033[K", ord_sim_progress(sim));
            shown_at = seconds_now();
        }
    }
    if (show_progress)
        (void)fputs("\r\033[K", stderr);
}

static bool stdout_is_an_output(void)
{
    for (int i = 0; i < OUTPUT_KINDS; i++)
        if (is_standard_output(given.outputs[i]))
            return true;
    return false;
}

static bool set_up(OrdSim *sim, int threads, OrdError *error)
{
    ord_sim_use_threads(sim, threads);
    if (given.vector_unit && !ord_sim_use_vector_unit(sim, given.vector_unit, error))
        return false;
    for (int i = 0; i < OUTPUT_KINDS; i++)
        if (given.outputs[i] && !ord_sim_add_output(sim, output_kinds[i], given.outputs[i], error))
            return false;
    return true;
}

static bool run_to_end(OrdSim *sim, OrdError *error)
{
    bool stdout_taken = stdout_is_an_output();
    catch_interrupts(); /* until now Ctrl-C just ends the process, as there is nothing to keep */
    step_to_end(sim, isatty(STDERR_FILENO) && !(stdout_taken && isatty(STDOUT_FILENO)));
    bool written = ord_sim_finish(sim, error);
    (void)fputs(ord_sim_summary(sim), stdout_taken || !written ? stderr : stdout);
    return written;
}

/* --seed is one more override. */
static OrdScenario *load_with_overrides(const char *name, int seed, OrdError *error)
{
    int count = count_words((const char *const *)given.overrides);
    const char *overrides[count + 1];
    char seed_override[32];
    (void)snprintf(seed_override, sizeof seed_override, "seed=%d", seed);
    for (int i = 0; i <= count; i++)
        overrides[i] = i < count ? given.overrides[i] : seed_override;
    return ord_scenario_load(find_file(name, SOUGHT_SCENARIO), overrides,
                             count + (given.seed != NULL), error);
}

static int simulate(const char **files)
{
    int seed = 0, threads = 1;
    if (!option_whole("--seed", given.seed, 0, INT_MAX, &seed) ||
        !option_whole("--threads", given.threads, 1, MOST_THREADS, &threads))
        return EXIT_BAD_INPUT;
    OrdError error;
    OrdScenario *scenario = given.is_replay ? ord_scenario_load_recording(files[0], &error)
                                            : load_with_overrides(files[0], seed, &error);
    if (!scenario)
        return complain("%s", error.message);
    print_warnings(ord_scenario_warnings(scenario));
    OrdSim *sim = ord_sim_new(scenario, &error);
    int status = !sim || !set_up(sim, threads, &error) || !run_to_end(sim, &error)
                     ? complain("%s", error.message)
                 : ord_sim_passed(sim) ? EXIT_PASSED
                                       : EXIT_FAILED;
    ord_sim_free(sim);
    ord_scenario_free(scenario);
    return status;
}

int run_main(int argc, const char **argv)
{
    const struct poptOption options[] = {
        {"seed", 0, POPT_ARG_STRING, &given.seed, 0, "use this seed in place of the scenario's",
         "N"},
        {"set", 0, POPT_ARG_ARGV, &given.overrides, 0,
         "change a setting, as in 'robots.*.local_planner=dwa'; may be repeated", "PATH=VALUE"},
        {"record", 0, POPT_ARG_STRING, &given.outputs[RECORD], 0,
         "write a recording for orderly replay", "FILE"},
        {NULL, 0, POPT_ARG_INCLUDE_TABLE, shared_options, 0, NULL, NULL},
        POPT_AUTOHELP POPT_TABLEEND};
    return act_on_arguments(argc, argv, options, "SCENARIO [OPTION...]", ONE_FILE, simulate);
}

int replay_main(int argc, const char **argv)
{
    const struct poptOption options[] = {
        {NULL, 0, POPT_ARG_INCLUDE_TABLE, shared_options, 0, NULL, NULL},
        POPT_AUTOHELP POPT_TABLEEND};
    given.is_replay = true;
    return act_on_arguments(argc, argv, options, "RECORDING [OPTION...]", ONE_FILE, simulate);
}
