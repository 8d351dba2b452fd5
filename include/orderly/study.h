/* Many runs at once: comparing planners and sweeping parameters. */
#ifndef ORDERLY_STUDY_H
#define ORDERLY_STUDY_H

#include <orderly/error.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct OrdSuite OrdSuite;

#define ORD_BENCH_VERSION 1

/* With only `version` and `out` set, it runs the whole suite on every core. */
typedef struct OrdBenchDef {
    int version;     /* ORD_BENCH_VERSION */
    const char *out; /* the folder; runs that it holds already are kept */
    bool restart;    /* discards them instead */
    int jobs;
    int shard, shard_count; /* from 1 */
    /* Called often, by one thread at a time, and first before any run. False stops the study. */
    bool (*progress)(void *context, int done, int total);
    void *context;
} OrdBenchDef;

/* Whether a JSON file is meant as a suite rather than as a scenario. */
bool ord_is_suite(const char *path);

/* The JSON Schema of a "scenario" or a "suite", which the caller frees. */
char *ord_schema(const char *kind, OrdError *error);

/* `data` is the folder of public data sets, or NULL. Without it, a suite that needs one loads with
 * a warning, and will not run. */
OrdSuite *ord_suite_load(const char *path, const char *data, OrdError *error);

/* One a line; empty when there are none. */
const char *ord_suite_warnings(const OrdSuite *suite);

void ord_suite_free(OrdSuite *suite);

/* Both write results.csv and report.html, and return a few lines for people, which the caller
 * frees. Runs that fail are results, not errors. */
char *ord_suite_bench(const OrdSuite *suite, const OrdBenchDef *def, OrdError *error);
char *ord_merge_shards(const char *const *folders, int count, const char *out, OrdError *error);

#ifdef __cplusplus
}
#endif

#endif
