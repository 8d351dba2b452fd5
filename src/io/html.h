/* The parts of a run's page. Its figures are read from the report's own entries. */
#pragma once

#include "io/markup.h"
#include "io/report_parts.h"
#include "sim/usage.h"

enum { MOST_ROBOTS_SHOWN = 200 };

extern const char *const activity_titles[ACTIVITY_COUNT];

/* As 4:05 or 1:04:05, to the nearest second. */
void html_add_duration(Text *text, double seconds);

/* Each adds a section, or nothing if the run has nothing for it. */
void html_add_headlines(Text *text, const Run *run);
void html_add_service(Text *text, const Sim *sim);
void html_add_lifts(Text *text, const Run *run);
void html_add_robots(Text *text, const Sim *sim);
void html_add_congestion(Text *text, const Sim *sim);

/* What each robot did, in slices of time that double whenever there would be too many. */
typedef struct Timeline Timeline;

Timeline *timeline_new(const Sim *sim);
void timeline_free(Timeline *timeline);

/* After each step. */
void timeline_step(Timeline *timeline, const Sim *sim);

/* Drains the output's text on the way. */
void html_add_timeline(Output *output, const Timeline *timeline, const Sim *sim);
