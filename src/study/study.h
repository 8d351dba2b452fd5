/* Running a suite, and joining its shards. Both add a few lines for people to `summary`. */
#pragma once

#include "study/results.h"
#include "study/suite.h"

typedef struct BenchOptions {
    const char *folder;
    int jobs; /* 0 for every core */
    Shard shard;
    bool restart;
    bool (*progress)(void *context, int done, int total); /* may be NULL; false stops the study */
    void *context;
} BenchOptions;

bool study_bench(const Suite *suite, const BenchOptions *options, Text *summary, OrdError *error);

bool study_merge(const char *const *shards, int count, const char *folder, Text *summary,
                 OrdError *error);
