/* What is worked out once from a scenario's maps and robots, and then only read. */
#pragma once

#include "sim/scenario.h"

typedef struct SiteField {
    int map; /* NO_MAP is the world's extent with nothing in it */
    bool unknown_blocks;
    bool owned; /* otherwise another entry holds the same field */
    DistanceField *field;
} SiteField;

typedef struct SiteBeams {
    double fov;
    Beams *beams;
} SiteBeams;

typedef struct Site {
    const Scenario *scenario;
    PortalMap portals;
    ARRAY(SiteField) fields;
    ARRAY(SiteBeams) beam_sets;
} Site;

Site site_new(const Scenario *scenario);
void site_free(Site *site);

/* These build a thing when a robot first needs it, and share it after. */
KnownMap site_known_map(Site *site, const RobotSpec *spec);
const Beams *site_beams(Site *site, const LidarSpec *lidar);
