/* The one way out: a file appears whole, by a rename, or not at all. */
#pragma once

#include "base/input_file.h"

#include <stdio.h>

typedef struct OutputFile {
    FILE *stream;
    char *path;
    char *temporary; /* NULL for standard output, devices and pipes, which are written in place */
    int failure;     /* the errno of the first write that failed */
} OutputFile;

/* "-" is standard output. A path that names a file in `inputs` is refused. */
bool output_open(OutputFile *file, const char *path, const LoadLog *inputs, OrdError *error);

void output_write(OutputFile *file, const void *bytes, int count);

/* Writes `text` and empties it. */
void output_drain(OutputFile *file, Text *text);

/* Puts the file in place and closes it, or discards it and says why. */
bool output_commit(OutputFile *file, OrdError *error);

/* Does nothing to a file that is not open. */
void output_discard(OutputFile *file);

bool output_same_place(const OutputFile *a, const OutputFile *b);
