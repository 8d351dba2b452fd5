/* Sixteen floats at once. A *.wide.c file is compiled once for each vector unit, and names what it
 * exports with WIDE_NAME; any other gets the portable unit. A set of lanes is a bit mask, lowest
 * lane first. */
#pragma once

#include "base/vector_unit.h"
#include "base/wide_part.h"

#include <stddef.h>
#include <string.h>

enum { WIDE_PARTS = WIDE_LANES / PART_LANES, ALL_LANES = (1 << WIDE_LANES) - 1 };

typedef uint32_t Bits __attribute__((vector_size(sizeof(Part))));

typedef struct Wide {
    Part part[WIDE_PARTS];
} Wide;

#define WIDE_INLINE static inline __attribute__((always_inline))

#define RETURN_BY_PARTS(expression)                                                             \
    Wide result;                                                                                \
    _Pragma("GCC unroll 4") for (int p = 0; p < WIDE_PARTS; p++) result.part[p] = (expression); \
    return result

WIDE_INLINE Part part_load(const float *from)
{
    Part part;
    memcpy(&part, from, sizeof part);
    return part;
}

WIDE_INLINE void part_store(float *to, Part part)
{
    memcpy(to, &part, sizeof part);
}

WIDE_INLINE Part part_from_ints(Ints wholes)
{
    return __builtin_convertvector(wholes, Part);
}

WIDE_INLINE Ints part_truncate(Part part)
{
    return __builtin_convertvector(part, Ints);
}

/* 0, 1, 2 and so on. */
WIDE_INLINE Bits part_lane_numbers(void)
{
    return (Bits){EVERY_LANE(+)};
}

/* Words of four bytes. Plain loads are quicker than most processors' gather instructions. */
WIDE_INLINE Ints part_gather(const void *words, Ints places)
{
    typedef int32_t __attribute__((may_alias)) Word;
    const Word *from = words;
#define WORD(lane) from[places[lane]]
    return (Ints){EVERY_LANE(WORD)};
#undef WORD
}

WIDE_INLINE Wide wide_load(const float *from)
{
    RETURN_BY_PARTS(part_load(from + (ptrdiff_t)p * PART_LANES));
}

WIDE_INLINE void wide_store(float *to, Wide a)
{
#pragma GCC unroll 4
    for (ptrdiff_t p = 0; p < WIDE_PARTS; p++)
        part_store(to + p * PART_LANES, a.part[p]);
}

WIDE_INLINE Wide wide_of(float value)
{
    RETURN_BY_PARTS(part_of(value));
}

WIDE_INLINE Wide wide_add(Wide a, Wide b)
{
    RETURN_BY_PARTS(a.part[p] + b.part[p]);
}

WIDE_INLINE Wide wide_sub(Wide a, Wide b)
{
    RETURN_BY_PARTS(a.part[p] - b.part[p]);
}

WIDE_INLINE Wide wide_mul(Wide a, Wide b)
{
    RETURN_BY_PARTS(a.part[p] * b.part[p]);
}

WIDE_INLINE Wide wide_div(Wide a, Wide b)
{
    RETURN_BY_PARTS(a.part[p] / b.part[p]);
}

WIDE_INLINE Wide wide_scale(Wide a, float factor)
{
    return wide_mul(a, wide_of(factor));
}

/* Where either is NaN, `b`. */
WIDE_INLINE Wide wide_min(Wide a, Wide b)
{
    RETURN_BY_PARTS(part_min(a.part[p], b.part[p]));
}

WIDE_INLINE Wide wide_sqrt(Wide a)
{
    RETURN_BY_PARTS(part_sqrt(a.part[p]));
}

WIDE_INLINE Wide wide_if_less(Wide a, Wide b, Wide then, Wide otherwise)
{
    RETURN_BY_PARTS(part_if_less(a.part[p], b.part[p], then.part[p], otherwise.part[p]));
}

WIDE_INLINE Wide wide_select(unsigned lanes, Wide chosen, Wide others)
{
    RETURN_BY_PARTS(part_select(lanes >> (p * PART_LANES), chosen.part[p], others.part[p]));
}

WIDE_INLINE unsigned wide_less(Wide a, Wide b)
{
    unsigned lanes = 0;
#pragma GCC unroll 4
    for (int p = 0; p < WIDE_PARTS; p++)
        lanes |= part_less(a.part[p], b.part[p]) << (p * PART_LANES);
    return lanes;
}

/* Folds halves together, in the same order on every unit. */
WIDE_INLINE float wide_least(Wide a)
{
    float lanes[WIDE_LANES];
    wide_store(lanes, a);
#pragma GCC unroll 4
    for (int half = WIDE_LANES / 2; half > 0; half /= 2)
        for (int i = 0; i < half; i++)
            lanes[i] = lanes[i] < lanes[i + half] ? lanes[i] : lanes[i + half];
    return lanes[0];
}

/* The lanes of the block starting at `block` whose index is in begin..end-1. */
WIDE_INLINE unsigned wide_lanes_between(int block, int begin, int end)
{
    int low = begin > block ? begin - block : 0;
    int high = end - block < WIDE_LANES ? end - block : WIDE_LANES;
    /* NOLINTNEXTLINE(clang-analyzer-core.BitwiseShift): no block starts past the end. */
    return (1U << high) - (1U << low);
}
