/* Where a glance fits a sketch best: a search over a lattice of poses, then point-to-line ICP. */
#pragma once

#include "localise/slam/matrix.h"
#include "localise/slam/sketch.h"

/* The covariance is in the map's axes. */
typedef struct Guess {
    Pose pose;
    Matrix covariance;
} Guess;

typedef struct Alignment {
    Guess guess;
    int fitting;  /* patches that lie on the sketch */
    int clashing; /* and those that have a partner there, but miss it */
    bool slides;  /* they leave a direction free, as bare corridor walls do */
} Alignment;

typedef struct Search {
    Pose best;
    double rivalry; /* the score of the best pose somewhere else, as a share of this one's */
} Search;

/* How many poses sketch_search would try. */
int sketch_search_size(Matrix covariance);

/* Tries poses within three deviations of the guess, up to a limit. */
Search sketch_search(const Sketch *sketch, const Patches *patches, Guess guess);

/* The likeliest pose near `start`, given the patches and the prior. */
Alignment sketch_align(const Sketch *sketch, const Patches *patches, Guess prior, Pose start);
