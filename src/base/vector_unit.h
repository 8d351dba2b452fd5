/* The vector instruction sets that kernels are compiled for, and which this processor has. */
#pragma once

#include <stdbool.h>

typedef enum VectorUnit { VECTOR_PORTABLE, VECTOR_AVX2, VECTOR_AVX512 } VectorUnit;

/* Every unit works on this many floats at a time, so all take the same steps to the same bits. */
enum { WIDE_LANES = 16 };

extern const char *const vector_unit_names[];

bool vector_unit_available(VectorUnit unit);
VectorUnit vector_unit_best(void);
