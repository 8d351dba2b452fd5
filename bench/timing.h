/* What the benchmarks time with. Processor time is the least disturbed by other work. */
#pragma once

#include "base/clock.h"

#include <stdlib.h>

static inline double cpu_seconds(void)
{
    return clock_seconds(CLOCK_THREAD_CPUTIME_ID);
}

static inline int compare_doubles(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static inline void sort_doubles(double *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, compare_doubles);
}
