/* report.html as it is being written: HTML and SVG with no scripts, and nothing to fetch. */
#pragma once

#include "study/standings.h"

enum { COLOURS = 10 };

typedef struct Page {
    Text text;
    const Results *results;
    char *folder;          /* absolute */
    Standing *standings;   /* over all courses */
    int coloured[COLOURS]; /* the variants that are drawn: the best, in the suite's order */
    int coloured_count;
    char *map_key; /* of the last map drawn, which later figures may use again */
    int map_count;
    bool has_fleet; /* some case has shown its trips */
} Page;

/* With its colour, if it has one. */
void page_add_variant(Page *page, int variant);

/* A column's heading. `clock` marks it as depending on the machine. */
void page_add_heading(Page *page, const MeasureInfo *info, bool clock);

/* A cell with a measure's mean and its margin. */
void page_add_mean(Text *text, const Standing *standing, Measure measure);

/* The smallest fleet for the case that starts at that course, and what it rests on. */
void page_add_sizing(Page *page, int first_course);
extern const Measure sizing_columns[]; /* of its table, up to MEASURE_COUNT */

/* The trips of a case's courses against an empty floor, if it compares them. */
void page_add_fleet(Page *page, int first_course, int end_course);

/* That opens the run in the window. */
void page_add_command(Page *page, int run);

/* The paths, speeds and deviations of a course's first seed. */
void page_add_figures(Page *page, int course);

/* The floor and each drawn variant's path over it. `rows` are the rivals, by variant. */
void page_add_paths(Page *page, const Row *rows, int run);

/* A channel of the tracks against time. */
void page_add_chart(Page *page, const Row *rows, Channel channel, const char *title);

/* `place` turns a sample into the figure's coordinates. */
typedef Vec SamplePlacer(const void *context, const Sample *sample);
void page_add_tracks(Page *page, const Row *rows, SamplePlacer *place, const void *context);
