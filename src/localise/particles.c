#include "localise/particles.h"

#include "base/memory.h"

enum { COLUMNS = 5 };

const ParticleKernels *particle_kernels_for(VectorUnit unit)
{
#ifdef __x86_64__
    if (unit != VECTOR_PORTABLE)
        return unit == VECTOR_AVX512 ? &particle_kernels_avx512 : &particle_kernels_avx2;
#else
    (void)unit;
#endif
    return &particle_kernels_portable;
}

void particles_reset(Particles *particles, int capacity)
{
    particles->count = 0;
    if (capacity <= particles->capacity)
        return;
    free(particles->x);
    ptrdiff_t padded = (ptrdiff_t)((capacity + WIDE_LANES - 1) / WIDE_LANES) * WIDE_LANES;
    float *block = NEW_ARRAY(float, padded *COLUMNS);
    *particles = (Particles){.capacity = (int)padded,
                             .x = block,
                             .y = block + padded,
                             .cos = block + 2 * padded,
                             .sin = block + 3 * padded,
                             .cost = block + 4 * padded};
}

void particles_free(Particles *particles)
{
    free(particles->x);
}

void particles_add(Particles *particles, const LikelihoodField *field, Frame pose)
{
    int place = particles->count++;
    Vec at = likelihood_from_world(field, pose.origin);
    Vec heading = vec_unrotate(pose.axis, field->frame.axis);
    particles->x[place] = (float)at.x;
    particles->y[place] = (float)at.y;
    particles->cos[place] = (float)heading.x;
    particles->sin[place] = (float)heading.y;
    particles->cost[place] = 0;
}

Pose particle_pose(const Particles *particles, const LikelihoodField *field, int number)
{
    Vec heading = {particles->cos[number], particles->sin[number]};
    return (Pose){likelihood_to_world(field, (Vec){particles->x[number], particles->y[number]}),
                  vec_angle(vec_rotate(heading, field->frame.axis))};
}

void beam_ends_pick(BeamEnds *ends, const LikelihoodField *field, const Ranges *ranges, int wanted,
                    double reach)
{
    int picked = lesser_int(wanted, ranges->beams->count);
    ends->count = 0;
    for (int i = 0; i < picked; i++) {
        int beam = picked_beam(ranges, i, picked);
        double range = ranges->metres[beam];
        if (!(range > 0 && range <= reach))
            continue;
        Vec end = vec_add(ranges->mount.origin,
                          vec_scale(beam_direction(ranges, ranges->mount, beam), range));
        ends->x[ends->count] = (float)(end.x / field->spacing);
        ends->y[ends->count++] = (float)(end.y / field->spacing);
    }
}
