#include "io/trip_table.h"

#include "io/read_dispatch.h"
#include "io/table.h"
#include "io/trip_times.h"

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

/* From `from` on, each name is the key of a logged trip. */
static const TableColumn columns[] = {
    {"time", "at t seconds timestamp datetime requested requestedat requesttime timerequested",
     COLUMN_OPTIONAL},
    {"date", "day requestdate", COLUMN_OPTIONAL},
    {"deadline", "due dueby", COLUMN_OPTIONAL},
    {"from", "origin source pickup fromlocation fromstation pickuplocation", COLUMN_TELLTALE},
    {"to", "destination dropoff tolocation tostation dropofflocation", COLUMN_TELLTALE},
    {"id", "trip tripid task taskid", COLUMN_OPTIONAL},
    {"needs", NULL, COLUMN_OPTIONAL},
    {"priority", "urgency", COLUMN_OPTIONAL},
    {"mass", "weight", COLUMN_OPTIONAL},
    {"load", "loading loadtime", COLUMN_OPTIONAL},
    {"unload", "unloading unloadtime", COLUMN_OPTIONAL},
    {"within", NULL, COLUMN_OPTIONAL},
    {0}};

typedef struct Trips {
    Reader *reader;
    double units[COLUMNS];
    NameIndex folded_stations;     /* owns its names */
    ARRAY(const char *) spellings; /* for each of those, the station's name; NULL if it fits two */
    Text scratch;
    cJSON *json;
    ARRAY(TripTimes) times;
    IntArray lines;
} Trips;

/* NAN for a mass that is not in kg. Brackets may also hold a format or a time zone. */
static double unit_of(Table *table, int column)
{
    static const struct {
        const char *name;
        double size;
    } units[] = {{"ms", 0.001}, {"min", 60},  {"mins", 60},  {"minutes", 60},
                 {"h", 3600},   {"hr", 3600}, {"hrs", 3600}, {"hours", 3600}};
    const char *unit = table_unit(table, column);
    if (column == COLUMN_MASS)
        return !*unit || strcmp(unit, "kg") == 0 ? 1 : NAN;
    for (int i = 0; i < COUNT_OF(units); i++)
        if (strcmp(unit, units[i].name) == 0)
            return units[i].size;
    return 1;
}

static bool read_header(Table *table, Trips *trips)
{
    if (!table_read_header(table, NULL))
        return false;
    if (table->header.count == 0)
        return FAIL(table->error,
                    "%s: there is no header with both \"from\" and \"to\"; save the log as CSV, "
                    "with columns headed such as time,from,to",
                    table->path);
    for (int column = 0; column < COLUMNS; column++)
        trips->units[column] = unit_of(table, column);
    if (isnan(trips->units[COLUMN_MASS]))
        error_set(table->error, "\"%s\" is not in kg; convert the column",
                  table_heading(table, COLUMN_MASS));
    else if (!*table_heading(table, COLUMN_TIME) && !*table_heading(table, COLUMN_DATE))
        error_set(table->error, "the header has no column \"time\"");
    else
        return true;
    return table_blame_line(table);
}

static bool read_time(Table *table, const char *text, double unit, LoggedTime *time)
{
    double number;
    if (!parse_logged_time(text, time))
        return FAIL(table->error, "\"%s\" is not a time such as 90, 07:30:15 or 2024-03-21 07:30",
                    text);
    if (time->kind == TIME_SECONDS)
        time->moment.clock *= unit;
    return !parse_number(text, &number) || table_note_number(table, text);
}

static bool read_times(Table *table, Trips *trips)
{
    const char *date = table_cell(table, COLUMN_DATE), *time = table_cell(table, COLUMN_TIME);
    const char *deadline = table_cell(table, COLUMN_DEADLINE);
    TripTimes times = {0};
    if (*table_heading(table, COLUMN_TIME) ? !*time : !*date)
        return FAIL(table->error, "the time is missing");
    text_truncate(&trips->scratch, 0);
    text_printf(&trips->scratch, "%s%s%s", date, *date && *time ? " " : "", time);
    if (!read_time(table, trips->scratch.items, trips->units[*time ? COLUMN_TIME : COLUMN_DATE],
                   &times.request) ||
        (*deadline && !read_time(table, deadline, trips->units[COLUMN_DEADLINE], &times.deadline)))
        return false;
    ARRAY_PUSH(trips->times, times);
    ARRAY_PUSH(trips->lines, table->line_number);
    return true;
}

static void index_stations(Table *table, Trips *trips)
{
    ARRAY_EACH (station, trips->reader->scenario->stations) {
        const char *folded = table_fold(table, station->name, "");
        bool taken = name_index_find(&trips->folded_stations, folded) >= 0;
        name_index_add(&trips->folded_stations, copy_string(folded));
        ARRAY_PUSH(trips->spellings, taken ? NULL : station->name);
    }
}

/* "Ward 3" means ward_3, if no other station is written so alike. */
static const char *station_meant(Table *table, const Trips *trips, const char *cell)
{
    int found = name_index_find(&trips->folded_stations, table_fold(table, cell, ""));
    return found >= 0 && trips->spellings.items[found] ? trips->spellings.items[found] : cell;
}

static bool parse_priority_word(Table *table, const char *cell, double *priority)
{
    static const struct {
        const char *word;
        int priority;
    } words[] = {{"stat", 9},    {"emergency", 9}, {"urgent", 8}, {"high", 7},
                 {"routine", 5}, {"normal", 5},    {"medium", 5}, {"low", 2}};
    const char *folded = table_fold(table, cell, "");
    for (int i = 0; i < COUNT_OF(words); i++) {
        if (strcmp(folded, words[i].word) == 0) {
            *priority = words[i].priority;
            return true;
        }
    }
    return false;
}

static bool add_number(Table *table, cJSON *trip, int column, double unit)
{
    const char *cell = table_cell(table, column);
    double number;
    if (!(column == COLUMN_PRIORITY && parse_priority_word(table, cell, &number)) &&
        !(column > COLUMN_MASS && parse_clock(cell, &number))) {
        if (!table_number(table, column, &number))
            return false;
        number *= unit;
    }
    cJSON_AddNumberToObject(trip, columns[column].name, number);
    return true;
}

static void add_needs(Table *table, cJSON *trip)
{
    cJSON *needs = cJSON_AddArrayToObject(trip, "needs");
    for (const char *at = table_cell(table, COLUMN_NEEDS); *at; at += strspn(at, " ,;+")) {
        cJSON_AddItemToArray(needs, cJSON_CreateString(table_fold(table, at, " ,;+")));
        at += strcspn(at, " ,;+");
    }
}

static bool add_trip(Table *table, void *context)
{
    Trips *trips = context;
    if (trips->times.count == MOST_TASKS)
        return FAIL(table->error, "the trips are over the limit of %d", MOST_TASKS);
    cJSON *trip = cJSON_CreateObject();
    cJSON_AddItemToArray(trips->json, trip);
    bool read = read_times(table, trips);
    for (int column = COLUMN_FROM; column < COLUMNS && read; column++) {
        const char *cell = table_cell(table, column);
        if (*cell && column <= COLUMN_ID)
            cJSON_AddStringToObject(trip, columns[column].name,
                                    column == COLUMN_ID ? cell : station_meant(table, trips, cell));
        else if (*cell && column == COLUMN_NEEDS)
            add_needs(table, trip);
        else if (*cell)
            read = add_number(table, trip, column, trips->units[column]);
    }
    return read;
}

static bool blame_trip(Table *table, const Trips *trips, int trip)
{
    table->line_number = trips->lines.items[trip];
    return table_blame_line(table);
}

static bool resolve_times(Table *table, Trips *trips)
{
    TripTimes *times = trips->times.items;
    int count = trips->times.count, culprit = 0;
    if (!resolve_trip_times(times, count, &culprit, table->error))
        return blame_trip(table, trips, culprit);
    const char *heading = table_heading(table, COLUMN_TIME);
    bool says_unit = strpbrk(heading, "([") || strstr(table_fold(table, heading, ""), "sec");
    bool only_dates = !*heading && count > 0 && times[0].request.kind == TIME_SECONDS;
    if (only_dates || (!says_unit && look_like_spreadsheet_days(times, count)))
        return FAIL(table->error,
                    "%s: the times look like a spreadsheet's numbers of days; format the column as "
                    "dates or times, or head it \"seconds\"",
                    table->path);
    const char *first = guessed_date_order(times, count);
    if (first)
        text_printf(&table->log->warnings,
                    "%s: the dates can be read two ways, and are read with the %s first; write "
                    "them as 2024-03-21 to be sure\n",
                    table->path, first);
    return true;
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

static bool hand_over(Table *table, Trips *trips, SettingReader *read_trip, void *target)
{
    Reader *reader = trips->reader;
    int mark = reader->place.count;
    cJSON *trip = trips->json->child;
    for (int row = 0; row < trips->times.count; row++, trip = trip->next) {
        add_times(trip, &trips->times.items[row], &trips->scratch);
        if (read_trip(reader, trip, target))
            continue;
        if (reader->place.count > mark)
            error_prefix(reader->error, "%s", reader->place.items + mark + 1);
        leave_to(reader, mark);
        return blame_trip(table, trips, row);
    }
    if (trips->times.count == 0)
        text_printf(&table->log->warnings, "%s: the table holds no trips\n", table->path);
    return true;
}

cJSON *read_trip_table(Reader *reader, const char *written, SettingReader *read_trip, void *target)
{
    char *path = path_beside(reader->document->path, written);
    Table table;
    Trips trips = {.reader = reader, .json = cJSON_CreateArray()};
    bool read = table_open(&table, path, columns, &reader->document->log, reader->error);
    index_stations(&table, &trips);
    read = read && read_header(&table, &trips) && table_read_rows(&table, add_trip, &trips) &&
           resolve_times(&table, &trips) && hand_over(&table, &trips, read_trip, target);
    if (!read)
        cJSON_Delete(trips.json);
    ARRAY_EACH (name, trips.folded_stations.names)
        free((void *)*name);
    name_index_free(&trips.folded_stations);
    free((void *)trips.spellings.items);
    text_free(&trips.scratch);
    free(trips.times.items);
    free(trips.lines.items);
    table_close(&table);
    free(path);
    return read ? trips.json : NULL;
}
