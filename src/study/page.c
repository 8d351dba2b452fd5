/* The report's frame and tables. */
#include "study/page.h"

#include "io/markup.h"
#include "study/folder.h"

/* These keep the page to a few megabytes, whatever the study. */
enum { MOST_RANKED = 200, MOST_CASE_LINES = 1500, MOST_FIGURES = 50, MOST_LISTED = 5000 };

static const char style[] =
    ".measures td+td+td,.measures th+th+th{text-align:right;font-variant-numeric:tabular-nums}"
    ".measures td{white-space:nowrap}.measures td small{display:block}.clock{background:#fbf6e6}"
    ".answer{font-size:20px;font-weight:600}.difference{background:#f3f5f8}.clear{font-weight:700}"
    ".key td{border:0;padding:.1em .55em}code{user-select:all;white-space:pre-wrap}"
    ".map{max-height:480px}.failed{stroke-dasharray:5 4}"
    ".unmapped{fill:#a98a6b}.start{fill:#fff;stroke:#000;stroke-width:2}"
    ".chart circle{fill:var(--c)}.chart line{stroke:var(--c);stroke-width:3;opacity:.5}"
    ".chart .level{--c:#1c2430;stroke-dasharray:14 10}";

static const Measure verdict_columns[] = {MEASURE_SUCCESS,
                                          MEASURE_COLLISIONS,
                                          MEASURE_BARN_SCORE,
                                          MEASURE_SCORE,
                                          MEASURE_PATH_OSCILLATION,
                                          MEASURE_VELOCITY_OSCILLATION,
                                          MEASURE_MEAN_SPEED,
                                          MEASURE_TOP_SPEED,
                                          MEASURE_DEVIATION,
                                          MEASURE_DURATION,
                                          MEASURE_RATE,
                                          MEASURE_COUNT};

static const Measure detail_columns[] = {MEASURE_PATH_LENGTH,
                                         MEASURE_LEAST_CLEARANCE,
                                         MEASURE_TIME_IN_DANGER,
                                         MEASURE_PATH_SMOOTHNESS,
                                         MEASURE_VELOCITY_SMOOTHNESS,
                                         MEASURE_RECOVERIES,
                                         MEASURE_LOCAL_MEDIAN,
                                         MEASURE_LOCAL_P99,
                                         MEASURE_GLOBAL_MEDIAN,
                                         MEASURE_GLOBAL_P99,
                                         MEASURE_COUNT};

void page_add_heading(Page *page, const MeasureInfo *info, bool clock)
{
    Text *text = &page->text;
    text_printf(text, "<th%s title=\"", clock ? " class=\"clock\"" : "");
    add_markup_text(text, info->help);
    text_printf(text, "\">%s%s<small>%s&nbsp;</small>", info->title, clock ? "&nbsp;†" : "",
                info->unit);
}

static void add_number(Text *text, double value, Measure measure)
{
    if (isnan(value))
        text_add(text, "–");
    else if (measures[measure].decimals == 0)
        text_printf(text, "%.0f", value);
    else
        text_add_fixed(text, value, measures[measure].decimals);
}

void page_add_mean(Text *text, const Standing *standing, Measure measure)
{
    double mean = standing_mean(standing, measure), margin = standing_margin(standing, measure);
    bool bad =
        (measure == MEASURE_SUCCESS && mean < 1) || (measure == MEASURE_COLLISIONS && mean > 0);
    text_add(text, bad                         ? "<td class=\"bad\">"
                   : depends_on_clock(measure) ? "<td class=\"clock\">"
                                               : "<td>");
    add_number(text, mean, measure);
    if (!isnan(margin)) {
        text_add(text, "<small>±");
        add_number(text, margin, measure);
        text_add(text, "</small>");
    }
}

static void add_table(Page *page, const Standing *standings, int count, const Measure *columns)
{
    Text *text = &page->text;
    Measure shown[MEASURE_COUNT];
    int shown_count = 0;
    for (; *columns != MEASURE_COUNT; columns++)
        if (standings_have(standings, count, *columns))
            shown[shown_count++] = *columns;
    text_add(text, "<div class=\"wide\"><table class=\"measures\"><tr><th>Rank<th>Variant");
    for (int i = 0; i < shown_count; i++)
        page_add_heading(page, &measures[shown[i]], depends_on_clock(shown[i]));
    for (int rank = 0; rank < count; rank++) {
        text_printf(text, "\n<tr><td>%d<td>", rank + 1);
        page_add_variant(page, standings[rank].variant);
        for (int i = 0; i < shown_count; i++)
            page_add_mean(text, &standings[rank], shown[i]);
    }
    text_add(text, "</table></div>\n");
}

static void add_tables(Page *page, const Standing *standings, int most)
{
    int count = page->results->layout.variant_count;
    add_table(page, standings, lesser_int(count, most), verdict_columns);
    add_table(page, standings, lesser_int(count, most), detail_columns);
    if (count > most)
        text_printf(&page->text, "<p class=\"note\">The best %d of %d.</p>", most, count);
}

static void add_head(Page *page)
{
    const Results *results = page->results;
    const Layout *layout = &results->layout;
    Text *text = &page->text;
    markup_begin_page(text, layout->title, style);
    text_printf(
        text,
        "<p class=\"note\">Courses × seeds × variants: %d × %d × %d = %d runs, by "
        "Orderly %s. <a href=\"#runs\">Each run</a> · <a href=\"#measures\">The measures</a></p>",
        layout->courses.count, layout->seeds.count, layout->variant_count, layout->run_count,
        ORDERLY_VERSION);
    if (results->shard.count > 1)
        text_printf(text,
                    "<p class=\"bad\">This is shard %d of %d alone, in which the variants drove "
                    "different courses. Compare them after <code>orderly merge</code>.</p>",
                    results->shard.number, results->shard.count);
}

static void add_ranking(Page *page)
{
    int count = page->results->layout.variant_count;
    text_printf(
        &page->text,
        "<h2>Ranking</h2><p class=\"note\">By success, then by %sscore. A failed run scores 0, and "
        "measures of motion are means over the runs that succeeded. ± is a 95%% confidence "
        "interval over seeds. † depends on the clock, and so on the machine.</p>",
        standings_have(page->standings, count, MEASURE_BARN_SCORE) ? "BARN score, then by " : "");
    add_tables(page, page->standings, MOST_RANKED);
}

static void add_case(Page *page, int first, int end, int most_figures)
{
    const Layout *layout = &page->results->layout;
    text_add(&page->text, "<h2>");
    add_markup_text(&page->text, layout->courses.items[first].group);
    text_add(&page->text, "</h2>");
    if (results_size_fleet(page->results))
        page_add_sizing(page, first);
    page_add_fleet(page, first, end);
    if (service_is_stated(&layout->service))
        return;
    if (end - first < layout->courses.count) {
        Standing *standings = rank_variants(page->results, first, end);
        text_add(&page->text, "<h3>Ranking</h3>");
        add_tables(page, standings, MOST_RANKED);
        free(standings);
    }
    int figures = lesser_int(end - first, most_figures);
    if (figures < end - first)
        text_printf(&page->text, "<p class=\"note\">%d of %d pairs are drawn.</p>", figures,
                    end - first);
    for (int i = 0; i < figures; i++)
        page_add_figures(page, first + i * (end - first) / figures);
}

static void add_cases(Page *page)
{
    const Layout *layout = &page->results->layout;
    int count = 0;
    for (int first = 0; first < layout->courses.count; first = layout_end_of_case(layout, first))
        count++;
    int shown = lesser_int(lesser_int(count, MOST_FIGURES),
                           MOST_CASE_LINES / lesser_int(layout->variant_count, MOST_RANKED));
    for (int i = 0, first = 0; i < shown; i++, first = layout_end_of_case(layout, first))
        add_case(page, first, layout_end_of_case(layout, first), MOST_FIGURES / shown);
    if (shown < count)
        text_printf(&page->text, "<p class=\"note\">%d more cases are in " RESULTS_FILE ".</p>",
                    count - shown);
}

static void add_run(Page *page, int run)
{
    const Layout *layout = &page->results->layout;
    const Row *row = &page->results->rows[run];
    RunPlace place = layout_place(layout, run);
    Text *text = &page->text;
    text_printf(text, "\n<tr><td>%d<td>", run + 1);
    add_markup_text(text, layout->courses.items[place.course].group);
    text_add(text, "<td>");
    add_markup_text(text, layout->courses.items[place.course].pair);
    text_printf(text, "<td>%d<td>", layout->seeds.items[place.seed]);
    page_add_variant(page, place.variant);
    text_add(text, row_succeeded(row) ? "<td>" : "<td class=\"bad\">");
    add_markup_text(text, row->outcome);
    text_add(text, "<td>");
    add_number(text, row->values[MEASURE_DURATION], MEASURE_DURATION);
    text_add(text, "<td>");
    page_add_command(page, run);
}

static void add_runs(Page *page)
{
    const Results *results = page->results;
    int done = results_done(results), listed = 0;
    text_printf(&page->text,
                "<h2 id=\"runs\">Each run</h2><details%s><summary>%d of %d runs, failures "
                "first; " RESULTS_FILE
                " has them all</summary><div class=\"wide\"><table><tr><th>Run<th>Case"
                "<th>Pair<th>Seed<th>Variant<th>Outcome<th>Seconds<th>To watch it",
                done <= 100 ? " open" : "", lesser_int(done, MOST_LISTED), done);
    for (int success = 0; success <= 1; success++) {
        for (int run = 0; run < results->layout.run_count && listed < MOST_LISTED; run++) {
            if (results->rows[run].outcome && row_succeeded(&results->rows[run]) == success) {
                add_run(page, run);
                listed++;
            }
        }
    }
    text_add(&page->text, "</table></div></details>\n");
}

static void add_term(Text *text, const MeasureInfo *info, bool clock)
{
    text_printf(text, "<dt>%s%s<dd>", info->title, clock ? "&nbsp;†" : "");
    add_markup_text(text, info->help);
}

static void add_fleet_glossary(Text *text)
{
    add_term(text, &measures[MEASURE_DEADLOCKS], false);
    add_term(text, &measures[MEASURE_TRIPS_PER_HOUR], false);
    add_term(text, &measures[MEASURE_SECONDS_WAITED], false);
    for (int i = 0; i < TRIP_MEASURE_COUNT; i++)
        add_term(text, &trip_measures[i], false);
}

static void add_glossary(Page *page, const Measure *columns)
{
    for (; *columns != MEASURE_COUNT; columns++)
        if (standings_have(page->standings, page->results->layout.variant_count, *columns))
            add_term(&page->text, &measures[*columns], depends_on_clock(*columns));
}

static void choose_colours(Page *page)
{
    int count = page->results->layout.variant_count;
    for (int variant = 0; variant < count; variant++)
        for (int rank = 0; rank < lesser_int(count, COLOURS); rank++)
            if (page->standings[rank].variant == variant)
                page->coloured[page->coloured_count++] = variant;
}

bool write_report_page(const Results *results, const char *folder, OrdError *error)
{
    char *absolute = realpath(folder, NULL);
    Page page = {.results = results,
                 .folder = absolute ? absolute : copy_string(folder),
                 .standings = rank_variants(results, 0, results->layout.courses.count)};
    bool ranks = !service_is_stated(&results->layout.service);
    add_head(&page);
    if (ranks) {
        choose_colours(&page);
        add_ranking(&page);
    }
    add_cases(&page);
    add_runs(&page);
    text_add(&page.text, "<h2 id=\"measures\">The measures</h2><dl>");
    add_glossary(&page, ranks ? verdict_columns : (Measure[]){MEASURE_ON_TIME, MEASURE_COUNT});
    add_glossary(&page, ranks ? detail_columns : sizing_columns);
    if (page.has_fleet)
        add_fleet_glossary(&page.text);
    text_add(&page.text, "</dl></html>\n");
    free(page.folder);
    free(page.standings);
    free(page.map_key);
    return folder_write(folder, REPORT_FILE, &page.text, error);
}
