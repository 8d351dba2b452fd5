/* Summaries of a stream of numbers, in constant memory. Zeroed is empty, and gives NAN. */
#pragma once

#include <stdint.h>

typedef struct Moments {
    double count, mean, squares;
} Moments;

/* Leaves NAN out. */
void moments_add(Moments *moments, double value);

double moments_mean(const Moments *moments);
double moments_deviation(const Moments *moments);

/* Half the width of the mean's 95% confidence interval, by Student's t; NAN below two values. */
double moments_margin(const Moments *moments);

typedef struct Interval {
    double low, high;
} Interval;

/* Wilson's 95% interval for a chance, from the share of so many trials that succeeded. */
Interval wilson_interval(double share, double trials);

enum { HISTOGRAM_BINS = 2400 };

/* Durations from 0.1 µs to half an hour, in bins 1% wide. */
typedef struct Histogram {
    int64_t bins[HISTOGRAM_BINS];
    Moments moments;
} Histogram;

void histogram_add(Histogram *histogram, double seconds);

/* The least duration that `share` of all are no longer than. */
double histogram_quantile(const Histogram *histogram, double share);
