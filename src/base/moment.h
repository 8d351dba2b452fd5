/* Clock times and dates as people and spreadsheets write them. */
#pragma once

#include "base/text.h"

#define SECONDS_IN_AN_HOUR 3600.0
#define SECONDS_IN_A_DAY 86400.0

typedef enum DateOrder { DAY_FIRST, MONTH_FIRST, DATE_ORDERS } DateOrder;

typedef struct WrittenTime {
    bool has_date;
    double clock;             /* seconds since midnight */
    double days[DATE_ORDERS]; /* since 1970, by each reading of 3/4/2024; NAN if it is no date */
} WrittenTime;

/* "7:30", "07:30:15.5" or "7:30 pm". The hours may go past 24. */
bool parse_clock(const char *text, double *seconds);

/* A clock time, a date, or a date and then a clock time. A time zone after it is passed over. */
bool parse_moment(const char *text, WrittenTime *moment);

/* As 07:30:15, which parse_clock reads back to a thousandth of a second. */
void text_add_clock(Text *text, double seconds);
