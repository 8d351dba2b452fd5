/* orderly bench and orderly merge. */
#include "cli/cli.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

enum { MOST_JOBS = 1024, MOST_SHARDS = 1000000, BAR_WIDTH = 30 };

static struct {
    char *out, *jobs, *shard, *data;
    int restart;
} given;

typedef struct Progress {
    bool visible;
    int done_before; /* negative until the first report */
    double started, shown_at;
} Progress;

static void draw_bar(const Progress *progress, int done, int total)
{
    char bar[BAR_WIDTH + 1] = {0};
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i * total < done * BAR_WIDTH ? '#' : '.';
    (void)fprintf(stderr, "\r[%s] %d of %d runs", bar, done, total);
    if (done > progress->done_before) {
        double pace = (progress->shown_at - progress->started) / (done - progress->done_before);
        long left = lround(ceil(pace * (total - done)));
        (void)fprintf(stderr, ", about %ld:%02ld:%02ld left", left / 3600, left / 60 % 60,
                      left % 60);
    }
    (void)fputs("\033[K", stderr);
}

static bool on_progress(void *context, int done, int total)
{
    Progress *progress = context;
    double now = seconds_now();
    if (progress->done_before < 0)
        *progress = (Progress){progress->visible, done, now, -INFINITY};
    if (progress->visible && now > progress->shown_at + PROGRESS_INTERVAL) {
        progress->shown_at = now;
        draw_bar(progress, done, total);
    }
    return !was_interrupted();
}

static int run_suite(const char *path, OrdBenchDef def)
{
    OrdError error;
    OrdSuite *suite = ord_suite_load(path, given.data, &error);
    if (!suite)
        return complain("%s", error.message);
    print_warnings(ord_suite_warnings(suite));
    catch_interrupts();
    Progress progress = {.visible = isatty(STDERR_FILENO), .done_before = -1};
    def.progress = on_progress;
    def.context = &progress;
    char *summary = ord_suite_bench(suite, &def, &error);
    if (progress.visible)
        (void)fputs("\r\033[K", stderr);
    ord_suite_free(suite);
    return conclude(summary, &error);
}

static bool has_out(void)
{
    if (!given.out)
        (void)complain("--out is missing; name the folder for the results");
    return given.out != NULL;
}

static bool read_shard(OrdBenchDef *def)
{
    if (!given.shard)
        return true;
    char *slash = strchr(given.shard, '/');
    if (!slash) {
        (void)complain("--shard: \"%s\" is not I/N, such as 1/4", given.shard);
        return false;
    }
    *slash = '\0';
    return option_whole("--shard", slash + 1, 1, MOST_SHARDS, &def->shard_count) &&
           option_whole("--shard", given.shard, 1, def->shard_count, &def->shard);
}

static int bench(const char **files)
{
    OrdBenchDef def = {.version = ORD_BENCH_VERSION, .out = given.out, .restart = given.restart};
    if (!has_out() || !read_shard(&def) ||
        (given.jobs && !option_whole("--jobs", given.jobs, 1, MOST_JOBS, &def.jobs)))
        return EXIT_BAD_INPUT;
    return run_suite(find_file(files[0], SOUGHT_SUITE), def);
}

int bench_main(int argc, const char **argv)
{
    const struct poptOption options[] = {
        {"out", 0, POPT_ARG_STRING, &given.out, 0,
         "the folder for results.csv and report.html; runs that it holds are kept", "DIR"},
        {"jobs", 0, POPT_ARG_STRING, &given.jobs, 0, "runs at a time (default: one a core)", "N"},
        {"shard", 0, POPT_ARG_STRING, &given.shard, 0, "run only part I of N, counted from 1",
         "I/N"},
        {"data", 0, POPT_ARG_STRING, &given.data, 0, "the folder of public data sets", "DIR"},
        {"restart", 0, POPT_ARG_NONE, &given.restart, 0, "discard the runs that the folder holds",
         NULL},
        PLUGIN_OPTION,
        POPT_AUTOHELP POPT_TABLEEND};
    return act_on_arguments(argc, argv, options, "SUITE --out DIR [OPTION...]", ONE_FILE, bench);
}

static int merge(const char **folders)
{
    OrdError error;
    if (!has_out())
        return EXIT_BAD_INPUT;
    return conclude(ord_merge_shards(folders, count_words(folders), given.out, &error), &error);
}

int merge_main(int argc, const char **argv)
{
    const struct poptOption options[] = {
        {"out", 0, POPT_ARG_STRING, &given.out, 0, "the folder for the whole results", "DIR"},
        POPT_AUTOHELP POPT_TABLEEND};
    return act_on_arguments(argc, argv, options, "DIR... --out DIR", ONE_FILE_OR_MORE, merge);
}
