/* Poses laid out for vector units, and the kernels that move them and judge them by a scan. */
#pragma once

#include "localise/estimator.h"
#include "localise/likelihood_field.h"

/* In the likelihood field's axes and nodes. Zeroed is empty. */
typedef struct Particles {
    int count, capacity; /* the capacity is whole vectors */
    float *x, *y, *cos, *sin;
    float *cost; /* the sum over beams of the squared distance to a wall, in square metres */
} Particles;

/* A step in the robot's frame, in nodes, with the standard deviation of each part. */
typedef struct ParticleStep {
    float bearing[2], turn[2]; /* cosine and sine */
    float run;
    float bearing_error, run_error, strafe_error, turn_error;
    uint32_t seed;
} ParticleStep;

enum { MOST_BEAM_ENDS = 360 };

/* Where some of a scan's beams end, in the robot's frame, in nodes. */
typedef struct BeamEnds {
    int count;
    float x[MOST_BEAM_ENDS], y[MOST_BEAM_ENDS];
} BeamEnds;

typedef struct ParticleKernels {
    /* Moves each of the whole vectors from `begin` up to `end` by its own sample of the step. */
    void (*move)(Particles *particles, int begin, int end, const ParticleStep *step);

    /* Fills in `cost`. No beam counts as further than `reach` from a wall. */
    void (*weigh)(Particles *particles, const LikelihoodField *field, const BeamEnds *ends,
                  float reach);
} ParticleKernels;

extern const ParticleKernels particle_kernels_portable, particle_kernels_avx2,
    particle_kernels_avx512;

const ParticleKernels *particle_kernels_for(VectorUnit unit);

/* Empties them, and makes room for so many. */
void particles_reset(Particles *particles, int capacity);
void particles_free(Particles *particles);

void particles_add(Particles *particles, const LikelihoodField *field, Frame pose);
Pose particle_pose(const Particles *particles, const LikelihoodField *field, int number);

/* At most `wanted` of the beams that return from within `reach`. They are spread along the walls
 * and not by angle, or a person close by would take most of them. */
void beam_ends_pick(BeamEnds *ends, const LikelihoodField *field, const Ranges *ranges, int wanted,
                    double reach);

static inline void particle_copy(Particles *to, int place, const Particles *from, int number)
{
    to->x[place] = from->x[number];
    to->y[place] = from->y[number];
    to->cos[place] = from->cos[number];
    to->sin[place] = from->sin[number];
    to->cost[place] = from->cost[number];
}
