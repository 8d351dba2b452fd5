/* One hardware vector of floats: the only code that differs between vector units. */
#pragma once

#include <math.h>

#if defined(WIDE_AVX512)

#include <immintrin.h>
#define WIDE_NAME(name) name##_avx512
enum { PART_LANES = 16 };
typedef __m512 Part;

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

static inline Part part_sqrt(Part a)
{
    return _mm512_sqrt_ps(a);
}

#elif defined(WIDE_AVX2)

#include <immintrin.h>
#define WIDE_NAME(name) name##_avx2
enum { PART_LANES = 8 };
typedef __m256 Part;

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

static inline Part part_sqrt(Part a)
{
    return _mm256_sqrt_ps(a);
}

#else

#define WIDE_NAME(name) name##_portable
enum { PART_LANES = 4 };
typedef float Part __attribute__((vector_size(16)));
typedef int PartMask __attribute__((vector_size(16)));

static inline Part part_of(float value)
{
    return (Part){value, value, value, value};
}

static inline Part part_blend(PartMask mask, Part chosen, Part others)
{
    return (Part)((mask & (PartMask)chosen) | (~mask & (PartMask)others));
}

static inline unsigned part_less(Part a, Part b)
{
    PartMask bits = (a < b) & (PartMask){1, 2, 4, 8};
    return (unsigned)(bits[0] | bits[1] | bits[2] | bits[3]);
}

static inline Part part_select(unsigned lanes, Part chosen, Part others)
{
    return part_blend(((PartMask){1, 2, 4, 8} & (int)lanes) != 0, chosen, others);
}

static inline Part part_if_less(Part a, Part b, Part then, Part otherwise)
{
    return part_blend(a < b, then, otherwise);
}

static inline Part part_min(Part a, Part b)
{
    return part_blend(a < b, a, b);
}

static inline Part part_sqrt(Part a)
{
    return (Part){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
}

#endif
