/* A suite's `cases`. Each becomes one or more courses. */
#pragma once

#include "study/draw_pairs.h"
#include "study/suite.h"

typedef enum DataSet { DATA_BARN, DATA_MRPB, DATA_MOVINGAI, DATA_NONE } DataSet;
typedef enum BarnWorlds { WORLDS_TEST, WORLDS_TUNING } BarnWorlds;

extern const char *const data_set_names[];

typedef struct Case {
    Suite *suite;
    const char *name;
    cJSON *scenario; /* what its courses start from */
    const cJSON *robot, *set;
    PairDraw draw;
    ClutterSettings clutter;
    TripDraw trips;
    bool against_empty_floor;
    int pair_count;
    NameIndex pair_names;

    DataSet data;
    BarnWorlds worlds;
    const char *file;
    int count;
} Case;

SettingReader read_cases;
extern const Form cases_form;

/* Keeps a const cJSON * to an object that is read later, as part of a scenario. */
SettingReader read_object;

/* The same for an object of a scenario's paths, each with a value. */
SettingReader read_set;

/* Takes over course.scenario, and lays the `robot` and `set` of the suite and the case over it. */
bool case_add_course(Case *source, SuiteCourse course, CourseName name, OrdError *error);

/* Adds the courses of the case's data set. */
bool case_add_data(Case *source, OrdError *error);
