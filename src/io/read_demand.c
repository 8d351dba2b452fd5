/* A scenario's `demand`. It becomes ordinary tasks as it is read, so a run's fleet and policy
 * cannot change what is asked of it. */
#include "io/read_dispatch.h"
#include "io/sections.h"
#include "io/trip_table.h"

/* A time of a trip log. */
typedef struct Stamp {
    double seconds;
    bool by_clock; /* otherwise it counts from the run's start */
} Stamp;

typedef struct Draft {
    DemandLine line; /* the one being read */
    Stamp at;
    Demand demand;
    double scale;
    double round_trips; /* a day, of all rounds so far */
    TaskSpec usual;
    NameIndex names, logged_ids;
    TaskSpecs tasks;
    ARRAY(Stamp) stamps; /* of the first tasks, which are the log's */
} Draft;

static bool read_time_of_day(Reader *reader, cJSON *value, void *target)
{
    double *seconds = target;
    if (!cJSON_IsString(value))
        return read_number(reader, value, 0, SECONDS_IN_A_DAY, seconds);
    return (parse_clock(value->valuestring, seconds) && *seconds <= SECONDS_IN_A_DAY) ||
           FAIL(reader->error, "\"%s\" is not a time of day such as \"07:30\"", value->valuestring);
}

static bool read_stamp(Reader *reader, cJSON *value, void *target)
{
    Stamp *stamp = target;
    stamp->by_clock = cJSON_IsString(value);
    if (!stamp->by_clock)
        return read_number(reader, value, 0, LONGEST_TIME, &stamp->seconds);
    return (parse_clock(value->valuestring, &stamp->seconds) && stamp->seconds <= LONGEST_TIME) ||
           FAIL(reader->error, "\"%s\" is not a time such as \"07:30\"", value->valuestring);
}

static bool read_stop(Reader *reader, cJSON *value, void *target)
{
    Stops *stops = target;
    Pose pose;
    if (stops->count == MOST_DEMAND_PLACES)
        return FAIL(reader->error, "the places are over the limit of %d", MOST_DEMAND_PLACES);
    bool read = read_place(reader, value, &pose);
    if (read)
        ARRAY_PUSH(*stops, pose);
    return read;
}

static cJSON *group_named(const Reader *reader, const cJSON *value)
{
    const cJSON *demand = cJSON_GetObjectItem(reader->document->json, "demand");
    const char *name = cJSON_GetStringValue(value);
    if (!name || is_remark(name))
        return NULL;
    return cJSON_GetObjectItemCaseSensitive(cJSON_GetObjectItem(demand, "groups"), name);
}

static bool read_stop_or_group(Reader *reader, cJSON *value, void *target)
{
    cJSON *group = group_named(reader, value);
    return group ? read_list(reader, group, MOST_DEMAND_PLACES, read_stop, target)
                 : read_stop(reader, value, target);
}

static bool read_stops(Reader *reader, cJSON *value, void *target)
{
    if (cJSON_IsArray(value) && !cJSON_IsNumber(value->child))
        return read_list(reader, value, MOST_DEMAND_PLACES, read_stop_or_group, target);
    return read_stop_or_group(reader, value, target);
}

static bool check_group(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    if (name_index_find(&reader->stations, value->string) >= 0)
        return FAIL(reader->error, "a station has this name too; rename the group");
    Stops stops = {0};
    bool read = read_list(reader, value, MOST_DEMAND_PLACES, read_stop, &stops);
    free(stops.items);
    return read;
}

static bool read_groups(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    NameIndex names = {0};
    bool read = read_named(reader, value, MOST_DEMAND_LINES, &names, check_group);
    name_index_free(&names);
    return read;
}

static bool read_rates(Reader *reader, cJSON *value, void *target)
{
    double *rates = target;
    if (cJSON_IsArray(value) && cJSON_GetArraySize(value) != HOURS_IN_A_DAY)
        return FAIL(reader->error, "give one rate, or 24 from midnight on; this list has %d",
                    cJSON_GetArraySize(value));
    for (int hour = 0; hour < HOURS_IN_A_DAY; hour++)
        if (!read_number(reader, cJSON_IsArray(value) ? cJSON_GetArrayItem(value, hour) : value, 0,
                         MOST_AN_HOUR, &rates[hour]))
            return false;
    return true;
}

static bool read_round_time(Reader *reader, cJSON *value, void *target)
{
    DemandLine *line = target;
    ARRAY_PUSH(line->times, 0);
    return read_time_of_day(reader, value, &line->times.items[line->times.count - 1]);
}

static bool read_round_times(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_DEMAND_LINES, read_round_time, &((Draft *)target)->line);
}

static const Form time_form = {FORM_EITHER, .parts = FORMS(A_TEXT, A_NUMBER(0, LONGEST_TIME))};
static const Form stops_form = {
    FORM_EITHER, .parts = FORMS(&place_form, A_LIST(&place_form, 1, MOST_DEMAND_PLACES))};

/* clang-format off */
#define DELIVERY_SETTINGS                                                                         \
    {"priority", "as a task's", WHOLE_IN(Draft, line.task.priority, LOWEST_PRIORITY, HIGHEST_PRIORITY)}, \
    {"load", "how long loading takes", NUMBER_IN(Draft, line.task.wait, 0, LONGEST_TIME, "s")},   \
    {"unload", "and unloading", NUMBER_IN(Draft, line.task.unload, 0, LONGEST_TIME, "s")},        \
    {"within", "from the request to the deadline",                                                \
     NUMBER_IN(Draft, line.task.deadline, 0, LONGEST_TIME, "s")},                                 \
    {"needs", "as a task's", READ_INTO(Draft, line.task.needs.fittings, read_needs),              \
     .form = &needs_form},                                                                        \
    {"mass", "the load's", NUMBER_IN(Draft, line.task.needs.mass, 0, 10000, "kg")},               \
    {"size", "the load's [length, width]", READ_INTO(Draft, line.task.needs.size, read_load_size), \
     .form = &load_size_form}

#define LINE_SETTINGS                                                                             \
    {"name", "its tasks are NAME_1, NAME_2 and so on", NAME_IN(Draft, line.task.flow)},           \
    {"from", "a place, a group, or a list of them", READ_INTO(Draft, line.from, read_stops),      \
     .form = &stops_form, .required = true},                                                      \
    {"to", "the same", READ_INTO(Draft, line.to, read_stops), .form = &stops_form,                \
     .required = true},                                                                           \
    DELIVERY_SETTINGS
/* clang-format on */

static const Setting usual_settings[] = {DELIVERY_SETTINGS, {0}};

const Setting flow_settings[] = {
    LINE_SETTINGS,
    {"rate", "trips an hour: one number, or 24 by the clock from midnight",
     READ_INTO(Draft, line.rates, read_rates), .required = true,
     .form = EITHER(A_NUMBER(0, MOST_AN_HOUR),
                    A_LIST(A_NUMBER(0, MOST_AN_HOUR), HOURS_IN_A_DAY, HOURS_IN_A_DAY))},
    {0},
};

const Setting round_settings[] = {
    LINE_SETTINGS,
    {"times", "a list of times of day; with `every`, the first and the last",
     READ_BY(read_round_times), .form = A_LIST(&time_form, 0, MOST_DEMAND_LINES)},
    {"every", "between rounds", NUMBER_IN(Draft, line.every, 1, SECONDS_IN_A_DAY, "s")},
    {"spacing", "between the requests of one round",
     NUMBER_IN(Draft, line.spacing, 0, SECONDS_IN_A_DAY, "s")},
    {0},
};

const Setting logged_settings[] = {
    {"id", "`log_1`, `log_2` and so on if left out", NAME_IN(Draft, line.task.id)},
    {"at", "seconds from the run's start, or a clock time, whose hours go on past 24 on later days",
     READ_INTO(Draft, at, read_stamp), .form = &time_form, .required = true},
    {"from", "where it loads", READ_INTO(Draft, line.task.goal, read_place), .required = true},
    {"to", "where it unloads", READ_INTO(Draft, line.task.destination, read_place),
     .required = true},
    DELIVERY_SETTINGS,
    {0},
};

static bool begin_line(Reader *reader, cJSON *value, const Setting *table, const char *stem,
                       Draft *draft)
{
    DemandLine *line = &draft->line;
    line->task = draft->usual;
    line->from.count = line->to.count = line->times.count = 0;
    line->every = line->spacing = 0;
    supply_name(value, "name", stem, draft->names.names.count + 1);
    return read_settings(reader, value, table, draft) &&
           claim_name(reader, &draft->names, line->task.flow) &&
           (line_goes_anywhere(line) ||
            FAIL(reader->error, "\"from\" and \"to\" need two different places between them"));
}

/* Nothing is asked for after the run's end. */
static Demand *demand_of(const Reader *reader, Draft *draft)
{
    draft->demand.until = lesser(draft->demand.until, reader->scenario->duration);
    return &draft->demand;
}

static int room_for_tasks(const Reader *reader)
{
    return MOST_TASKS - reader->scenario->tasks.count;
}

static bool fail_too_many(Reader *reader)
{
    return FAIL(reader->error, "this makes over %d tasks; ask for fewer, or shorten the run",
                MOST_TASKS);
}

static bool read_flow(Reader *reader, cJSON *value, void *target)
{
    Draft *draft = target;
    if (!begin_line(reader, value, flow_settings, "flow", draft))
        return false;
    for (int hour = 0; hour < HOURS_IN_A_DAY; hour++)
        draft->line.rates[hour] *= draft->scale;
    return draw_flow(demand_of(reader, draft), &draft->line, reader->scenario->seed,
                     room_for_tasks(reader), &draft->tasks) ||
           fail_too_many(reader);
}

/* Whole days are laid out, however short the run. */
static bool count_round_trips(Reader *reader, Draft *draft)
{
    const DemandLine *line = &draft->line;
    double span = line->times.count == 2 ? line->times.items[1] - line->times.items[0] : -TICK;
    span += span < 0 ? SECONDS_IN_A_DAY : 0;
    double rounds = line->every > 0 ? floor(span / line->every) + 1 : line->times.count;
    draft->round_trips += rounds * line->from.count * line->to.count;
    return check_total(reader, draft->round_trips, MOST_ROUND_TRIPS_A_DAY, "trips a day",
                       "give fewer times or places");
}

static bool read_round(Reader *reader, cJSON *value, void *target)
{
    Draft *draft = target;
    const DemandLine *line = &draft->line;
    if (!begin_line(reader, value, round_settings, "round", draft))
        return false;
    if (line->every > 0 ? line->times.count > 2 : line->times.count == 0)
        return FAIL(reader->error, "give \"times\", or \"every\" with at most the first time and "
                                   "the last");
    return count_round_trips(reader, draft) &&
           (lay_out_rounds(demand_of(reader, draft), line, room_for_tasks(reader), &draft->tasks) ||
            fail_too_many(reader));
}

static bool read_flows(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_DEMAND_LINES, read_flow, target);
}

static bool read_rounds(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_DEMAND_LINES, read_round, target);
}

static bool read_usual(Reader *reader, cJSON *value, void *target)
{
    Draft *draft = target;
    draft->line.task = draft->usual;
    bool read = read_settings(reader, value, usual_settings, draft);
    draft->usual = draft->line.task;
    return read;
}

static bool read_logged(Reader *reader, cJSON *value, void *target)
{
    Draft *draft = target;
    TaskSpec *task = &draft->line.task;
    *task = draft->usual;
    task->flow = "log";
    if (!read_settings(reader, value, logged_settings, draft))
        return false;
    task->id = task->id ? task->id : numbered_name(reader->scenario, "log", draft->tasks.count + 1);
    ARRAY_PUSH(draft->tasks, *task);
    ARRAY_PUSH(draft->stamps, draft->at);
    return claim_name(reader, &draft->logged_ids, task->id);
}

/* Without a `start`, the clock is set to the hour of the log's first trip. */
static void time_the_log(Reader *reader, Draft *draft, bool has_start)
{
    Demand *demand = demand_of(reader, draft);
    double first = INFINITY;
    ARRAY_EACH (stamp, draft->stamps)
        first = stamp->by_clock ? lesser(first, stamp->seconds) : first;
    if (!has_start && first < INFINITY)
        demand->start = floor(first / SECONDS_IN_AN_HOUR) * SECONDS_IN_AN_HOUR;
    draft->tasks.count = 0;
    for (int i = 0; i < draft->stamps.count; i++) {
        Stamp stamp = draft->stamps.items[i];
        double at = stamp.seconds - (stamp.by_clock ? demand->start : 0);
        if (demand_covers(demand, at))
            draft->tasks.items[draft->tasks.count++] = task_requested_at(draft->tasks.items[i], at);
    }
    if (draft->tasks.count < draft->stamps.count)
        text_printf(&reader->document->log.warnings,
                    "%s: %d of the log's %d trips fall outside the run, and are left out; see "
                    "\"duration\", \"demand.start\" and \"demand.until\"\n",
                    reader->document->path, draft->stamps.count - draft->tasks.count,
                    draft->stamps.count);
}

/* A table's rows take its place in the document, so recordings and saved scenarios hold them. */
static bool read_log(Reader *reader, cJSON *value, void *target)
{
    cJSON *demand = cJSON_GetObjectItem(reader->document->json, "demand");
    if (cJSON_IsString(value) && !reader->stored_maps) {
        cJSON *rows = read_trip_table(reader, value->valuestring, read_logged, target);
        if (!rows)
            return false;
        json_set(demand, "log", rows);
    } else if (!read_list(reader, value, room_for_tasks(reader), read_logged, target)) {
        return false;
    }
    time_the_log(reader, target, cJSON_HasObjectItem(demand, "start"));
    return true;
}

const Setting demand_settings[] = {
    {"start",
     "the time of day at t = 0; if left out, the hour of the log's first trip, or \"00:00\"",
     READ_INTO(Draft, demand.start, read_time_of_day), .form = &time_form},
    {"until", "nothing is asked for from then on; the scenario's `duration` if left out",
     NUMBER_IN(Draft, demand.until, 0, LONGEST_TIME, "s")},
    {"scale", "multiplies every flow's rate; 1 if left out", NUMBER_IN(Draft, scale, 0, 1000, "")},
    {"groups", "lists of places, by name", READ_BY(read_groups),
     .form = BY_NAME(A_LIST(&place_form, 0, MOST_DEMAND_PLACES))},
    {"usual",
     "the `priority`, `load`, `unload`, `within`, `needs`, `mass` and `size` of trips that give "
     "none",
     READ_BY(read_usual), .form = AN_OBJECT(usual_settings, NULL)},
    {"log", "the path of a CSV table of trips, or a list of them", READ_BY(read_log),
     .form = EITHER(A_TEXT, A_LIST(AN_OBJECT(logged_settings, NULL), 0, MOST_TASKS))},
    {"flows", "a list of random arrivals", READ_BY(read_flows),
     .form = A_LIST(AN_OBJECT(flow_settings, NULL), 0, MOST_DEMAND_LINES)},
    {"rounds", "a list of timetabled rounds", READ_BY(read_rounds),
     .form = A_LIST(AN_OBJECT(round_settings, NULL), 0, MOST_DEMAND_LINES)},
    {0},
};

const Form demand_form = {FORM_OBJECT, .keys = demand_settings};

/* Requests of one moment keep the order in which they were made. */
static int compare_requests(const void *left, const void *right)
{
    const TaskSpec *a = *(const TaskSpec *const *)left, *b = *(const TaskSpec *const *)right;
    return a->at != b->at ? (a->at > b->at) - (a->at < b->at) : (a > b) - (a < b);
}

static bool add_in_order(Reader *reader, const Draft *draft)
{
    int count = draft->tasks.count;
    TaskSpec **order = NEW_ARRAY(TaskSpec *, count);
    int *numbers = NEW_ARRAY(int, draft->names.names.count);
    for (int i = 0; i < count; i++)
        order[i] = &draft->tasks.items[i];
    qsort((void *)order, (size_t)count, sizeof(TaskSpec *), compare_requests);
    bool added = true;
    for (int i = 0; i < count && added; i++) {
        TaskSpec *task = order[i];
        if (!task->id)
            task->id = numbered_name(reader->scenario, task->flow,
                                     ++numbers[name_index_find(&draft->names, task->flow)]);
        added = claim_name(reader, &reader->tasks, task->id);
        add_task(reader, task, false);
    }
    free((void *)order);
    free(numbers);
    return added;
}

bool read_demand(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    Draft draft = {.demand = {.given = true, .until = reader->scenario->duration},
                   .scale = 1,
                   .usual = default_task};
    draft.usual.type = TASK_DELIVER;
    bool read =
        read_settings(reader, value, demand_settings, &draft) && add_in_order(reader, &draft);
    reader->scenario->demand = *demand_of(reader, &draft);
    void *arrays[] = {draft.line.from.items, draft.line.to.items, draft.line.times.items,
                      draft.tasks.items, draft.stamps.items};
    for (int i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
    name_index_free(&draft.names);
    name_index_free(&draft.logged_ids);
    return read;
}
