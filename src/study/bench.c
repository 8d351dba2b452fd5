#include "base/plain_locale.h"
#include "study/compose.h"
#include "study/folder.h"
#include "study/journal.h"
#include "study/study.h"
#include "study/trial.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

typedef struct Bench {
    const Suite *suite;
    const BenchOptions *options;
    pthread_mutex_t lock; /* over all that follows */
    Results results;
    int next_run, done, total;
    bool stopped, failed;
    OrdError *error;
} Bench;

static bool keep_going(void *context)
{
    Bench *bench = context;
    const BenchOptions *options = bench->options;
    (void)pthread_mutex_lock(&bench->lock);
    if (options->progress && !options->progress(options->context, bench->done, bench->total))
        bench->stopped = true;
    bool going = !bench->stopped && !bench->failed;
    (void)pthread_mutex_unlock(&bench->lock);
    return going;
}

/* -1 when none is left. */
static int take_run(Bench *bench)
{
    const Results *results = &bench->results;
    (void)pthread_mutex_lock(&bench->lock);
    int run = bench->next_run;
    while (run < results->layout.run_count &&
           (!shard_holds(results->shard, run) || results->rows[run].outcome))
        run++;
    bench->next_run = run + 1;
    (void)pthread_mutex_unlock(&bench->lock);
    return run < results->layout.run_count ? run : -1;
}

static void give_up(Bench *bench, const OrdError *error)
{
    (void)pthread_mutex_lock(&bench->lock);
    bench->failed = true;
    *bench->error = *error;
    (void)pthread_mutex_unlock(&bench->lock);
}

/* Nothing follows a failed write, so a torn line can only be the journal's last. */
static void keep_row(Bench *bench, int run, Row row)
{
    (void)pthread_mutex_lock(&bench->lock);
    bench->results.rows[run] = row;
    bench->failed =
        bench->failed || !journal_append(bench->options->folder, run, &row, bench->error);
    bench->done++;
    (void)pthread_mutex_unlock(&bench->lock);
}

static bool save_scenario(const char *folder, int run, const cJSON *scenario, OrdError *error)
{
    Text text = {0};
    json_print_indented(&text, scenario);
    text_add(&text, "\n");
    return folder_write(folder, run_file(run).text, &text, error);
}

static void do_run(Bench *bench, Runner *runner, int run)
{
    const Suite *suite = bench->suite;
    RunPlace place = layout_place(&suite->layout, run);
    OrdError error;
    cJSON *scenario;
    bool composed = compose_run(suite, run, &scenario, &error);
    Row row;
    if (!save_scenario(bench->options->folder, run, scenario, &error)) {
        cJSON_Delete(scenario);
        give_up(bench, &error);
    } else if (!composed) {
        cJSON_Delete(scenario);
        keep_row(bench, run, row_of_error(&error));
    } else if (runner_run(runner, suite, &suite->courses.items[place.course], scenario, &row)) {
        if (place.seed > 0) { /* the report draws the first seed's alone */
            free(row.track.items);
            row.track = (Track){0};
        }
        keep_row(bench, run, row);
    }
}

static void *work(void *context)
{
    IN_PLAIN_LOCALE;
    Bench *bench = context;
    Runner runner = {.keep_going = keep_going, .context = bench};
    for (int run; keep_going(bench) && (run = take_run(bench)) >= 0;)
        do_run(bench, &runner, run);
    runner_free(&runner);
    return NULL;
}

static bool check_resumable(const Bench *bench)
{
    const Results *kept = &bench->results;
    const BenchOptions *options = bench->options;
    if (strcmp(kept->layout.fingerprint, bench->suite->layout.fingerprint) != 0)
        return FAIL(bench->error,
                    "%s: its results are of another suite, or the suite, a file that it uses or "
                    "Orderly has changed since",
                    options->folder);
    return (kept->shard.number == options->shard.number &&
            kept->shard.count == options->shard.count) ||
           FAIL(bench->error, "%s: it holds shard %d/%d, not %d/%d", options->folder,
                kept->shard.number, kept->shard.count, options->shard.number, options->shard.count);
}

static bool open_results(Bench *bench)
{
    const BenchOptions *options = bench->options;
    if (options->restart) {
        folder_remove(options->folder, RESULTS_FILE);
        folder_remove(options->folder, SERVICE_FILE);
        folder_remove(options->folder, REPORT_FILE);
    }
    if (options->restart || !folder_has(options->folder, JOURNAL_FILE))
        return results_open(&bench->results, cJSON_Duplicate(bench->suite->layout.json, true),
                            options->shard, bench->error);
    if (journal_load(&bench->results, options->folder, bench->error) && check_resumable(bench))
        return true;
    OrdError cause = *bench->error;
    return FAIL(bench->error, "%s; choose another folder, or add --restart to replace its results",
                cause.message);
}

/* Those that this process may use, which under Slurm are not all. */
static int core_count(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores)
                                                           : (int)sysconf(_SC_NPROCESSORS_ONLN);
}

/* This thread works too, so the runs get done however few others can be started. */
static void work_on_threads(Bench *bench)
{
    int jobs = bench->options->jobs > 0 ? bench->options->jobs : core_count();
    int others = clamp_int(bench->total - bench->done, 1, jobs) - 1, started = 0;
    pthread_t *threads = NEW_ARRAY(pthread_t, others + 1);
    while (started < others && pthread_create(&threads[started], NULL, work, bench) == 0)
        started++;
    (void)work(bench);
    while (started > 0)
        (void)pthread_join(threads[--started], NULL);
    free(threads);
}

static bool run_the_rest(Bench *bench, Text *summary)
{
    bench->total = results_expected(&bench->results);
    bench->done = results_done(&bench->results);
    if (bench->done > 0)
        text_printf(summary, "Kept %d of %d runs from before\n", bench->done, bench->total);
    work_on_threads(bench);
    return !bench->failed &&
           (bench->done == bench->total ||
            FAIL(bench->error, "stopped after %d of %d runs; the same command goes on from there",
                 bench->done, bench->total));
}

bool study_bench(const Suite *suite, const BenchOptions *options, Text *summary, OrdError *error)
{
    if (!folder_spares(options->folder, suite->layout.run_count, &suite->log, error))
        return false;
    int claim = folder_claim(options->folder, error);
    if (claim < 0)
        return false;
    Bench bench = {suite, options, PTHREAD_MUTEX_INITIALIZER, .error = error};
    bool done = open_results(&bench) && journal_write(&bench.results, options->folder, error) &&
                run_the_rest(&bench, summary) &&
                results_publish(&bench.results, options->folder, summary, error);
    results_free(&bench.results);
    (void)close(claim);
    return done;
}
