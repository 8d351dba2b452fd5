/* The folder that a study writes to. */
#pragma once

#include "base/input_file.h"

#define JOURNAL_FILE "journal.jsonl"
#define RESULTS_FILE "results.csv"
#define SERVICE_FILE "service.csv"
#define REPORT_FILE "report.html"
#define RUNS_FOLDER "runs"

typedef struct FileName {
    char text[32];
} FileName;

/* The scenario of a run, within the folder. */
FileName run_file(int run);

/* Free the result. */
char *folder_path(const char *folder, const char *name);

/* Makes the folder, and keeps other studies out of it until the returned descriptor is closed; -1
 * if either fails. */
int folder_claim(const char *folder, OrdError *error);

/* Fails if any file that a study writes there is one of the inputs. */
bool folder_spares(const char *folder, int run_count, const LoadLog *inputs, OrdError *error);

bool folder_has(const char *folder, const char *name);
void folder_remove(const char *folder, const char *name);

/* Writes `text`, whole or not at all, and frees it. */
bool folder_write(const char *folder, const char *name, Text *text, OrdError *error);
