#include "localise/particles.h"

#include "base/memory.h"

#define WIDEST_RANGE 6.0F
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

/* About how much wall a beam stands for. */
static float breadth_of(float range, float reach)
{
    return range > 0 && range <= reach ? (range < WIDEST_RANGE ? range : WIDEST_RANGE) : 0;
}

void beam_ends_pick(BeamEnds *ends, const LikelihoodField *field, const Ranges *ranges, int wanted,
                    double reach)
{
    float total = 0, passed = 0;
    for (int beam = 0; beam < ranges->beams->count; beam++)
        total += breadth_of(ranges->metres[beam], (float)reach);
    float stride = total / (float)wanted;
    ends->count = 0;
    for (int beam = 0; beam < ranges->beams->count && ends->count < wanted; beam++) {
        float breadth = breadth_of(ranges->metres[beam], (float)reach);
        passed += breadth;
        if (breadth == 0 || passed < ((float)ends->count + 0.5F) * stride)
            continue;
        Vec end = beam_end(ranges, ranges->mount, beam);
        ends->x[ends->count] = (float)(end.x / field->spacing);
        ends->y[ends->count++] = (float)(end.y / field->spacing);
    }
}
