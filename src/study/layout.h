/* What a study's runs are: every course, with every seed, by every variant. A variant is one value
 * from each axis. Runs are numbered in that order, so rivals lie side by side. */
#pragma once

#include "study/service_level.h"

enum { MOST_RUNS = 1000000 };

#define GLOBAL_PLANNER_PATH "robots.*.global_planner"
#define LOCAL_PLANNER_PATH "robots.*.local_planner"

typedef struct CourseName {
    const char *group, *pair; /* the group is the case, or a data set's scene */
} CourseName;

typedef struct Axis {
    const char *path;
    const cJSON *values;
    int count;
} Axis;

typedef struct Layout {
    cJSON *json; /* as the journal holds it; the strings live here */
    const char *title;
    const char *fingerprint; /* of all that the results depend on */
    ARRAY(CourseName) courses;
    ARRAY(Axis) axes;
    IntArray seeds;
    int variant_count, run_count;
    ServiceLevel service;
    int size_axis; /* the one that a stated service level names */
} Layout;

typedef struct RunPlace {
    int course, seed, variant; /* each an index */
} RunPlace;

/* Takes over `json`. Free the layout whether or not this succeeds. */
bool layout_read(Layout *layout, cJSON *json, OrdError *error);
void layout_free(Layout *layout);

RunPlace layout_place(const Layout *layout, int run);
int layout_run(const Layout *layout, RunPlace place);

/* The course after the last of the case that starts at `first`. */
int layout_end_of_case(const Layout *layout, int first);

/* How many variants lie from one value of the axis to the next. */
int layout_stride(const Layout *layout, int axis);

const cJSON *layout_value(const Layout *layout, int variant, int axis);
bool axis_is_planner(const Axis *axis);

/* Text as it is, and anything else as JSON. */
void add_value_text(Text *text, const cJSON *value);

/* Such as "astar, dwa, robots.0.max_speed=0.5". */
void add_variant_name(Text *text, const Layout *layout, int variant);
void add_variant_name_without(Text *text, const Layout *layout, int variant, int axis);
