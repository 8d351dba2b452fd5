/* The lines that read_text would give. A file that needs no mending is read a line at a time, so
 * its length costs no memory. */
#pragma once

#include "base/input_file.h"

#include <stdio.h>

typedef struct LineReader {
    FILE *file; /* NULL when the whole text is in memory */
    Text text;  /* all of it, or the last line */
    char *rest;
    int number; /* of the last line given */
} LineReader;

/* Close it whether or not this succeeds. */
bool lines_open(LineReader *reader, const char *path, LoadLog *log, OrdError *error);

/* The next line that is not blank, which lasts until the next call; NULL after the last. */
char *lines_next(LineReader *reader);

void lines_close(LineReader *reader);
