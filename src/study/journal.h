/* A study's memory: a line of JSON for its layout, then one for each run as it ends. It is all that
 * resuming and merging need. */
#pragma once

#include "study/results.h"

/* A last line that a kill cut short is left out. Free the results whether or not this succeeds. */
bool journal_load(Results *results, const char *folder, OrdError *error);

bool journal_write(const Results *results, const char *folder, OrdError *error);

/* To the journal that is there. */
bool journal_append(const char *folder, int run, const Row *row, OrdError *error);
