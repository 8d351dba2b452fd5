/* A scenario's `expect` block, held against a report. */
#pragma once

#include "io/json.h"

bool expect_check_form(const cJSON *expect, OrdError *error);

/* Fails on the first path that the report lacks. */
bool expect_check_paths(const cJSON *expect, const cJSON *report, OrdError *error);

/* A list of {"path", "expected", "actual", "passed"}. All the paths must exist. */
cJSON *expect_results(const cJSON *expect, const cJSON *report);

/* Such as `tasks.done is 11, expected 12`. */
void expect_describe(Text *text, const cJSON *result);
