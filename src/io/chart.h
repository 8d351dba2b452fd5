/* The frame of a chart on a page. */
#pragma once

#include "base/geometry.h"
#include "base/text.h"

typedef struct Scale {
    double first, step;
    int steps;
    const char *unit; /* follows each number; may be NULL */
} Scale;

/* Steps of 1, 2 or 5 times a power of ten that cover the range, which is not empty. */
Scale scale_over(double least, double most, int most_steps);

typedef struct Chart {
    Scale across, up;
    bool tall;
} Chart;

/* Opens an <svg>, with its axes. The title is markup. */
void chart_begin(Text *text, const Chart *chart, const char *title);

/* In the figure's own units, which are fine enough to write as whole numbers. */
Vec chart_place(const Chart *chart, double across, double up);
