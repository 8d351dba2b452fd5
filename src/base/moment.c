#include "base/moment.h"

#include <ctype.h>
#include <math.h>

enum { MOST_DIGITS = 6 };

/* Returns how many digits it read. */
static int read_digits(const char **at, int *number)
{
    int count = 0;
    for (*number = 0; isdigit((unsigned char)**at) && count < MOST_DIGITS; count++)
        *number = *number * 10 + *(*at)++ - '0';
    return count;
}

static bool skip(const char **at, const char *word)
{
    bool found = starts_with_ignoring_case(*at, word);
    *at += found ? strlen(word) : 0;
    return found;
}

/* Spreadsheets put a no-break space, wide or narrow, before AM and PM. */
static void skip_blanks(const char **at)
{
    while (skip(at, " ") || skip(at, "\xc2\xa0") || skip(at, "\xe2\x80\xaf"))
        continue;
}

static double read_fraction(const char **at)
{
    double fraction = 0, unit = 1;
    if ((**at != '.' && **at != ',') || !isdigit((unsigned char)(*at)[1]))
        return 0;
    for (++*at; isdigit((unsigned char)**at); ++*at) {
        unit /= 10;
        fraction += (**at - '0') * unit;
    }
    return fraction;
}

static bool read_clock(const char **at, double *seconds)
{
    int hour, minute, second = 0;
    if (!read_digits(at, &hour) || !skip(at, ":") || read_digits(at, &minute) != 2)
        return false;
    bool has_seconds = skip(at, ":");
    if ((has_seconds && read_digits(at, &second) != 2) || minute > 59 || second > 59)
        return false;
    double fraction = has_seconds ? read_fraction(at) : 0;
    skip_blanks(at);
    bool morning = skip(at, "am") || skip(at, "a.m."), evening = skip(at, "pm") || skip(at, "p.m.");
    if ((morning || evening) && (hour < 1 || hour > 12 || morning == evening))
        return false;
    hour = morning || evening ? hour % 12 + 12 * evening : hour;
    *seconds = hour * SECONDS_IN_AN_HOUR + minute * 60 + second + fraction;
    return true;
}

bool parse_clock(const char *text, double *seconds)
{
    return read_clock(&text, seconds) && !*text;
}

static double days_since_1970(int year, int month, int day)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if (month < 1 || month > 12 || day < 1 || day > lengths[month - 1] + (leap && month == 2))
        return NAN;
    int before = year - 1, days = before * 365 + before / 4 - before / 100 + before / 400 - 719162;
    for (int i = 1; i < month; i++)
        days += lengths[i - 1] + (leap && i == 2);
    return days + day - 1;
}

typedef struct DatePart {
    int number, digits; /* no digits for a month's name */
} DatePart;

static bool read_date_part(const char **at, DatePart *part)
{
    static const char *const months[] = {"jan", "feb", "mar", "apr", "may", "jun",
                                         "jul", "aug", "sep", "oct", "nov", "dec"};
    part->digits = read_digits(at, &part->number);
    for (int i = 0; i < COUNT_OF(months) && part->digits == 0; i++) {
        if (!skip(at, months[i]))
            continue;
        while (isalpha((unsigned char)**at))
            ++*at;
        part->number = i + 1;
        return true;
    }
    return part->digits > 0 && part->digits <= 4;
}

/* Only numbers between slashes or dashes, with the year last, can be read both ways. */
static bool read_date(const char **at, double days[DATE_ORDERS])
{
    DatePart parts[3];
    bool dotted = false;
    for (int i = 0; i < 3; i++) {
        size_t gap = i > 0 ? strspn(*at, "-/., ") : 0;
        dotted |= gap > 0 && **at == '.';
        *at += gap;
        if (!read_date_part(at, &parts[i]))
            return false;
    }
    int a = parts[0].number, b = parts[1].number, year = parts[2].number;
    year += parts[2].digits <= 2 ? 2000 : 0;
    days[DAY_FIRST] = days_since_1970(year, b, a);
    days[MONTH_FIRST] = days_since_1970(year, a, b);
    if (parts[0].digits == 4)
        days[DAY_FIRST] = days[MONTH_FIRST] = days_since_1970(a, b, parts[2].number);
    else if (parts[0].digits == 0)
        days[DAY_FIRST] = days[MONTH_FIRST];
    else if (parts[1].digits == 0 || dotted)
        days[MONTH_FIRST] = days[DAY_FIRST];
    return parts[2].digits > 0 && !(isnan(days[DAY_FIRST]) && isnan(days[MONTH_FIRST]));
}

static bool is_time_zone(const char *text)
{
    if (!skip(&text, "utc") && !skip(&text, "gmt"))
        (void)skip(&text, "z");
    bool has_offset = skip(&text, "+") || skip(&text, "-");
    return !text[has_offset ? strspn(text, "0123456789:") : 0];
}

bool parse_moment(const char *text, WrittenTime *moment)
{
    *moment = (WrittenTime){0};
    if (parse_clock(text, &moment->clock))
        return true;
    moment->has_date = true;
    if (!read_date(&text, moment->days))
        return false;
    if (!skip(&text, "t"))
        (void)skip(&text, ",");
    skip_blanks(&text);
    moment->clock = 0;
    return !*text || (read_clock(&text, &moment->clock) && moment->clock <= SECONDS_IN_A_DAY &&
                      is_time_zone(text));
}

void text_add_clock(Text *text, double seconds)
{
    long long thousandths = llround(seconds * 1000), whole = thousandths / 1000;
    text_printf(text, "%02lld:%02lld:%02lld", whole / 3600, whole / 60 % 60, whole % 60);
    if (thousandths % 1000)
        text_printf(text, ".%03lld", thousandths % 1000);
}
