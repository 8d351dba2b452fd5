/* Paths as people write them inside files, on Linux or on Windows. */
#pragma once

#include <stdbool.h>

/* `path` as written inside `file`: relative to that file, with backslashes read as slashes. If
 * nothing is there, it is the one file that differs only in letter case or outer blanks. */
char *path_beside(const char *file, const char *path);

const char *path_base_name(const char *path);

bool path_is_absolute(const char *path);

/* What to add to "No such file" about this path; often nothing. */
const char *path_advice(const char *path);
