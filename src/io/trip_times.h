/* The times of a trip log, which can be read only all together. */
#pragma once

#include "base/moment.h"

typedef enum TimeKind { TIME_NONE, TIME_SECONDS, TIME_CLOCK, TIME_DATE } TimeKind;

typedef struct LoggedTime {
    TimeKind kind;
    WrittenTime moment; /* for seconds, its clock */
} LoggedTime;

typedef struct TripTimes {
    LoggedTime request, deadline;
    double at;     /* seconds, from the run's start or else from midnight before the first trip */
    double within; /* INFINITY without a deadline */
} TripTimes;

/* A number of over 1e9 is a Unix time. */
bool parse_logged_time(const char *text, LoggedTime *time);

/* Which of day and month it takes to come first, if that is a guess and it matters; else NULL. */
const char *guessed_date_order(const TripTimes *trips, int count);

/* Spreadsheets hold a time as a number of days, which would be misread as seconds. */
bool look_like_spreadsheet_days(const TripTimes *trips, int count);

/* Works out `at` and `within`. On failure `*culprit` is the trip to blame. */
bool resolve_trip_times(TripTimes *trips, int count, int *culprit, OrdError *error);
