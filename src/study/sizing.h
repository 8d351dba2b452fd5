/* Service against the size of the fleet, and the smallest fleet that meets the suite's level. The
 * summary, the report and service.csv all show these. */
#pragma once

#include "study/standings.h"

typedef struct SizePoint {
    double size;
    Standing standing;
    double on_time;   /* the mean over seeds; NAN if no trip was judged or a run could not start */
    double low, high; /* its 95% interval; NAN with one seed */
} SizePoint;

/* The variants that differ in size alone, smallest first. */
typedef ARRAY(SizePoint) SizeCurve;

/* Of one case. */
typedef struct Sizing {
    const Layout *layout;
    const char *name;
    ARRAY(SizeCurve) curves;
} Sizing;

/* Of the case that starts at that course. The study must be whole, and state a service level. */
Sizing sizing_new(const Results *results, int first_course);
void sizing_free(Sizing *sizing);

/* NULL if none meets the level. */
const SizePoint *smallest_fleet(const Sizing *sizing, const SizeCurve *curve);

/* What sets it apart from the other curves. */
void add_curve_name(Text *text, const Sizing *sizing, const SizeCurve *curve);

/* Such as "96.2% (93.0 to 99.4)". */
void add_on_time(Text *text, const SizePoint *point);

/* A sentence on all curves together, and a few on one. */
void add_sizing_answer(Text *text, const Sizing *sizing);
void add_curve_answer(Text *text, const Sizing *sizing, const SizeCurve *curve);

void add_sizing_summary(Text *summary, const Results *results);
