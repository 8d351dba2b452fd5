/* One run of a study, from its scenario to its row. */
#pragma once

#include "sim/site.h"
#include "study/measures.h"
#include "study/suite.h"

/* One thread's. Building a site can cost more than a run on it, so the last one is kept. */
typedef struct Runner {
    bool (*keep_going)(void *context);
    void *context;
    Document document; /* the last run's, whose maps the site is of */
    Site site;
} Runner;

/* Takes over `scenario`. False, and no row, if it was told to stop. */
bool runner_run(Runner *runner, const Suite *suite, const SuiteCourse *course, cJSON *scenario,
                Row *row);
void runner_free(Runner *runner);

/* The row of a run that could not be set up. */
Row row_of_error(const OrdError *error);
