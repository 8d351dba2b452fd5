#include "base/vector_unit.h"

#include <stddef.h>

const char *const vector_unit_names[] = {"portable", "avx2", "avx512", NULL};

bool vector_unit_available(VectorUnit unit)
{
#ifdef __x86_64__
    if (unit == VECTOR_AVX2)
        return __builtin_cpu_supports("avx2");
    if (unit == VECTOR_AVX512)
        return __builtin_cpu_supports("avx512f");
#endif
    return unit == VECTOR_PORTABLE;
}

VectorUnit vector_unit_best(void)
{
    if (vector_unit_available(VECTOR_AVX512))
        return VECTOR_AVX512;
    return vector_unit_available(VECTOR_AVX2) ? VECTOR_AVX2 : VECTOR_PORTABLE;
}
