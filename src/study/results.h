/* The rows of a study, or of one shard of it, and the folder that holds them. */
#pragma once

#include "study/layout.h"
#include "study/measures.h"

typedef struct Shard {
    int number, count; /* from 1 */
} Shard;

typedef struct Results {
    Layout layout;
    Shard shard;
    Row *rows; /* one for each run of the whole study */
} Results;

/* With no rows yet. Takes over `layout`. Free them whether or not this succeeds. */
bool results_open(Results *results, cJSON *layout, Shard shard, OrdError *error);
void results_free(Results *results);

int shard_of(int run, int shard_count);

static inline bool shard_holds(Shard shard, int run)
{
    return shard_of(run, shard.count) == shard.number;
}

/* How many runs the shard has, and how many of those have a row. */
int results_expected(const Results *results);
int results_done(const Results *results);

/* Those by which any run of these courses has measured its trips, highest first. Free the items. */
IntArray results_priorities(const Results *results, int first_course, int end_course);

/* Scores the rows, and writes results.csv and report.html. Adds a ranking for people to `summary`.
 */
bool results_publish(Results *results, const char *folder, Text *summary, OrdError *error);

/* Whether they can name the smallest fleet. */
static inline bool results_size_fleet(const Results *results)
{
    return results->shard.count == 1 && service_is_stated(&results->layout.service);
}

bool write_results_csv(const Results *results, const char *folder, OrdError *error);
bool write_service_csv(const Results *results, const char *folder, OrdError *error);
bool write_report_page(const Results *results, const char *folder, OrdError *error);
