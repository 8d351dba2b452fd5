/* How well one pose explains one scan. */
#pragma once

#include "localise/likelihood_field.h"
#include "localise/ranges.h"

/* Shares of the beams. The rest agree with the map. */
typedef struct ScanFit {
    double through;     /* they ran on through a wall, which nothing unmapped can account for */
    double unexplained; /* they ended short of any wall */
    double hidden;      /* the part of those that ended close by, as on a person or a door */
} ScanFit;

typedef enum FitCare {
    FIT_QUICK,   /* a beam that ends at a wall is taken on trust */
    FIT_THOROUGH /* every beam is followed through the map */
} FitCare;

ScanFit scan_fit(const LikelihoodField *field, const Ranges *ranges, Pose pose, FitCare care);

/* 0 for a scan that the map explains whole. */
static inline double misfit_of(ScanFit fit)
{
    return fit.unexplained + 3 * fit.through;
}
