/* A scenario's `expect` block, held against a report. */
#pragma once

#include "io/json.h"

bool expect_check_form(const cJSON *expect, OrdError *error);

/* What is left of a path after its first key, if that is `key`; otherwise NULL. */
const char *path_after(const char *path, const char *key);

/* NULL if there is nothing at that path, such as "robot.ada.pose.0". */
const cJSON *find_path(const cJSON *node, const char *path);

/* Says what may have been meant by a path that the report lacks. */
void expect_explain_missing(const cJSON *report, const char *path, OrdError *error);

/* {"path", "expected", "actual", "passed"}. A path that the report lacks has not passed. */
cJSON *expect_result(const cJSON *wanted, const cJSON *report);

/* Such as `tasks.done is 11, expected 12`. */
void expect_describe(Text *text, const cJSON *result);
