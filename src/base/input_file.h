/* The one way in for files: bytes, and text as people save it. */
#pragma once

#include "base/path.h"
#include "base/text.h"

enum { MOST_FILE_MEGABYTES = 512 };

/* What loading turns up besides the result. */
typedef struct LoadLog {
    Text warnings;       /* one a line */
    ARRAY(char *) files; /* every file read, so that no output overwrites one */
    bool reading_mask;   /* a zone's image need not look like a floor */
} LoadLog;

void load_log_free(LoadLog *log);

bool read_bytes(const char *path, Text *bytes, LoadLog *log, OrdError *error);

/* Gives UTF-8 with LF line ends and no BOM, from UTF-8, UTF-16, UTF-32 or Windows-1252. */
bool read_text(const char *path, Text *text, LoadLog *log, OrdError *error);

/* For a kind of file that has a lower limit. */
bool read_text_up_to(const char *path, int megabytes, Text *text, LoadLog *log, OrdError *error);
