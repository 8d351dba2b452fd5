#include "io/trip_times.h"

#include "base/geometry.h"

#define FIRST_UNIX_TIME 1e9
#define LONGEST_LOG 3e7

bool parse_logged_time(const char *text, LoggedTime *time)
{
    double number;
    if (!parse_number(text, &number)) {
        bool parsed = parse_moment(text, &time->moment);
        time->kind = time->moment.has_date ? TIME_DATE : TIME_CLOCK;
        return parsed;
    }
    double days = floor(number / SECONDS_IN_A_DAY);
    if (number < FIRST_UNIX_TIME)
        *time = (LoggedTime){TIME_SECONDS, {.clock = number}};
    else
        *time = (LoggedTime){TIME_DATE, {true, number - days * SECONDS_IN_A_DAY, {days, days}}};
    return number >= 0;
}

typedef struct Span {
    double first, last; /* days */
    int misfit;         /* the first trip that is no date in this order, or -1 */
} Span;

static Span span_of(const TripTimes *trips, int count, DateOrder order)
{
    Span span = {INFINITY, -INFINITY, -1};
    for (int i = 0; i < count && span.misfit < 0; i++) {
        double day = trips[i].request.moment.days[order],
               due = trips[i].deadline.moment.days[order];
        span = (Span){lesser(span.first, day), greater(span.last, greater(day, due)),
                      isnan(day) || isnan(due) ? i : -1};
    }
    return span;
}

/* Where every date reads both ways, the reading that spans the fewer days is meant. */
static bool choose_order(const TripTimes *trips, int count, DateOrder *order, int *culprit,
                         OrdError *error)
{
    Span day = span_of(trips, count, DAY_FIRST), month = span_of(trips, count, MONTH_FIRST);
    bool shorter = month.misfit < 0 && month.last - month.first < day.last - day.first;
    *order = day.misfit >= 0 || shorter ? MONTH_FIRST : DAY_FIRST;
    *culprit = greater_int(day.misfit, month.misfit);
    return day.misfit < 0 || month.misfit < 0 ||
           FAIL(error,
                "some dates have the day first and some the month; write them as 2024-03-21");
}

const char *guessed_date_order(const TripTimes *trips, int count)
{
    Span day = span_of(trips, count, DAY_FIRST), month = span_of(trips, count, MONTH_FIRST);
    double longer = month.last - month.first - (day.last - day.first);
    if (count == 0 || day.misfit >= 0 || month.misfit >= 0 || longer == 0)
        return NULL;
    return longer < 0 ? "month" : "day";
}

/* In a log that is otherwise in order, give or take an hour, a drop of over half a day is midnight.
 */
static bool runs_past_midnight(const TripTimes *trips, int count)
{
    for (int i = 1; i < count; i++) {
        double drop = trips[i - 1].request.moment.clock - trips[i].request.moment.clock;
        if (drop > SECONDS_IN_AN_HOUR && drop <= SECONDS_IN_A_DAY / 2)
            return false;
    }
    return true;
}

static double time_to_deadline(const TripTimes *trip, DateOrder order)
{
    const WrittenTime *request = &trip->request.moment, *due = &trip->deadline.moment;
    double later = due->clock - request->clock;
    if (trip->deadline.kind == TIME_NONE)
        return INFINITY;
    if (trip->deadline.kind == TIME_DATE)
        return later + (due->days[order] - request->days[order]) * SECONDS_IN_A_DAY;
    return later < 0 && trip->deadline.kind == TIME_CLOCK ? later + SECONDS_IN_A_DAY : later;
}

bool look_like_spreadsheet_days(const TripTimes *trips, int count)
{
    const double year_2000 = 36526, year_2100 = 73051;
    double least = INFINITY, most = 0;
    bool fine = false;
    for (int i = 0; i < count && trips[i].request.kind == TIME_SECONDS; i++) {
        double number = trips[i].request.moment.clock;
        least = lesser(least, number);
        most = greater(most, number);
        fine |= fabs(remainder(number, 0.1)) > 1e-6;
    }
    return fine && (most < 1 || (least >= year_2000 && most < year_2100 && most - least < 400));
}

static bool check_kinds(const TripTimes *trips, int count, int *culprit, OrdError *error)
{
    static const char *const kinds[] = {"", "in seconds", "a clock time", "a date"};
    TimeKind kind = trips[0].request.kind;
    for (*culprit = 0; *culprit < count; ++*culprit) {
        TimeKind own = trips[*culprit].request.kind, due = trips[*culprit].deadline.kind;
        if (own != kind)
            return FAIL(error, "this time is %s, and the first is %s; write them all one way",
                        kinds[own], kinds[kind]);
        if (due != TIME_NONE && due != kind && !(due == TIME_CLOCK && kind == TIME_DATE))
            return FAIL(error,
                        "the deadline is %s, and the time is %s; write both one way, or head a "
                        "column of durations \"within\"",
                        kinds[due], kinds[kind]);
    }
    return true;
}

bool resolve_trip_times(TripTimes *trips, int count, int *culprit, OrdError *error)
{
    DateOrder order = DAY_FIRST;
    if (count == 0)
        return true;
    if (!check_kinds(trips, count, culprit, error) ||
        !choose_order(trips, count, &order, culprit, error))
        return false;
    bool rolls = trips[0].request.kind == TIME_CLOCK && runs_past_midnight(trips, count);
    double first_day = span_of(trips, count, order).first, midnights = 0;
    for (*culprit = 0; *culprit < count; ++*culprit) {
        TripTimes *trip = &trips[*culprit];
        const WrittenTime *request = &trip->request.moment;
        double drop = *culprit > 0 ? trip[-1].request.moment.clock - request->clock : 0;
        midnights += rolls && drop > SECONDS_IN_A_DAY / 2;
        midnights -= midnights > 0 && drop < SECONDS_IN_AN_HOUR - SECONDS_IN_A_DAY;
        trip->at =
            request->clock + (request->days[order] - first_day + midnights) * SECONDS_IN_A_DAY;
        trip->within = time_to_deadline(trip, order);
        if (trip->within < 0)
            return FAIL(error, "the deadline comes before the request");
        if (trip->at > LONGEST_LOG)
            return FAIL(error,
                        "this is about a year or more after the log's start; check the time, "
                        "or split the log");
    }
    return true;
}
