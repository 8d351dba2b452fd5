/* A scenario's `expect` block, held against a report. */
#pragma once

#include "io/json.h"

/* A path's first and last steps are the report's own keys, which are in lower case. What lies
 * between may be a name, and is left as it is. */
void expect_respell_path(char *path);

/* Every path, and the keywords that a status or a reason is held against. */
void expect_respell(cJSON *expect);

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
