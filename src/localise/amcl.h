/* Adaptive Monte Carlo localisation. A robot that knows where it is has one cloud of particles. One
 * that is lost has a cloud for each place where it may be, and each is resampled by itself, so that
 * only evidence and never chance removes one (clustered filtering: Milstein and others, 2002). */
#pragma once

#include "localise/clutter.h"
#include "localise/floor_search.h"
#include "map/floors.h"

typedef struct AmclSetup {
    const LikelihoodField *field;
    const Floors *floors;
    int floor; /* which it always knows */
    const LocalisationSpec *spec;
    DriveKind drive;
    double clearance; /* its centre is never nearer to a wall */
    Random random;
} AmclSetup;

typedef struct Hypothesis {
    Cloud cloud;
    Pose pose;      /* at the last update */
    double misfit;  /* there, while it is lost */
    double deficit; /* by how much it has fitted worse than the best, added up */
    int searches;   /* the complete ones whose matches it has had to compete with */
} Hypothesis;

typedef struct Amcl {
    Estimator base;
    AmclSetup setup;
    Filter filter;
    Hypothesis hypotheses[MOST_MATCHES];
    int count;
    Travel travel;
    Metres uncluttered;                          /* working memory */
    int still_scans, doubtful_scans, good_scans; /* in a row */
    double tolerated;   /* the doubt that a search has shown to be no cause for alarm */
    double last_misfit; /* of the last scan that raised no doubt */
    unsigned passed_scans;
    int search_wait, search_gap; /* in scans */
} Amcl;

/* With a NULL `start` it begins lost. The spec must outlive it. */
Estimator *amcl_new(const AmclSetup *setup, const Pose *start);

/* NULL for any other estimator, or none. */
const Amcl *amcl_of(const Estimator *estimator);
