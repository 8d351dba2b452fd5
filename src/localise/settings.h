/* How a robot works out where it is. */
#pragma once

#include "localise/odometry.h"

typedef enum LocalisationKind {
    LOCALISATION_TRUTH,
    LOCALISATION_ODOMETRY,
    LOCALISATION_AMCL,
    LOCALISATION_SLAM,
} LocalisationKind;

typedef enum AmclStart { AMCL_START_KNOWN, AMCL_START_ANYWHERE } AmclStart;

typedef struct AmclSettings {
    AmclStart start;
    int min_particles, max_particles; /* in each cloud */
    double kld_error, kld_z;
    int beams;
    double sigma_hit;
    double update_distance, update_angle;
    bool refine;
    double search_speed;
} AmclSettings;

typedef struct LocalisationSpec {
    LocalisationKind kind;
    OdometryNoise noise;
    AmclSettings amcl;
    bool closes_loops;
} LocalisationSpec;
