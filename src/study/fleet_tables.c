#include "study/fleet_tables.h"

enum { MOST_VARIANTS = 20, MOST_ALL_PAIRED = 4, MOST_SUMMED_UP = 10, CELL_WIDTH = 17 };

static const Measure fleet_columns[] = {MEASURE_SUCCESS,        MEASURE_TASKS_DONE,
                                        MEASURE_TRIPS_PER_HOUR, MEASURE_SECONDS_WAITED,
                                        MEASURE_COLLISIONS,     MEASURE_DEADLOCKS};

static double value_at(const Results *results, RunPlace place, int priority, int measure)
{
    const Row *row = &results->rows[layout_run(&results->layout, place)];
    if (priority == WHOLE_FLEET)
        return row->outcome ? row->values[measure] : NAN;
    return row_trip_value(row, priority, (TripMeasure)measure);
}

typedef struct Scope {
    const Results *results;
    int first, end;
} Scope;

static Moments over_seeds(Scope scope, const FleetLine *line, int priority, int measure)
{
    Moments all = {0};
    for (int seed = 0; seed < scope.results->layout.seeds.count; seed++) {
        Moments of_seed = {0};
        for (int course = scope.first; course < scope.end; course++) {
            RunPlace own = {course, seed, line->variant}, other = {course, seed, line->less};
            double value = value_at(scope.results, own, priority, measure);
            if (line->less != NO_VARIANT)
                value -= value_at(scope.results, other, priority, measure);
            moments_add(&of_seed, value);
        }
        moments_add(&all, moments_mean(&of_seed));
    }
    return all;
}

static void add_line(FleetTable *table, Scope scope, int variant, int less)
{
    FleetLine line = {.variant = variant, .less = less};
    for (int i = 0; i < table->column_count; i++)
        line.cells[i] = over_seeds(scope, &line, table->priority, table->columns[i]);
    ARRAY_PUSH(table->lines, line);
}

/* A few variants are compared each with each, and more with the first alone. */
static FleetTable table_of(Scope scope, int priority)
{
    bool whole = priority == WHOLE_FLEET;
    FleetTable table = {priority,
                        .column_count = whole ? COUNT_OF(fleet_columns) : TRIP_MEASURE_COUNT};
    for (int i = 0; i < table.column_count; i++)
        table.columns[i] = whole ? (int)fleet_columns[i] : i;
    int count = lesser_int(scope.results->layout.variant_count, MOST_VARIANTS);
    for (int variant = 0; variant < count; variant++)
        add_line(&table, scope, variant, NO_VARIANT);
    for (int less = 0; less < (count <= MOST_ALL_PAIRED ? count : 1); less++)
        for (int variant = less + 1; variant < count; variant++)
            add_line(&table, scope, variant, less);
    return table;
}

FleetTables fleet_tables(const Results *results, int first, int end)
{
    FleetTables tables = {0};
    Scope scope = {results, first, end};
    IntArray priorities = results_priorities(results, first, end);
    if (priorities.count > 0)
        ARRAY_PUSH(tables, table_of(scope, WHOLE_FLEET));
    ARRAY_EACH (priority, priorities)
        ARRAY_PUSH(tables, table_of(scope, *priority));
    free(priorities.items);
    return tables;
}

void fleet_tables_free(FleetTables *tables)
{
    ARRAY_EACH (table, *tables)
        free(table->lines.items);
    free(tables->items);
}

const MeasureInfo *fleet_column(const FleetTable *table, int column)
{
    return &(table->priority == WHOLE_FLEET ? measures : trip_measures)[table->columns[column]];
}

void add_fleet_table_name(Text *text, const FleetTable *table)
{
    if (table->priority == WHOLE_FLEET)
        text_add(text, "The whole fleet");
    else
        text_printf(text, "Trips of priority %d", table->priority);
}

static void add_fleet_line_name(Text *text, const Layout *layout, const FleetLine *line)
{
    add_variant_name(text, layout, line->variant);
    if (line->less != NO_VARIANT) {
        text_add(text, " minus ");
        add_variant_name(text, layout, line->less);
    }
}

static bool is_main_column(const FleetTable *table, int column)
{
    int measure = table->columns[column];
    if (table->priority == WHOLE_FLEET)
        return measure != MEASURE_SUCCESS && measure != MEASURE_TASKS_DONE;
    return measure == TRIP_UNFINISHED || measure == TRIP_METRES || measure == TRIP_DETOUR ||
           measure == TRIP_DELAY;
}

/* Takes over `cell`. */
static void add_padded(Text *summary, Text *cell)
{
    int width = CELL_WIDTH + (strstr(cell->items, "±") != NULL); /* which takes two bytes */
    text_printf(summary, " %*s", width, cell->items);
    text_free(cell);
}

static void add_heading(Text *summary, const MeasureInfo *info)
{
    Text cell = {0};
    text_printf(&cell, "%s%s%s", info->title, *info->unit ? ", " : "", info->unit);
    add_padded(summary, &cell);
}

static void add_estimate(Text *summary, const Moments *moments, int decimals)
{
    Text cell = {0};
    if (moments->count == 0)
        text_add(&cell, "-");
    else
        text_add_fixed(&cell, moments->mean, decimals);
    if (moments->count > 1) {
        text_add(&cell, " ± ");
        text_add_fixed(&cell, moments_margin(moments), decimals);
    }
    add_padded(summary, &cell);
}

static void sum_up_table(Text *summary, const Layout *layout, const FleetTable *table)
{
    text_add(summary, "  ");
    add_fleet_table_name(summary, table);
    text_add(summary, "\n");
    for (int i = 0; i < table->column_count; i++)
        if (is_main_column(table, i))
            add_heading(summary, fleet_column(table, i));
    text_add(summary, "\n");
    ARRAY_EACH (line, table->lines) {
        for (int i = 0; i < table->column_count; i++)
            if (is_main_column(table, i))
                add_estimate(summary, &line->cells[i], fleet_column(table, i)->decimals);
        text_add(summary, "  ");
        add_fleet_line_name(summary, layout, line);
        text_add(summary, "\n");
    }
}

void add_fleet_summary(Text *summary, const Results *results)
{
    const Layout *layout = &results->layout;
    for (int first = 0, shown = 0; first < layout->courses.count && shown < MOST_SUMMED_UP;
         first = layout_end_of_case(layout, first)) {
        FleetTables tables = fleet_tables(results, first, layout_end_of_case(layout, first));
        if (tables.count > 0) {
            text_printf(summary, "%s, against an empty floor (± is a 95%% interval over seeds):\n",
                        layout->courses.items[first].group);
            shown++;
        }
        ARRAY_EACH (table, tables)
            sum_up_table(summary, layout, table);
        fleet_tables_free(&tables);
    }
}
