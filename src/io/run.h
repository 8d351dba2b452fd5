/* A run as its outputs see it. */
#pragma once

#include "base/output_file.h"
#include "io/document.h"
#include "sim/sim.h"

typedef struct Timing {
    double cpu_seconds, wall_seconds, load_seconds;
} Timing;

typedef struct Run {
    const Document *document;
    Sim *sim;
    Timing timing;
    Text fault;    /* why it cannot pass, whatever was expected; empty if there is no such reason */
    cJSON *report; /* once it is over */
} Run;

typedef struct Output {
    const struct OutputFormat *format;
    OutputFile file;
    OutputFile companion; /* a file that the first refers to, if the format opens one */
    Text text;            /* what a format adds here is written after each call */
    void *state;          /* the format's own */
} Output;

/* Any of the functions may be NULL. */
typedef struct OutputFormat {
    const char *name;
    bool (*begin)(Output *output, const Run *run, OrdError *error);
    void (*step)(Output *output, const Run *run);
    void (*end)(Output *output, const Run *run);
    void (*release)(void *state);
} OutputFormat;

extern const OutputFormat report_format, trace_format, events_format, junit_format, picture_format,
    recording_format, html_format, mcap_format, map_format;

/* For a run that takes commands. It is written whole at the end, since its first line holds the
 * commands. */
extern const OutputFormat live_recording_format;

/* The report of the run so far. Its `checks` are those of `expect`, or else the usual ones. Its
 * `task`, `robot` and other long parts are empty. */
cJSON *report_build(const Run *run);

/* The whole of such a report. With a file, the text is drained into it on the way. */
void report_print(Text *text, const Run *run, const cJSON *report, OutputFile *file);

/* Whether the report will have every path that `expect` names. */
bool report_check_expect(const Run *run, OrdError *error);

/* A few lines for people, from the finished report. */
void summary_write(Text *text, const Run *run);

static inline bool run_passed(const Run *run)
{
    return cJSON_IsTrue(cJSON_GetObjectItem(run->report, "passed"));
}
