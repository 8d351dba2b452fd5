/* results.csv and service.csv. */
#include "io/escape.h"
#include "study/folder.h"
#include "study/sizing.h"

static void add_cell(Text *text, const char *string)
{
    text_add(text, ",");
    add_csv_text(text, string ? string : "");
}

static void add_header(Text *text, const Layout *layout, const IntArray *priorities)
{
    text_add(text, "run,case,pair,global_planner,local_planner");
    ARRAY_EACH (axis, layout->axes)
        if (!axis_is_planner(axis))
            add_cell(text, axis->path);
    text_add(text, ",seed,hash,scenario,outcome");
    for (int i = 0; i < MEASURE_COUNT; i++)
        add_cell(text, measures[i].column);
    ARRAY_EACH (priority, *priorities)
        for (int i = 0; i < TRIP_MEASURE_COUNT; i++)
            text_printf(text, ",p%d_%s", *priority, trip_measures[i].column);
    text_add(text, "\n");
}

/* A run that could not start knows its planner only from the axis. */
static const char *planner_of(const Layout *layout, int variant, const char *path, const char *used)
{
    for (int i = 0; !used && i < layout->axes.count; i++)
        if (strcmp(layout->axes.items[i].path, path) == 0)
            return cJSON_GetStringValue(layout_value(layout, variant, i));
    return used;
}

/* A negative number is no formula. */
static void add_swept_value(Text *text, const cJSON *value)
{
    Text words = {0};
    add_value_text(&words, value);
    if (cJSON_IsNumber(value))
        text_printf(text, ",%s", words.items);
    else
        add_cell(text, words.items);
    text_free(&words);
}

static void add_variant(Text *text, const Layout *layout, int variant, const Row *row)
{
    add_cell(text, planner_of(layout, variant, GLOBAL_PLANNER_PATH, row->global_planner));
    add_cell(text, planner_of(layout, variant, LOCAL_PLANNER_PATH, row->local_planner));
    for (int i = 0; i < layout->axes.count; i++)
        if (!axis_is_planner(&layout->axes.items[i]))
            add_swept_value(text, layout_value(layout, variant, i));
}

/* A comma, and a cell that is empty for NAN. */
static void add_value(Text *text, double value)
{
    text_add(text, ",");
    if (!isnan(value))
        text_add_number(text, round(value * 1e6) / 1e6);
}

static void add_row(Text *text, const Layout *layout, const IntArray *priorities, int run,
                    const Row *row)
{
    RunPlace place = layout_place(layout, run);
    text_printf(text, "%d", run + 1);
    add_cell(text, layout->courses.items[place.course].group);
    add_cell(text, layout->courses.items[place.course].pair);
    add_variant(text, layout, place.variant, row);
    text_printf(text, ",%d", layout->seeds.items[place.seed]);
    add_cell(text, row->hash);
    add_cell(text, run_file(run).text);
    add_cell(text, row->outcome);
    for (int i = 0; i < MEASURE_COUNT; i++)
        add_value(text, row->values[i]);
    ARRAY_EACH (priority, *priorities)
        for (int i = 0; i < TRIP_MEASURE_COUNT; i++)
            add_value(text, row_trip_value(row, *priority, (TripMeasure)i));
    text_add(text, "\n");
}

bool write_results_csv(const Results *results, const char *folder, OrdError *error)
{
    Text text = {0};
    IntArray priorities = results_priorities(results, 0, results->layout.courses.count);
    add_header(&text, &results->layout, &priorities);
    for (int run = 0; run < results->layout.run_count; run++)
        if (results->rows[run].outcome)
            add_row(&text, &results->layout, &priorities, run, &results->rows[run]);
    free(priorities.items);
    return folder_write(folder, RESULTS_FILE, &text, error);
}

static void add_csv_curve(Text *text, const Sizing *sizing, const SizeCurve *curve)
{
    Text name = {0};
    add_curve_name(&name, sizing, curve);
    ARRAY_EACH (point, *curve) {
        add_csv_text(text, sizing->name);
        text_add(text, ",");
        add_csv_text(text, name.items);
        double values[] = {point->size, point->on_time, point->low, point->high,
                           point == smallest_fleet(sizing, curve)};
        for (int i = 0; i < COUNT_OF(values); i++)
            add_value(text, values[i]);
        text_add(text, "\n");
    }
    text_free(&name);
}

bool write_service_csv(const Results *results, const char *folder, OrdError *error)
{
    const Layout *layout = &results->layout;
    Text text = {0};
    text_add(&text, "case,variant,size,on_time,low,high,smallest\n");
    for (int first = 0; first < layout->courses.count; first = layout_end_of_case(layout, first)) {
        Sizing sizing = sizing_new(results, first);
        ARRAY_EACH (curve, sizing.curves)
            add_csv_curve(&text, &sizing, curve);
        sizing_free(&sizing);
    }
    return folder_write(folder, SERVICE_FILE, &text, error);
}
