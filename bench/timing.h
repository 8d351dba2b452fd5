/* What the benchmarks time with. Processor time is the least disturbed by other work. */
#pragma once

#include <stdlib.h>
#include <time.h>

static inline double cpu_seconds(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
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
