/* Keeping `expect` true of a scenario that is being changed. Both work in place. */
#pragma once

#include "io/json.h"

void expect_rename_robot(cJSON *root, const char *old, const char *name);

/* Takes out the paths under `group`, or under `group`.`name`. */
void expect_drop(cJSON *root, const char *group, const char *name);
