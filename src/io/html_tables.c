/* The page's headline figures and tables. */
#include "io/expect.h"
#include "io/html.h"

typedef enum Shown { AS_COUNT, AS_FAULTS, AS_TENTHS, AS_PERCENT, AS_DURATION } Shown;

/* One that has no number in any row is left out. A list of them ends with one that has no title. */
typedef struct Column {
    const char *title, *unit, *path;
    Shown shown;
} Column;

static const Column headlines[] = {
    {"robots", "", "fleet.robots", AS_COUNT},
    {"trips done", "", "service.done", AS_COUNT},
    {"trips an hour", "", "service.trips_per_hour", AS_TENTHS},
    {"median delivery", "", "service.delivery.median", AS_DURATION},
    {"95% delivered within", "", "service.delivery.p95", AS_DURATION},
    {"unfinished", "", "service.unfinished", AS_FAULTS},
    {"missed deadlines", "", "service.missed_deadlines", AS_FAULTS},
    {"collisions", "", "collisions", AS_FAULTS},
    {"deadlocks", "", "deadlocks", AS_FAULTS},
    {"flat batteries", "", "flat_batteries", AS_FAULTS},
    {"Wh used", "", "fleet.used_wh", AS_COUNT},
    {"busy", "", "fleet.busy", AS_PERCENT},
    {0}};

static const Column service_columns[] = {{"Requested", "", "requested", AS_COUNT},
                                         {"Done", "", "done", AS_COUNT},
                                         {"Unfinished", "", "unfinished", AS_FAULTS},
                                         {"Trips", "an hour", "trips_per_hour", AS_TENTHS},
                                         {"Wait", "median", "wait.median", AS_DURATION},
                                         {"Wait", "95%", "wait.p95", AS_DURATION},
                                         {"Delivery", "median", "delivery.median", AS_DURATION},
                                         {"Delivery", "95%", "delivery.p95", AS_DURATION},
                                         {"Delivery", "longest", "delivery.max", AS_DURATION},
                                         {"Deadlines", "set", "deadlines", AS_COUNT},
                                         {"Deadlines", "missed", "missed_deadlines", AS_FAULTS},
                                         {0}};

static const Column robot_columns[] = {{"Trips", "", "done", AS_COUNT},
                                       {"Distance", "m", "distance", AS_COUNT},
                                       {"Held up", "", "held_up", AS_DURATION},
                                       {"Energy", "Wh", "battery.used_wh", AS_TENTHS},
                                       {"Charge", "lowest", "battery.lowest", AS_PERCENT},
                                       {"Charges", "", "battery.charges", AS_COUNT},
                                       {"Lift", "rides", "lifts.rides", AS_COUNT},
                                       {"Lift", "waited", "lifts.waited", AS_DURATION},
                                       {"Recoveries", "", "recoveries", AS_COUNT},
                                       {"Collisions", "", "collisions", AS_FAULTS},
                                       {0}};

static const Column lift_columns[] = {{"Trips", "", "trips", AS_COUNT},
                                      {"Riders", "", "riders", AS_COUNT},
                                      {"Wait", "median", "wait.median", AS_DURATION},
                                      {"Wait", "95%", "wait.p95", AS_DURATION},
                                      {"Wait", "longest", "wait.max", AS_DURATION},
                                      {"Queue", "longest", "longest_queue", AS_COUNT},
                                      {"In use", "", "busy", AS_DURATION},
                                      {0}};

static double value_in(const cJSON *entry, const Column *column)
{
    return cJSON_GetNumberValue(find_path(entry, column->path));
}

static void add_value(Text *text, const char *tag, double value, Shown shown)
{
    text_printf(text, "<%s%s>", tag, shown == AS_FAULTS && value > 0 ? " class=\"bad\"" : "");
    if (isnan(value))
        text_add(text, "–");
    else if (shown == AS_DURATION)
        html_add_duration(text, value);
    else if (shown == AS_TENTHS)
        text_add_fixed(text, value, 1);
    else
        text_printf(text, shown == AS_PERCENT ? "%ld%%" : "%ld",
                    lround(shown == AS_PERCENT ? 100 * value : value));
}

void html_add_headlines(Text *text, const Run *run)
{
    text_add(text, "<div class=\"headlines\">");
    for (const Column *column = headlines; column->title; column++) {
        if (isnan(value_in(run->report, column)))
            continue;
        text_add(text, "<div>");
        add_value(text, "b", value_in(run->report, column), column->shown);
        text_printf(text, "</b>%s</div>", column->title);
    }
    text_add(text, "</div>\n");
}

enum { MOST_COLUMNS = STATE_COUNT };

typedef struct TableRow {
    const char *name;
    double values[MOST_COLUMNS];
} TableRow;

typedef struct Table {
    const char *heading; /* of the names */
    const Column *columns;
    ARRAY(TableRow) rows;
} Table;

/* Takes over the entry. */
static void add_row(Table *table, const char *name, cJSON *entry)
{
    TableRow row = {.name = name};
    for (int i = 0; table->columns[i].title; i++)
        row.values[i] = value_in(entry, &table->columns[i]);
    ARRAY_PUSH(table->rows, row);
    cJSON_Delete(entry);
}

static bool has_numbers(const Table *table, int column)
{
    ARRAY_EACH (row, table->rows)
        if (!isnan(row->values[column]))
            return true;
    return false;
}

/* Frees its rows. */
static void write_table(Text *text, Table *table)
{
    const Column *columns = table->columns;
    text_printf(text,
                "<div class=\"wide\"><table class=\"numbers\"><tr><th>%s<small>&nbsp;</small>",
                table->heading);
    for (int i = 0; columns[i].title; i++)
        if (has_numbers(table, i))
            text_printf(text, "<th>%s<small>%s</small>", columns[i].title,
                        *columns[i].unit ? columns[i].unit : "&nbsp;");
    ARRAY_EACH (row, table->rows) {
        text_add(text, row->name ? "\n<tr><td>" : "\n<tr class=\"total\"><td>");
        add_markup_text(text, row->name ? row->name : "All");
        for (int i = 0; columns[i].title; i++)
            if (has_numbers(table, i))
                add_value(text, "td", row->values[i], columns[i].shown);
    }
    text_add(text, "</table></div>\n");
    free(table->rows.items);
}

void html_add_service(Text *text, const Sim *sim)
{
    static const char *const digits[] = {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"};
    Table table = {.heading = "Priority", .columns = service_columns};
    for (int priority = HIGHEST_PRIORITY; priority >= LOWEST_PRIORITY; priority--)
        if (service_so_far(sim, priority).requested > 0)
            add_row(&table, digits[priority], report_service(sim, priority));
    if (table.rows.count == 0)
        return;
    if (table.rows.count > 1)
        add_row(&table, NULL, report_service(sim, ANY_PRIORITY));
    text_add(text, "<h2>Service</h2><p class=\"note\">Times are minutes and seconds.</p>");
    write_table(text, &table);
}

void html_add_lifts(Text *text, const Run *run)
{
    Table table = {.heading = "Lift", .columns = lift_columns};
    JSON_EACH (lift, find_path(run->report, "lift"))
        add_row(&table, lift->string, cJSON_Duplicate(lift, true));
    if (table.rows.count == 0)
        return;
    text_add(text, "<h2>Lifts</h2>");
    write_table(text, &table);
}

static Table robot_table(const Sim *sim, const Column *columns)
{
    Table table = {.heading = "Robot", .columns = columns};
    for (int i = 0; i < lesser_int(sim->robot_count, MOST_ROBOTS_SHOWN); i++)
        add_row(&table, sim->robots[i].spec->name, report_robot(sim, i));
    return table;
}

/* A column for each member of the fleet's `key` in which any time was spent. */
static void add_time_table(Text *text, const Sim *sim, const char *key, const char *const *titles)
{
    Column columns[MOST_COLUMNS + 1] = {0};
    Text paths[MOST_COLUMNS] = {0};
    cJSON *fleet = report_fleet(sim);
    int count = 0;
    JSON_EACH (part, find_path(fleet, key)) {
        if (part->valuedouble > 0) {
            text_printf(&paths[count], "%s.%s", key, part->string);
            columns[count] = (Column){*titles, "", paths[count].items, AS_DURATION};
            count++;
        }
        titles++;
    }
    Table table = robot_table(sim, columns);
    add_row(&table, NULL, fleet);
    write_table(text, &table);
    for (int i = 0; i < count; i++)
        text_free(&paths[i]);
}

void html_add_robots(Text *text, const Sim *sim)
{
    if (sim->robot_count == 0)
        return;
    text_add(text, "<h2>Robots</h2><div class=\"tables\">");
    Table table = robot_table(sim, robot_columns);
    write_table(text, &table);
    add_time_table(text, sim, "activity", activity_titles);
    text_add(text, "</div><details><summary>Time in each state</summary>");
    add_time_table(text, sim, "time_in", state_names);
    text_add(text, "</details>\n");
}
