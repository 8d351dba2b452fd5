#include "api/handles.h"
#include "base/plain_locale.h"
#include "study/study.h"

#define NEEDS_DATA "it reads a public data set; name the folder that holds it with --data"

struct OrdSuite {
    Suite suite;
};

bool ord_is_suite(const char *path)
{
    IN_PLAIN_LOCALE;
    return is_suite_file(path);
}

OrdSuite *ord_suite_load(const char *path, const char *data, OrdError *error)
{
    IN_PLAIN_LOCALE;
    OrdSuite *handle = NEW(OrdSuite);
    if (!suite_load(&handle->suite, path, data, error)) {
        ord_suite_free(handle);
        return NULL;
    }
    if (handle->suite.lacks_data)
        text_printf(&handle->suite.log.warnings, "%s: " NEEDS_DATA "\n", path);
    return handle;
}

const char *ord_suite_warnings(const OrdSuite *suite)
{
    return text_string(&suite->suite.log.warnings);
}

void ord_suite_free(OrdSuite *suite)
{
    if (suite)
        suite_free(&suite->suite);
    free(suite);
}

static char *kept_if(bool done, Text *summary)
{
    if (done)
        return summary->items;
    text_free(summary);
    return NULL;
}

static bool check_runnable(const Suite *suite, Shard shard, OrdError *error)
{
    if (suite->lacks_data)
        return FAIL(error, "%s: cannot run it without its data", suite->path);
    return (shard.number >= 1 && shard.number <= shard.count && shard.count <= MOST_RUNS) ||
           FAIL(error, "there is no shard %d/%d; shards count from 1 to their number, at most %d",
                shard.number, shard.count, MOST_RUNS);
}

static bool check_def(const OrdBenchDef *def, OrdError *error)
{
    if (def->version != ORD_BENCH_VERSION)
        return FAIL(error,
                    "the OrdBenchDef's version is %d, and this Orderly takes %d; set .version = "
                    "ORD_BENCH_VERSION",
                    def->version, ORD_BENCH_VERSION);
    return def->out || FAIL(error, "the OrdBenchDef has no .out; name the folder for the results");
}

char *ord_suite_bench(const OrdSuite *suite, const OrdBenchDef *def, OrdError *error)
{
    IN_PLAIN_LOCALE;
    OrdError unwanted;
    if (!check_def(def, error))
        return NULL;
    Shard shard = def->shard_count ? (Shard){def->shard, def->shard_count} : (Shard){1, 1};
    BenchOptions options = {def->out, def->jobs, shard, def->restart, def->progress, def->context};
    Text summary = {0};
    return kept_if(check_runnable(&suite->suite, shard, error) &&
                       study_bench(&suite->suite, &options, &summary, error ? error : &unwanted),
                   &summary);
}

char *ord_merge_shards(const char *const *folders, int count, const char *out, OrdError *error)
{
    IN_PLAIN_LOCALE;
    Text summary = {0};
    return kept_if(study_merge(folders, count, out, &summary, error), &summary);
}
