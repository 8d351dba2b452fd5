/* The one way in for files: paths, bytes, and text as people save it. */
#pragma once

#include "base/text.h"

/* What loading turns up besides the result. */
typedef struct LoadLog {
    Text warnings;       /* one a line */
    ARRAY(char *) files; /* every file read, so that no output overwrites one */
} LoadLog;

void load_log_free(LoadLog *log);

bool read_bytes(const char *path, Text *bytes, LoadLog *log, OrdError *error);

/* Gives UTF-8 with LF line ends and no BOM, from UTF-8, UTF-16, UTF-32 or Windows-1252. */
bool read_text(const char *path, Text *text, LoadLog *log, OrdError *error);

/* `path` as written inside `file`: relative to that file, with backslashes read as slashes. */
char *path_beside(const char *file, const char *path);

const char *path_base_name(const char *path);

/* On Linux or on Windows. */
bool path_is_absolute(const char *path);
