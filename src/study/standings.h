/* The variants in order, over some of a study's courses. */
#pragma once

#include "study/results.h"
#include "study/statistics.h"

typedef struct Standing {
    int variant;
    Moments over_runs[MEASURE_COUNT];
    Moments over_seeds[MEASURE_COUNT]; /* of each seed's mean over the courses */
} Standing;

Standing standing_of(const Results *results, int variant, int first_course, int end_course);

/* One for each variant: the most successful first; among equals, by the BARN score if there is one,
 * and then by the sum of seven. Free the result. */
Standing *rank_variants(const Results *results, int first_course, int end_course);

bool standings_have(const Standing *standings, int count, Measure measure);

static inline double standing_mean(const Standing *standing, Measure measure)
{
    return moments_mean(&standing->over_runs[measure]);
}

static inline double standing_margin(const Standing *standing, Measure measure)
{
    return moments_margin(&standing->over_seeds[measure]);
}
