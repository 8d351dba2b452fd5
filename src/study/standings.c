#include "study/standings.h"

static void add_seed(Standing *standing, const Results *results, RunPlace place, int end_course)
{
    Moments of_seed[MEASURE_COUNT] = {0};
    for (; place.course < end_course; place.course++) {
        const Row *row = &results->rows[layout_run(&results->layout, place)];
        for (int i = 0; row->outcome && i < MEASURE_COUNT; i++) {
            if (measures[i].counts_failures || row_succeeded(row)) {
                moments_add(&of_seed[i], row->values[i]);
                moments_add(&standing->over_runs[i], row->values[i]);
            }
        }
    }
    for (int i = 0; i < MEASURE_COUNT; i++)
        moments_add(&standing->over_seeds[i], moments_mean(&of_seed[i]));
}

/* A running mean's last bits depend on the order of its values. */
static int compare_means(const Standing *a, const Standing *b, Measure measure)
{
    double lead = a->over_runs[measure].mean - b->over_runs[measure].mean;
    return (lead < -1e-9) - (lead > 1e-9);
}

static int compare_standings(const void *left, const void *right)
{
    static const Measure keys[] = {MEASURE_SUCCESS, MEASURE_BARN_SCORE, MEASURE_SCORE};
    const Standing *a = left, *b = right;
    int order = 0;
    for (int i = 0; i < COUNT_OF(keys) && order == 0; i++)
        order = compare_means(a, b, keys[i]);
    return order ? order : a->variant - b->variant;
}

Standing standing_of(const Results *results, int variant, int first_course, int end_course)
{
    Standing standing = {.variant = variant};
    for (int seed = 0; seed < results->layout.seeds.count; seed++)
        add_seed(&standing, results, (RunPlace){first_course, seed, variant}, end_course);
    return standing;
}

Standing *rank_variants(const Results *results, int first_course, int end_course)
{
    const Layout *layout = &results->layout;
    Standing *standings = NEW_ARRAY(Standing, layout->variant_count);
    for (int variant = 0; variant < layout->variant_count; variant++)
        standings[variant] = standing_of(results, variant, first_course, end_course);
    qsort(standings, (size_t)layout->variant_count, sizeof *standings, compare_standings);
    return standings;
}

bool standings_have(const Standing *standings, int count, Measure measure)
{
    for (int i = 0; i < count; i++)
        if (standings[i].over_runs[measure].count > 0)
            return true;
    return false;
}
