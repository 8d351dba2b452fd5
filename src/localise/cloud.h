/* One particle filter: Monte Carlo localisation with a likelihood field and KLD sampling. */
#pragma once

#include "localise/particles.h"
#include "localise/settings.h"

/* The wheels' steps since the last update, and the variances that they have added up to. */
typedef struct Travel {
    Pose step;
    double bearing_variance, run_variance, strafe_variance, turn_variance;
} Travel;

/* What all the clouds of one robot work with. */
typedef struct Filter {
    const LikelihoodField *field;
    const AmclSettings *settings;
    const ParticleKernels *kernels;
    Random random;
    Particles spare;
} Filter;

/* Zeroed is empty. */
typedef struct Cloud {
    Particles particles;
    float *running_weight; /* of each particle and all before it */
    Pose mean;
    double spread;
} Cloud;

void travel_add(Travel *travel, Pose step, DriveKind drive, const OdometryNoise *noise);

/* Starts it afresh, close round a pose. */
void cloud_scatter(Cloud *cloud, Filter *filter, Pose pose);

/* Draws a new set of particles, each moved by its own sample of the travel, and weighs them. */
void cloud_update(Cloud *cloud, Filter *filter, const Travel *travel, const BeamEnds *ends);

void cloud_shift(Cloud *cloud, const LikelihoodField *field, Vec offset);
void cloud_free(Cloud *cloud);

/* How many samples keep the Kullback-Leibler divergence under `error`, with the confidence of the
 * normal quantile `z`, for a distribution that fills so many bins (Fox, 2003). */
double kld_sample_size(int bins, double error, double z);
