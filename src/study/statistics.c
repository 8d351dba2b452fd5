#include "study/statistics.h"

#include "base/geometry.h"
#include "base/memory.h"

#define SHORTEST 1e-7
#define BIN_RATIO 1.01
#define NORMAL_975 1.95996

/* Welford's method, which gives exactly no spread for equal values. */
void moments_add(Moments *moments, double value)
{
    if (isnan(value))
        return;
    double before = value - moments->mean;
    moments->mean += before / ++moments->count;
    moments->squares += before * (value - moments->mean);
}

double moments_mean(const Moments *moments)
{
    return moments->count > 0 ? moments->mean : NAN;
}

double moments_deviation(const Moments *moments)
{
    return moments->count > 0 ? sqrt(moments->squares / moments->count) : NAN;
}

/* Past the table, the Cornish-Fisher expansion is within 0.1%. */
static double student_t_975(double freedom)
{
    static const double table[] = {12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306};
    if (freedom <= COUNT_OF(table))
        return table[(int)freedom - 1];
    return NORMAL_975 + (2.37227 + (2.82250 + 2.55585 / freedom) / freedom) / freedom;
}

double moments_margin(const Moments *moments)
{
    double freedom = moments->count - 1;
    if (freedom < 1)
        return NAN;
    return student_t_975(freedom) * sqrt(moments->squares / freedom / moments->count);
}

Interval wilson_interval(double share, double trials)
{
    double pull = square(NORMAL_975) / trials, centre = share + pull / 2;
    double margin = sqrt(pull * (share * (1 - share) + pull / 4));
    return (Interval){(centre - margin) / (1 + pull), (centre + margin) / (1 + pull)};
}

void histogram_add(Histogram *histogram, double seconds)
{
    int bin = floor_int(log(greater(seconds, SHORTEST) / SHORTEST) / log(BIN_RATIO));
    histogram->bins[lesser_int(bin, HISTOGRAM_BINS - 1)]++;
    moments_add(&histogram->moments, seconds);
}

double histogram_quantile(const Histogram *histogram, double share)
{
    int64_t seen = 0;
    for (int bin = 0; bin < HISTOGRAM_BINS; bin++) {
        seen += histogram->bins[bin];
        if (seen > 0 && (double)seen >= share * histogram->moments.count)
            return SHORTEST * pow(BIN_RATIO, bin + 0.5);
    }
    return NAN;
}
