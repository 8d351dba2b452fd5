/* The one way out: a file appears whole, by a rename, or not at all. Until then it has no name,
 * where the file system allows that, so a kill leaves nothing behind. */
#pragma once

#include "base/input_file.h"

#include <stdio.h>
#include <sys/types.h>

/* Zeroed is not open. */
typedef struct OutputFile {
    FILE *stream;
    char *path;
    bool is_renamed; /* into place; standard output, devices and pipes are written in place */
    char *temporary; /* the name that it has meanwhile, if any */
    bool shows_partial;
    dev_t device; /* with `inode`, what was there when it was opened; 0 for nothing that matters */
    ino_t inode;
    int failure; /* the errno of the first write that failed */
} OutputFile;

/* Makes a file an input of all that this process does, as loaded code is. */
void output_never_replace(const char *path);

/* Fails if `path` names an input, by any link. */
bool output_check_path(const char *path, const LoadLog *inputs, OrdError *error);

/* "-" is standard output. A path that names an input is refused. */
bool output_open(OutputFile *file, const char *path, const LoadLog *inputs, OrdError *error);

bool output_same_place(const OutputFile *a, const OutputFile *b);

/* Gives the unfinished file a name such as night.partial.rec, under which it outlives a kill. */
void output_show_partial(OutputFile *file);

/* If it would replace anything, it goes to such a name instead. True if so. */
bool output_step_aside(OutputFile *file);

void output_write(OutputFile *file, const void *bytes, int count);

/* Writes `text` and empties it. */
void output_drain(OutputFile *file, Text *text);

void output_flush(OutputFile *file);

/* Puts the file in place and closes it, or discards it and says why. */
bool output_commit(OutputFile *file, OrdError *error);

/* The same for a file and one that it refers to, which need not be open. Neither is put in place
 * until both are written. */
bool output_commit_pair(OutputFile *file, OutputFile *companion, OrdError *error);

/* Does nothing to a file that is not open. */
void output_discard(OutputFile *file);

/* A whole file at once. */
bool save_text(const Text *text, const char *path, const LoadLog *inputs, OrdError *error);
