#include "study/scoring.h"

/* Less counts as this much, or a deviation of rounding error would outscore another tenfold. */
#define LEAST_MEANINGFUL 0.001
#define BARN_SPEED 2.0

static const struct {
    Measure measure;
    bool more_is_better;
} seven[] = {{MEASURE_PATH_OSCILLATION, false},
             {MEASURE_VELOCITY_OSCILLATION, false},
             {MEASURE_MEAN_SPEED, true},
             {MEASURE_TOP_SPEED, true},
             {MEASURE_DEVIATION, false},
             {MEASURE_DURATION, false},
             {MEASURE_RATE, true}};

/* More is better; 0 where there is nothing to score. */
static double merit(const Row *row, int which)
{
    double value = row->values[seven[which].measure];
    if (!row_succeeded(row) || isnan(value))
        return 0;
    value = greater(value, LEAST_MEANINGFUL);
    return seven[which].more_is_better ? value : 1 / value;
}

void score_rivals(Row *rows, int count)
{
    for (int i = 0; i < count; i++)
        rows[i].values[MEASURE_SCORE] = 0;
    for (int which = 0; which < COUNT_OF(seven); which++) {
        double best = 0;
        for (int i = 0; i < count; i++)
            best = greater(best, merit(&rows[i], which));
        for (int i = 0; i < count && best > 0; i++)
            rows[i].values[MEASURE_SCORE] += merit(&rows[i], which) / best;
    }
}

double barn_score(double reference_length, double seconds)
{
    double optimal = reference_length / BARN_SPEED;
    return optimal / clamp(seconds, 2 * optimal, 8 * optimal);
}
