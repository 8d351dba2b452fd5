#include "io/trip_table.h"

#include "io/read_dispatch.h"
#include "io/table_row.h"
#include "io/trip_times.h"

#include <ctype.h>

typedef enum Column {
    COLUMN_TIME,
    COLUMN_DATE,
    COLUMN_DEADLINE,
    COLUMN_FROM,
    COLUMN_TO,
    COLUMN_ID,
    COLUMN_NEEDS,
    COLUMN_PRIORITY,
    COLUMN_MASS,
    COLUMN_LOAD,
    COLUMN_UNLOAD,
    COLUMN_WITHIN,
    COLUMNS
} Column;

enum { ABSENT = -1 };

/* The first of each is the key of a logged trip. The others are as `fold` leaves them. */
static const char *const *const headings[COLUMNS] = {
    WORDS("at", "time", "t", "seconds", "timestamp", "datetime", "requested", "requestedat",
          "requesttime", "timerequested"),
    WORDS("date", "day", "requestdate"),
    WORDS("deadline", "due", "dueby"),
    WORDS("from", "origin", "source", "pickup", "fromlocation", "fromstation", "pickuplocation"),
    WORDS("to", "destination", "dropoff", "tolocation", "tostation", "dropofflocation"),
    WORDS("id", "trip", "tripid", "task", "taskid"),
    WORDS("needs"),
    WORDS("priority", "urgency"),
    WORDS("mass", "weight"),
    WORDS("load", "loading", "loadtime"),
    WORDS("unload", "unloading", "unloadtime"),
    WORDS("within")};

typedef struct Table {
    Reader *reader;
    const char *path;
    TableRow row;
    char separator;
    int width, columns[COLUMNS];
    double units[COLUMNS];
    bool has_points, has_commas;
    bool says_unit; /* of its times */
    Text folded, other;
    cJSON *trips;
    ARRAY(TripTimes) times;
    IntArray lines;
} Table;

/* In lower case, without blanks and punctuation, and only up to any of `ends`. */
static const char *fold(Text *into, const char *text, const char *ends)
{
    text_truncate(into, 0);
    for (int before = 0; *text && !strchr(ends, *text); text++) {
        int byte = (unsigned char)*text;
        bool accented_capital = before == 0xc3 && byte < 0x9f;
        if (isalnum(byte) || byte > 127)
            text_add_bytes(into, &(char){(char)(accented_capital ? byte + 32 : tolower(byte))}, 1);
        before = byte;
    }
    return text_string(into);
}

static int column_named(Table *table, const char *heading)
{
    const char *folded = fold(&table->folded, heading, "([");
    for (int column = 0; column < COLUMNS; column++)
        for (const char *const *name = headings[column]; *name; name++)
            if (strcmp(*name, folded) == 0)
                return column;
    return ABSENT;
}

/* A heading may carry a unit, as in "load (min)". NAN for one that cannot be converted. */
static double unit_of(Table *table, const char *heading, int column)
{
    static const struct {
        const char *name;
        double size;
    } units[] = {{"ms", 0.001}, {"min", 60},  {"mins", 60},   {"minutes", 60},
                 {"h", 3600},   {"hr", 3600}, {"hours", 3600}};
    const char *unit = fold(&table->folded, heading + strcspn(heading, "(["), "");
    if (column == COLUMN_MASS)
        return !*unit || strcmp(unit, "kg") == 0 ? 1 : NAN;
    for (int i = 0; i < COUNT_OF(units); i++)
        if (strcmp(unit, units[i].name) == 0)
            return units[i].size;
    return 1;
}

static bool splits_as_header(Table *table, const char *line)
{
    for (const char *separator = "\t;,| "; *separator; separator++) {
        bool has_from = false, has_to = false;
        table_row_split(&table->row, line + strspn(line, "# "), *separator);
        for (int i = 0; i < table->row.count; i++) {
            has_from |= column_named(table, table->row.cells[i]) == COLUMN_FROM;
            has_to |= column_named(table, table->row.cells[i]) == COLUMN_TO;
        }
        table->separator = *separator;
        if (has_from && has_to)
            return true;
    }
    return false;
}

static bool read_header(Table *table, const char *line)
{
    OrdError *error = table->reader->error;
    table_row_split(&table->row, line + strspn(line, "#"), table->separator);
    table->width = table->row.count;
    for (int column = 0; column < COLUMNS; column++)
        table->columns[column] = ABSENT;
    for (int i = 0; i < table->width; i++) {
        const char *heading = table->row.cells[i];
        int column = column_named(table, heading);
        if (column == ABSENT && *heading)
            text_printf(&table->reader->document->log.warnings, "%s: column \"%s\" is ignored\n",
                        table->path, heading);
        if (column == ABSENT)
            continue;
        if (table->columns[column] != ABSENT)
            return FAIL(error, "\"%s\" and \"%s\" mean the same; keep one",
                        table->row.cells[table->columns[column]], heading);
        table->columns[column] = i;
        table->says_unit |=
            column == COLUMN_TIME && (strpbrk(heading, "([") || strcasestr(heading, "sec"));
        table->units[column] = unit_of(table, heading, column);
        if (isnan(table->units[column]))
            return FAIL(error, "\"%s\" is not in kg; convert the column", heading);
    }
    return table->columns[COLUMN_TIME] != ABSENT || table->columns[COLUMN_DATE] != ABSENT ||
           FAIL(error, "the header has no column \"time\"");
}

static const char *cell_of(const Table *table, Column column)
{
    int place = table->columns[column];
    return place != ABSENT && place < table->row.count ? table->row.cells[place] : "";
}

/* In a table split by commas, or among decimal points, the comma of 1,200 may mark thousands. */
static bool check_decimal_mark(Table *table, const char *number)
{
    const char *comma = strchr(number, ',');
    table->has_points |= strchr(number, '.') != NULL;
    table->has_commas |= comma != NULL;
    bool thousands = comma && strlen(comma) == 4 && table->separator == ',';
    return !(thousands || (table->has_points && table->has_commas)) ||
           FAIL(table->reader->error,
                "\"%s\" could be read two ways; use one decimal mark, and none for thousands",
                number);
}

static bool read_time(Table *table, const char *text, Column column, LoggedTime *time)
{
    double number;
    if (!parse_logged_time(text, time))
        return FAIL(table->reader->error,
                    "\"%s\" is not a time such as 90, 07:30:15 or 2024-03-21 07:30", text);
    if (time->kind == TIME_SECONDS)
        time->moment.clock *= table->units[column];
    return !parse_number(text, &number) || check_decimal_mark(table, text);
}

static bool read_times(Table *table)
{
    const char *date = cell_of(table, COLUMN_DATE), *time = cell_of(table, COLUMN_TIME);
    const char *deadline = cell_of(table, COLUMN_DEADLINE);
    TripTimes times = {0};
    if (table->columns[COLUMN_TIME] != ABSENT ? !*time : !*date)
        return FAIL(table->reader->error, "the time is missing");
    text_truncate(&table->other, 0);
    text_printf(&table->other, "%s%s%s", date, *date && *time ? " " : "", time);
    if (!read_time(table, table->other.items, *time ? COLUMN_TIME : COLUMN_DATE, &times.request) ||
        (*deadline && !read_time(table, deadline, COLUMN_DEADLINE, &times.deadline)))
        return false;
    ARRAY_PUSH(table->times, times);
    return true;
}

/* "Ward 3" means ward_3, if no other station is written so alike. */
static const char *station_meant(Table *table, const char *cell)
{
    const char *meant = cell;
    if (name_index_find(&table->reader->stations, cell) >= 0)
        return cell;
    fold(&table->other, cell, "");
    ARRAY_EACH (station, table->reader->scenario->stations) {
        if (strcmp(fold(&table->folded, station->name, ""), text_string(&table->other)) != 0)
            continue;
        if (meant != cell)
            return cell;
        meant = station->name;
    }
    return meant;
}

static bool parse_priority_word(Table *table, const char *cell, double *priority)
{
    static const struct {
        const char *word;
        int priority;
    } words[] = {{"stat", 9},    {"emergency", 9}, {"urgent", 8}, {"high", 7},
                 {"routine", 5}, {"normal", 5},    {"medium", 5}, {"low", 2}};
    for (int i = 0; i < COUNT_OF(words); i++) {
        if (strcmp(fold(&table->folded, cell, ""), words[i].word) == 0) {
            *priority = words[i].priority;
            return true;
        }
    }
    return false;
}

static bool add_number(Table *table, cJSON *trip, Column column)
{
    const char *cell = cell_of(table, column);
    double number;
    if (parse_number(cell, &number)) {
        number *= table->units[column];
        if (!check_decimal_mark(table, cell))
            return false;
    } else if (!(column == COLUMN_PRIORITY && parse_priority_word(table, cell, &number)) &&
               !(column > COLUMN_MASS && parse_clock(cell, &number))) {
        return FAIL(table->reader->error, "%s is \"%s\", which is not a number",
                    headings[column][0], cell);
    }
    cJSON_AddNumberToObject(trip, headings[column][0], number);
    return true;
}

static void add_needs(Table *table, cJSON *trip)
{
    cJSON *needs = cJSON_AddArrayToObject(trip, "needs");
    for (const char *at = cell_of(table, COLUMN_NEEDS); *at; at += strspn(at, " ,;+")) {
        cJSON_AddItemToArray(needs, cJSON_CreateString(fold(&table->folded, at, " ,;+")));
        at += strcspn(at, " ,;+");
    }
}

static bool read_row(Table *table, const char *line)
{
    cJSON *trip = cJSON_CreateObject();
    cJSON_AddItemToArray(table->trips, trip);
    table_row_split(&table->row, line, table->separator);
    if (table->row.count > table->width)
        return FAIL(table->reader->error,
                    "the row has %d cells and the header %d; put quotes round a cell that holds "
                    "the separator",
                    table->row.count, table->width);
    if (table->times.count == MOST_TASKS)
        return FAIL(table->reader->error, "the trips are over the limit of %d", MOST_TASKS);
    bool read = read_times(table);
    for (Column column = COLUMN_FROM; column < COLUMNS && read; column++) {
        const char *cell = cell_of(table, column);
        if (*cell && column <= COLUMN_ID)
            cJSON_AddStringToObject(trip, headings[column][0],
                                    column == COLUMN_ID ? cell : station_meant(table, cell));
        else if (*cell && column == COLUMN_NEEDS)
            add_needs(table, trip);
        else if (*cell)
            read = add_number(table, trip, column);
    }
    return read;
}

static bool holds_nothing(const char *line)
{
    return !line[strspn(line, "\t;,| \"")] || line[strspn(line, " \t\"")] == '#';
}

/* A quoted cell may hold line ends, which become blanks. Returns how many lines the row takes. */
static int join_quoted_lines(char *text)
{
    int lines = 1;
    bool quoted = false;
    for (char *at = text; *at && (quoted || *at != '\n'); at++) {
        bool opens = at == text || strchr("\t;,|\"", at[-1]);
        quoted = *at == '"' ? !quoted && opens && strchr(at + 1, '"') : quoted;
        lines += *at == '\n';
        if (*at == '\n')
            *at = ' ';
    }
    return lines;
}

/* What stands above the header is a title. */
static bool read_rows(Table *table, char *rest)
{
    for (int number = 1, taken; rest && *rest; number += taken) {
        taken = join_quoted_lines(rest);
        const char *line = next_line(&rest);
        bool read = true;
        if (table->width == 0) {
            read = !splits_as_header(table, line) || read_header(table, line);
        } else if (!holds_nothing(line)) {
            ARRAY_PUSH(table->lines, number);
            read = read_row(table, line);
        }
        if (!read)
            return FAIL_WITHIN(table->reader->error, "line %d", number);
    }
    return table->width > 0 ||
           FAIL(table->reader->error,
                "there is no header with both \"from\" and \"to\"; save the log as CSV, with "
                "columns headed such as time,from,to");
}

static void add_times(cJSON *trip, const TripTimes *times, Text *clock)
{
    text_truncate(clock, 0);
    text_add_clock(clock, times->at);
    cJSON_AddItemToObject(trip, "at",
                          times->request.kind == TIME_SECONDS ? cJSON_CreateNumber(times->at)
                                                              : cJSON_CreateString(clock->items));
    if (times->within < INFINITY)
        json_set(trip, "within", json_rounded(times->within));
}

static bool hand_over_trips(Table *table, SettingReader *read_trip, void *target)
{
    Reader *reader = table->reader;
    int row = 0, mark = reader->place.count;
    if (!resolve_trip_times(table->times.items, table->times.count, &row, reader->error))
        return FAIL_WITHIN(reader->error, "line %d", table->lines.items[row]);
    bool only_dates = table->columns[COLUMN_TIME] == ABSENT && table->times.count > 0 &&
                      table->times.items[0].request.kind == TIME_SECONDS;
    if (only_dates ||
        (!table->says_unit && look_like_spreadsheet_days(table->times.items, table->times.count)))
        return FAIL(reader->error, "the times look like a spreadsheet's numbers of days; format "
                                   "the column as dates or times, or head it \"seconds\"");
    const char *first = guessed_date_order(table->times.items, table->times.count);
    if (first)
        text_printf(&reader->document->log.warnings,
                    "%s: the dates can be read two ways, and are read with the %s first; write "
                    "them as 2024-03-21 to be sure\n",
                    table->path, first);
    cJSON *trip = table->trips->child;
    for (row = 0; row < table->times.count; row++, trip = trip->next) {
        add_times(trip, &table->times.items[row], &table->other);
        if (read_trip(reader, trip, target))
            continue;
        if (reader->place.count > mark)
            error_prefix(reader->error, "%s", reader->place.items + mark + 1);
        leave_to(reader, mark);
        return FAIL_WITHIN(reader->error, "line %d", table->lines.items[row]);
    }
    return true;
}

cJSON *read_trip_table(Reader *reader, const char *written, SettingReader *read_trip, void *target)
{
    char *path = path_beside(reader->document->path, written);
    Table table = {.reader = reader, .path = path, .trips = cJSON_CreateArray()};
    Text text = {0};
    bool read = read_text(path, &text, &reader->document->log, reader->error) &&
                ((read_rows(&table, text.items) && hand_over_trips(&table, read_trip, target)) ||
                 FAIL_WITHIN(reader->error, "%s", path));
    if (read && table.times.count == 0)
        text_printf(&reader->document->log.warnings, "%s: the table holds no trips\n", path);
    if (!read)
        cJSON_Delete(table.trips);
    Text *texts[] = {&text, &table.folded, &table.other, &table.row.storage};
    for (int i = 0; i < COUNT_OF(texts); i++)
        text_free(texts[i]);
    free(table.times.items);
    free(table.lines.items);
    free(path);
    return read ? table.trips : NULL;
}
