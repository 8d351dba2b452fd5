/* One hardware vector of floats: the only code that differs between vector units. */
#pragma once

#include <math.h>
#include <stdint.h>

#define FOUR_LANES(of, first) of(first), of((first) + 1), of((first) + 2), of((first) + 3)

#if defined(WIDE_AVX512)

#include <immintrin.h>
#define WIDE_NAME(name) name##_avx512
#define EVERY_LANE(of) FOUR_LANES(of, 0), FOUR_LANES(of, 4), FOUR_LANES(of, 8), FOUR_LANES(of, 12)
enum { PART_LANES = 16 };
typedef __m512 Part;
typedef int32_t Ints __attribute__((vector_size(sizeof(Part))));

static inline Part part_of(float value)
{
    return _mm512_set1_ps(value);
}

static inline unsigned part_less(Part a, Part b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

static inline Part part_select(unsigned lanes, Part chosen, Part others)
{
    return _mm512_mask_blend_ps((__mmask16)lanes, others, chosen);
}

static inline Part part_if_less(Part a, Part b, Part then, Part otherwise)
{
    return part_select(part_less(a, b), then, otherwise);
}

static inline Part part_min(Part a, Part b)
{
    return _mm512_min_ps(a, b);
}

static inline Part part_max(Part a, Part b)
{
    return _mm512_max_ps(a, b);
}

static inline Part part_sqrt(Part a)
{
    return _mm512_sqrt_ps(a);
}

static inline Part part_pick(const float *window, Ints places)
{
    return _mm512_permutex2var_ps(_mm512_loadu_ps(window), (__m512i)places,
                                  _mm512_loadu_ps(window + PART_LANES));
}

#elif defined(WIDE_AVX2)

#include <immintrin.h>
#define WIDE_NAME(name) name##_avx2
#define EVERY_LANE(of) FOUR_LANES(of, 0), FOUR_LANES(of, 4)
enum { PART_LANES = 8 };
typedef __m256 Part;
typedef int32_t Ints __attribute__((vector_size(sizeof(Part))));

static inline Part part_of(float value)
{
    return _mm256_set1_ps(value);
}

static inline unsigned part_less(Part a, Part b)
{
    return (unsigned)_mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ));
}

static inline Part part_select(unsigned lanes, Part chosen, Part others)
{
    __m256i signs = _mm256_sllv_epi32(_mm256_set1_epi32((int)lanes),
                                      _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24));
    return _mm256_blendv_ps(others, chosen, _mm256_castsi256_ps(signs));
}

static inline Part part_if_less(Part a, Part b, Part then, Part otherwise)
{
    return _mm256_blendv_ps(otherwise, then, _mm256_cmp_ps(a, b, _CMP_LT_OQ));
}

static inline Part part_min(Part a, Part b)
{
    return _mm256_min_ps(a, b);
}

static inline Part part_max(Part a, Part b)
{
    return _mm256_max_ps(a, b);
}

static inline Part part_sqrt(Part a)
{
    return _mm256_sqrt_ps(a);
}

static inline Part part_pick(const float *window, Ints places)
{
    Part low = _mm256_loadu_ps(window), high = _mm256_loadu_ps(window + PART_LANES);
    return _mm256_blendv_ps(_mm256_permutevar8x32_ps(low, (__m256i)places),
                            _mm256_permutevar8x32_ps(high, (__m256i)places),
                            (Part)_mm256_slli_epi32((__m256i)places, 28));
}

#else

#define WIDE_NAME(name) name##_portable
#define EVERY_LANE(of) FOUR_LANES(of, 0)
enum { PART_LANES = 4 };
typedef float Part __attribute__((vector_size(16)));
typedef int32_t Ints __attribute__((vector_size(sizeof(Part))));

static inline Part part_of(float value)
{
    return (Part){value, value, value, value};
}

static inline Part part_blend(Ints mask, Part chosen, Part others)
{
    return (Part)((mask & (Ints)chosen) | (~mask & (Ints)others));
}

static inline unsigned part_less(Part a, Part b)
{
    Ints bits = (a < b) & (Ints){1, 2, 4, 8};
    return (unsigned)(bits[0] | bits[1] | bits[2] | bits[3]);
}

static inline Part part_select(unsigned lanes, Part chosen, Part others)
{
    return part_blend(((Ints){1, 2, 4, 8} & (int)lanes) != 0, chosen, others);
}

static inline Part part_if_less(Part a, Part b, Part then, Part otherwise)
{
    return part_blend(a < b, then, otherwise);
}

/* As loops, this and the next compile to one instruction where there is one. */
static inline Part part_min(Part a, Part b)
{
#pragma omp simd
    for (int i = 0; i < PART_LANES; i++)
        a[i] = a[i] < b[i] ? a[i] : b[i];
    return a;
}

static inline Part part_max(Part a, Part b)
{
#pragma omp simd
    for (int i = 0; i < PART_LANES; i++)
        a[i] = a[i] > b[i] ? a[i] : b[i];
    return a;
}

static inline Part part_sqrt(Part a)
{
    return (Part){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
}

/* Each lane takes the float at its place in a window of two vectors. */
static inline Part part_pick(const float *window, Ints places)
{
    return (Part){window[places[0]], window[places[1]], window[places[2]], window[places[3]]};
}

#endif
