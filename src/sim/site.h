/* What is worked out once from a scenario's maps and robots, and then only read. */
#pragma once

#include "localise/likelihood_field.h"
#include "sim/scenario.h"

typedef struct SiteField {
    int map; /* NO_MAP is the world's extent with nothing in it */
    bool unknown_blocks;
    uint64_t keep_out; /* a hash of the zones that block too; 0 for none */
    bool owned;        /* otherwise another entry holds the same field */
    DistanceField *field;
} SiteField;

typedef struct SiteLikelihood {
    int map;
    uint64_t doors; /* a hash of where they are */
    LikelihoodField *field;
} SiteLikelihood;

typedef struct SiteBeams {
    double fov;
    Beams *beams;
} SiteBeams;

typedef struct Site {
    const Scenario *scenario;
    PortalMap portals;
    Grid *fenced_grid;
    PortalMap fences; /* the same with keep-out zones as walls */
    uint64_t fenced;  /* the hash of those; 0 until it is built */
    ARRAY(SiteField) fields;
    ARRAY(SiteLikelihood) likelihoods;
    ARRAY(SiteBeams) beam_sets;
} Site;

Site site_new(const Scenario *scenario);
void site_free(Site *site);

/* These build a thing when a robot first needs it, and share it after. */
KnownMap site_known_map(Site *site, const RobotSpec *spec);
const DistanceField *site_field(Site *site, int map, bool unknown_blocks);
const LikelihoodField *site_likelihood(Site *site, int map);
const PortalMap *site_fences(Site *site); /* NULL when no zone is keep-out */
const Beams *site_beams(Site *site, const LidarSpec *lidar);
