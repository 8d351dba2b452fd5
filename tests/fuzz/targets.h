/* Each target puts its input in place of one file of the small project in tests/fuzz/project, and
 * opens what leads to that file. All of it happens in a copy, in the working directory. */
#pragma once

#include "base/text.h"

typedef struct FuzzTarget {
    const char *name, *file;
    bool (*open)(const char *path, OrdError *error);
    const char *opened; /* NULL for the file itself */
} FuzzTarget;

/* The last has no name. */
extern const FuzzTarget fuzz_targets[];

/* Copies the project here, and adds the recording and the journal that it gives. */
void fuzz_lay_out_project(void);

Text fuzz_read(const char *path);

/* Whether the input was accepted. Aborts on a refusal with no message. */
bool fuzz_try(const FuzzTarget *target, const void *input, size_t size);
