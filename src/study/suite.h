/* A suite file, read and checked: the scenario of each course, and what varies between runs. */
#pragma once

#include "study/clutter.h"
#include "study/draw_trips.h"
#include "study/layout.h"

enum { SUITE_FORMAT = 1 };

/* One map with one start and goal, or one whole scenario. */
typedef struct SuiteCourse {
    cJSON *scenario;
    int case_number;
    const Clutter *clutter;  /* or NULL */
    double reference_length; /* or NAN */
    TripDraw trips;
    bool barn_rules, against_empty_floor;
} SuiteCourse;

typedef struct Suite {
    char *path;
    const char *data; /* the folder of data sets, or NULL; only while loading */
    cJSON *json;
    LoadLog log;
    Layout layout;
    ARRAY(SuiteCourse) courses;
    ARRAY(Clutter *) clutters;
    double danger_distance;
    ServiceLevel service;
    bool lacks_data; /* some cases were left out for want of that folder */

    /* While loading. */
    const cJSON *robot, *set;
    cJSON *layout_json;
    NameIndex case_names;
    int case_count;
    double value_count; /* in the JSON of all courses */
} Suite;

extern const struct Form suite_form;

/* Free the suite whether or not this succeeds. One that lacks data has no layout. */
bool suite_load(Suite *suite, const char *path, const char *data, OrdError *error);
void suite_free(Suite *suite);

/* Whether a JSON file is meant as a suite rather than as a scenario. */
bool is_suite_file(const char *path);

/* Tries each course, and each value of each axis on each case, as a scenario. */
bool suite_check(Suite *suite, OrdError *error);

/* Of the suite, every file that it leads to, and this program. */
uint64_t suite_fingerprint(const Suite *suite);
