/* A case's service against the size of its fleet. */
#include "io/chart.h"
#include "io/markup.h"
#include "study/page.h"
#include "study/sizing.h"

enum { DOT_RADIUS = 10, NUDGE = 9 }; /* in a chart's units */

const Measure sizing_columns[] = {
    MEASURE_TRIPS_JUDGED,  MEASURE_WAIT_P95,   MEASURE_DELIVERY_MEDIAN,
    MEASURE_DELIVERY_P95,  MEASURE_UNFINISHED, MEASURE_MISSED_DEADLINES,
    MEASURE_LIFT_WAIT_P95, MEASURE_BUSY,       MEASURE_ENERGY,
    MEASURE_SUCCESS,       MEASURE_COUNT};

typedef struct Plot {
    const char *title;
    Measure measure;
    double factor;
} Plot;

typedef struct ErrorBar {
    double mean, low, high;
} ErrorBar;

static ErrorBar bar_at(const Plot *plot, const SizePoint *point)
{
    double factor = plot->factor;
    if (plot->measure == MEASURE_ON_TIME)
        return (ErrorBar){factor * point->on_time, factor * point->low, factor * point->high};
    double mean = factor * standing_mean(&point->standing, plot->measure);
    double margin = factor * standing_margin(&point->standing, plot->measure);
    return (ErrorBar){mean, mean - margin, mean + margin};
}

static int curves_shown(const Sizing *sizing)
{
    return lesser_int(sizing->curves.count, COLOURS);
}

/* It spans the means. A few seeds' intervals can be so wide that they would flatten those. */
static Chart chart_for(const Plot *plot, const Sizing *sizing, double level)
{
    double least = level, most = level;
    for (int i = 0; i < curves_shown(sizing); i++) {
        ARRAY_EACH (point, sizing->curves.items[i]) {
            least = fmin(least, bar_at(plot, point).mean);
            most = fmax(most, bar_at(plot, point).mean);
        }
    }
    const SizeCurve *sizes = sizing->curves.items;
    double first = sizes->items[0].size,
           last = greater(sizes->items[sizes->count - 1].size, first + 1);
    return (Chart){.across = scale_over(first, last, floor_int(clamp(last - first, 1, 16))),
                   .up = plot->measure == MEASURE_ON_TIME
                             ? scale_over(clamp(least - 2, 0, 90), 100, 10)
                             : scale_over(0, 1.1 * most, 8),
                   .tall = true};
}

static void add_line(Text *text, const char *attributes, Vec from, Vec to)
{
    text_printf(text, "<line %sx1=\"%d\" y1=\"%d\" x2=\"%d\" y2=\"%d\"/>", attributes,
                floor_int(from.x + 0.5), floor_int(from.y + 0.5), floor_int(to.x + 0.5),
                floor_int(to.y + 0.5));
}

static Vec place_within(const Chart *chart, double size, double value)
{
    const Scale *up = &chart->up;
    return chart_place(chart, size, clamp(value, up->first, up->first + up->step * up->steps));
}

static void add_curve(Text *text, const Chart *chart, const Plot *plot, const SizeCurve *curve)
{
    text_add(text, "<polyline points=\"");
    ARRAY_EACH (point, *curve)
        if (!isnan(bar_at(plot, point).mean))
            markup_add_point(text, chart_place(chart, point->size, bar_at(plot, point).mean));
    text_add(text, "\"/>");
    ARRAY_EACH (point, *curve) {
        ErrorBar bar = bar_at(plot, point);
        if (!isnan(bar.low))
            add_line(text, "", place_within(chart, point->size, bar.low),
                     place_within(chart, point->size, bar.high));
        if (!isnan(bar.mean))
            markup_add_circle(text, "", chart_place(chart, point->size, bar.mean), DOT_RADIUS);
    }
}

/* `level` is drawn as a dashed line. Curves are set a little apart, so that none hides another. */
static void add_plot(Text *text, const Sizing *sizing, Plot plot, double level)
{
    Chart chart = chart_for(&plot, sizing, level);
    const Scale *across = &chart.across;
    chart_begin(text, &chart, plot.title);
    add_line(text, "class=\"level\" ", chart_place(&chart, across->first, level),
             chart_place(&chart, across->first + across->step * across->steps, level));
    for (int i = 0; i < curves_shown(sizing); i++) {
        text_printf(text, "<g class=\"c%d\" transform=\"translate(%d)\">", i,
                    NUDGE * (2 * i + 1 - curves_shown(sizing)) / 2);
        add_curve(text, &chart, &plot, &sizing->curves.items[i]);
        text_add(text, "</g>");
    }
    text_add(text, "</svg>");
}

/* Takes over `words`. */
static void add_words(Text *text, Text *words)
{
    add_markup_text(text, text_string(words));
    text_free(words);
}

static void add_answers(Text *text, const Sizing *sizing)
{
    Text words = {0};
    add_sizing_answer(&words, sizing);
    text_add(text, "<p class=\"answer\">");
    add_words(text, &words);
    for (int i = 0; i < curves_shown(sizing); i++) {
        add_curve_answer(&words, sizing, &sizing->curves.items[i]);
        text_printf(text, "</p><p><i class=\"c%d\"></i>", i);
        add_words(text, &words);
    }
    text_add(text, "</p>");
}

static void add_rows(Text *text, const Sizing *sizing, int colour)
{
    const SizeCurve *curve = &sizing->curves.items[colour];
    ARRAY_EACH (point, *curve) {
        Text name = {0};
        add_curve_name(&name, sizing, curve);
        text_printf(text, "\n<tr%s><td><i class=\"c%d\"></i>",
                    point == smallest_fleet(sizing, curve) ? " class=\"clear\"" : "", colour);
        add_words(text, &name);
        text_printf(text, "<td>%g<td>", point->size);
        add_on_time(text, point);
        for (const Measure *column = sizing_columns; *column != MEASURE_COUNT; column++)
            page_add_mean(text, &point->standing, *column);
    }
}

static void add_table(Page *page, const Sizing *sizing)
{
    Text *text = &page->text;
    text_add(text, "<div class=\"wide\"><table class=\"measures\"><tr><th>Variant<th>Robots");
    page_add_heading(page, &measures[MEASURE_ON_TIME], false);
    for (const Measure *column = sizing_columns; *column != MEASURE_COUNT; column++)
        page_add_heading(page, &measures[*column], false);
    for (int i = 0; i < curves_shown(sizing); i++)
        add_rows(text, sizing, i);
    text_add(text, "</table></div>\n");
}

void page_add_sizing(Page *page, int first_course)
{
    Text *text = &page->text;
    Sizing sizing = sizing_new(page->results, first_course);
    const ServiceLevel *level = &sizing.layout->service;
    add_answers(text, &sizing);
    text_add(text, "<div class=\"figures\">");
    add_plot(text, &sizing, (Plot){"Trips on time, %, against robots", MEASURE_ON_TIME, 100},
             100 * level->share);
    add_plot(
        text, &sizing,
        (Plot){"Delivery time of 95% of the trips done, minutes", MEASURE_DELIVERY_P95, 1.0 / 60},
        level->within / 60);
    text_add(text, "</div><p class=\"note\">Means over seeds, with 95% intervals as far as the "
                   "chart reaches. The dashed line is "
                   "the service level. A trip that failed or was left unfinished is not on time.");
    if (sizing.curves.count > COLOURS)
        text_printf(text, " These are the first %d of %d curves.", COLOURS, sizing.curves.count);
    text_add(text, "</p>");
    add_table(page, &sizing);
    sizing_free(&sizing);
}
