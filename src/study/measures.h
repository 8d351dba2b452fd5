/* What is measured of each run. One table drives the journal, results.csv and the report. */
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

typedef enum Measure {
    MEASURE_SUCCESS,
    MEASURE_COLLISIONS,
    MEASURE_DEADLOCKS,
    MEASURE_TASKS_DONE,
    MEASURE_RECOVERIES,
    MEASURE_DURATION,
    MEASURE_PATH_LENGTH,
    MEASURE_REFERENCE_LENGTH,
    MEASURE_MEAN_SPEED,
    MEASURE_TOP_SPEED,
    MEASURE_PATH_OSCILLATION,
    MEASURE_VELOCITY_OSCILLATION,
    MEASURE_DEVIATION,
    MEASURE_LEAST_CLEARANCE,
    MEASURE_TIME_IN_DANGER,
    MEASURE_PATH_SMOOTHNESS,
    MEASURE_VELOCITY_SMOOTHNESS,
    MEASURE_BARN_SCORE,
    MEASURE_SCORE, /* from here to MEASURE_GLOBAL_P99, they depend on the clock */
    MEASURE_RATE,
    MEASURE_LOCAL_MEDIAN,
    MEASURE_LOCAL_P99,
    MEASURE_GLOBAL_MEDIAN,
    MEASURE_GLOBAL_P99,
    MEASURE_TRIPS_PER_HOUR,
    MEASURE_SECONDS_WAITED,
    MEASURE_TRIPS_JUDGED,
    MEASURE_ON_TIME,
    MEASURE_UNFINISHED,
    MEASURE_MISSED_DEADLINES,
    MEASURE_WAIT_MEDIAN,
    MEASURE_WAIT_P95,
    MEASURE_DELIVERY_MEDIAN,
    MEASURE_DELIVERY_P95,
    MEASURE_BUSY,
    MEASURE_LIFT_WAIT_P95,
    MEASURE_ENERGY,
    MEASURE_FLAT_BATTERIES,
    MEASURE_COUNT
} Measure;

/* Of the trips of one priority, against the same trips on an empty floor. */
typedef enum TripMeasure {
    TRIP_COMPARED,
    TRIP_UNFINISHED,
    TRIP_METRES,
    TRIP_METRES_ALONE,
    TRIP_DETOUR,
    TRIP_SECONDS,
    TRIP_SECONDS_ALONE,
    TRIP_DELAY,
    TRIP_MEAN_DELAY,
    TRIP_MEASURE_COUNT
} TripMeasure;

typedef struct MeasureInfo {
    const char *column, *title, *unit, *help;
    int decimals;
    bool counts_failures; /* otherwise its means are of the runs that succeeded */
} MeasureInfo;

extern const MeasureInfo measures[MEASURE_COUNT];
extern const MeasureInfo trip_measures[TRIP_MEASURE_COUNT];

static inline bool depends_on_clock(Measure measure)
{
    return measure >= MEASURE_SCORE && measure <= MEASURE_GLOBAL_P99;
}

typedef enum Channel {
    TRACK_TIME,
    TRACK_X,
    TRACK_Y,
    TRACK_SPEED,
    TRACK_DEVIATION,
    CHANNELS
} Channel;

typedef struct Sample {
    double values[CHANNELS];
} Sample;

typedef ARRAY(Sample) Track;

typedef struct PriorityRow {
    int priority;
    double values[TRIP_MEASURE_COUNT];
} PriorityRow;

/* The result of one run. Its strings are its own. */
typedef struct Row {
    char *outcome; /* NULL until it has run */
    char *hash, *global_planner, *local_planner;
    double values[MEASURE_COUNT];  /* NAN where there is none */
    Track track;                   /* of the first robot, thinned */
    ARRAY(PriorityRow) priorities; /* empty unless its case compares with an empty floor */
} Row;

Row row_new(void);
void row_free(Row *row);

/* NAN where there is none. */
double row_trip_value(const Row *row, int priority, TripMeasure measure);

/* As the journal holds them, so that resuming or merging changes no figure. */
void round_as_kept(double *values, int count);

static inline bool row_succeeded(const Row *row)
{
    return row->values[MEASURE_SUCCESS] == 1;
}
