#include "study/results.h"

#include "study/fleet_tables.h"
#include "study/scoring.h"
#include "study/sizing.h"

enum { MOST_LINES = 20 };

bool results_open(Results *results, cJSON *layout, Shard shard, OrdError *error)
{
    *results = (Results){.shard = shard};
    if (!layout_read(&results->layout, layout, error))
        return false;
    results->rows = NEW_ARRAY(Row, results->layout.run_count);
    return true;
}

void results_free(Results *results)
{
    for (int run = 0; run < results->layout.run_count; run++)
        row_free(&results->rows[run]);
    free(results->rows);
    layout_free(&results->layout);
    *results = (Results){0};
}

/* Each round of the deal starts one shard on, or one shard could get all of the slowest planner. */
int shard_of(int run, int shard_count)
{
    return (run + run / shard_count) % shard_count + 1;
}

int results_expected(const Results *results)
{
    int count = 0;
    for (int run = 0; run < results->layout.run_count; run++)
        count += shard_holds(results->shard, run);
    return count;
}

int results_done(const Results *results)
{
    int count = 0;
    for (int run = 0; run < results->layout.run_count; run++)
        count += results->rows[run].outcome != NULL;
    return count;
}

IntArray results_priorities(const Results *results, int first_course, int end_course)
{
    bool seen[HIGHEST_PRIORITY + 1] = {0};
    int end = layout_run(&results->layout, (RunPlace){.course = end_course});
    for (int run = layout_run(&results->layout, (RunPlace){.course = first_course}); run < end;
         run++)
        ARRAY_EACH (part, results->rows[run].priorities)
            seen[part->priority] = true;
    IntArray priorities = {0};
    for (int priority = HIGHEST_PRIORITY; priority >= LOWEST_PRIORITY; priority--)
        if (seen[priority])
            ARRAY_PUSH(priorities, priority);
    return priorities;
}

static void add_standing(Text *summary, const Layout *layout, const Standing *standing, int rank)
{
    text_printf(summary, "  %4d  %6.1f%%", rank, 100 * standing_mean(standing, MEASURE_SUCCESS));
    const Measure shown[] = {MEASURE_SCORE, MEASURE_DURATION, MEASURE_BARN_SCORE};
    for (int i = 0; i < COUNT_OF(shown); i++) {
        double mean = standing_mean(standing, shown[i]);
        if (!isnan(mean))
            text_printf(summary, "  %8.*f", measures[shown[i]].decimals, mean);
        else if (shown[i] != MEASURE_BARN_SCORE)
            text_printf(summary, "  %8s", "-");
    }
    text_add(summary, "  ");
    add_variant_name(summary, layout, standing->variant);
    text_add(summary, "\n");
}

static void add_ranking(Text *summary, const Results *results)
{
    const Layout *layout = &results->layout;
    Standing *standings = rank_variants(results, 0, layout->courses.count);
    bool has_barn = standings_have(standings, layout->variant_count, MEASURE_BARN_SCORE);
    text_printf(summary, "  rank  success     score  duration%s\n", has_barn ? "      BARN" : "");
    for (int i = 0; i < lesser_int(layout->variant_count, MOST_LINES); i++)
        add_standing(summary, layout, &standings[i], i + 1);
    if (layout->variant_count > MOST_LINES)
        text_printf(summary, "  and %d more\n", layout->variant_count - MOST_LINES);
    free(standings);
}

static void add_counts(Text *summary, const Results *results)
{
    int failed = 0, errors = 0;
    for (const Row *row = results->rows; row < results->rows + results->layout.run_count; row++) {
        failed += row->outcome && !row_succeeded(row);
        errors += row->outcome && !row->hash;
    }
    text_printf(summary, "%s: %d runs, %d failed", results->layout.title, results_done(results),
                failed);
    if (errors > 0)
        text_printf(summary, ", of which %d could not start (see the column \"outcome\")", errors);
    text_add(summary, "\n");
}

bool results_publish(Results *results, const char *folder, Text *summary, OrdError *error)
{
    const Layout *layout = &results->layout;
    bool whole = results->shard.count == 1;
    for (int run = 0; whole && run < layout->run_count; run += layout->variant_count)
        score_rivals(results->rows + run, layout->variant_count);
    add_counts(summary, results);
    bool sized = results_size_fleet(results);
    if (sized)
        add_sizing_summary(summary, results);
    else if (whole)
        add_ranking(summary, results);
    if (whole)
        add_fleet_summary(summary, results);
    else
        text_printf(summary, "  shard %d of %d; orderly merge joins and ranks them\n",
                    results->shard.number, results->shard.count);
    text_printf(summary, "Wrote results.csv%s and report.html in %s\n",
                sized ? ", service.csv" : "", folder);
    return write_results_csv(results, folder, error) &&
           (!sized || write_service_csv(results, folder, error)) &&
           write_report_page(results, folder, error);
}
