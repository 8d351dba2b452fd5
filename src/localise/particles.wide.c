/* Each particle has a lane to itself and no lane reads another, so every unit gives the same bits.
 */
#include "localise/particles.h"
#include "base/wide.h"

#define BYTE_SUM_MEAN 510.0F
#define BYTE_SUM_DEVIATION 147.8F

enum { DRAW_BEARING, DRAW_RUN, DRAW_STRAFE, DRAW_TURN, DRAWS };

typedef struct Pair {
    Part x, y;
} Pair;

/* Nearly normal: the sum of the four bytes of a hash of the counter. */
static inline Part normal(Bits counter, float deviation)
{
    Bits bits = (counter ^ (counter >> 16)) * 0x7feb352dU;
    bits = (bits ^ (bits >> 15)) * 0x846ca68bU;
    bits ^= bits >> 16;
    Bits halves = (bits & 0xff00ffU) + ((bits >> 8) & 0xff00ffU);
    Part sum = part_from_ints((Ints)((halves & 0xffffU) + (halves >> 16)));
    return (sum - BYTE_SUM_MEAN) * (deviation / BYTE_SUM_DEVIATION);
}

static inline Pair rotated(Pair a, Pair by)
{
    return (Pair){a.x * by.x - a.y * by.y, a.x * by.y + a.y * by.x};
}

/* A unit vector, from the series for the tangent of half the angle. */
static inline Pair small_turn(Part angle)
{
    Part half = angle * (0.5F + angle * angle * (1.0F / 24));
    Part scale = 1.0F / (1.0F + half * half);
    return (Pair){(1.0F - half * half) * scale, 2.0F * half * scale};
}

static inline Pair pair_of(const float *values)
{
    return (Pair){part_of(values[0]), part_of(values[1])};
}

static void move(Particles *particles, int begin, int end, const ParticleStep *step)
{
    for (int i = begin; i < end; i += PART_LANES) {
        Bits counter = (part_lane_numbers() + (uint32_t)i) * (uint32_t)DRAWS + step->seed;
        Pair heading = {part_load(particles->cos + i), part_load(particles->sin + i)};
        heading = rotated(
            heading, small_turn(normal(counter + (uint32_t)DRAW_BEARING, step->bearing_error)));
        Pair travel = {step->run + normal(counter + (uint32_t)DRAW_RUN, step->run_error),
                       normal(counter + (uint32_t)DRAW_STRAFE, step->strafe_error)};
        travel = rotated(travel, rotated(heading, pair_of(step->bearing)));
        heading = rotated(rotated(heading, pair_of(step->turn)),
                          small_turn(normal(counter + (uint32_t)DRAW_TURN, step->turn_error)));
        /* One Newton step keeps rounding from stretching the heading. */
        Part shrink = 1.5F - 0.5F * (heading.x * heading.x + heading.y * heading.y);
        part_store(particles->x + i, part_load(particles->x + i) + travel.x);
        part_store(particles->y + i, part_load(particles->y + i) + travel.y);
        part_store(particles->cos + i, heading.x * shrink);
        part_store(particles->sin + i, heading.y * shrink);
    }
}

static inline Ints node_within(Part nodes, Part last)
{
    return part_truncate(part_min(part_max(nodes, part_of(0)), last));
}

static inline Part gather(const uint8_t *steps, Ints nodes)
{
#if defined(WIDE_AVX512)
/* Unoptimised, GCC's intrinsic is a macro whose own mask changes sign. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
    Ints bytes = (Ints)_mm512_i32gather_epi32((__m512i)nodes, steps, 1) & UINT8_MAX;
#pragma GCC diagnostic pop
#elif defined(WIDE_AVX2)
    Ints bytes = (Ints)_mm256_i32gather_epi32((const int *)steps, (__m256i)nodes, 1) & UINT8_MAX;
#else
    Ints bytes = {steps[nodes[0]], steps[nodes[1]], steps[nodes[2]], steps[nodes[3]]};
#endif
    return part_from_ints(bytes);
}

static void weigh(Particles *particles, const LikelihoodField *field, const BeamEnds *ends,
                  float reach)
{
    Pair last = {part_of((float)(field->columns - 1)), part_of((float)(field->rows - 1))};
    Part most = part_of(reach / (float)LIKELIHOOD_UNIT);
    for (int i = 0; i < particles->count; i += PART_LANES) {
        Pair at = {part_load(particles->x + i), part_load(particles->y + i)};
        Pair heading = {part_load(particles->cos + i), part_load(particles->sin + i)};
        Part cost = part_of(0);
        for (int beam = 0; beam < ends->count; beam++) {
            Pair end = rotated((Pair){part_of(ends->x[beam]), part_of(ends->y[beam])}, heading);
            Ints nodes = node_within(at.y + end.y, last.y) * field->columns +
                         node_within(at.x + end.x, last.x);
            Part distance = part_min(gather(field->steps, nodes), most);
            cost += distance * distance;
        }
        part_store(particles->cost + i, cost * (float)(LIKELIHOOD_UNIT * LIKELIHOOD_UNIT));
    }
}

const ParticleKernels WIDE_NAME(particle_kernels) = {move, weigh};
