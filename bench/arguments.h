/* The whole numbers on a benchmark's command line. */
#pragma once

#include "base/geometry.h"
#include "base/text.h"

#include <stdio.h>

/* Each word replaces a default in `numbers`. A negative `count` means that one before is missing.
 */
static inline bool read_wholes(char *const *words, int count, int *numbers, int most)
{
    for (int i = 0; i < count; i++) {
        double number;
        if (i == most || !parse_number(words[i], &number) || number < 0 ||
            number != floor_int(number))
            return false;
        numbers[i] = floor_int(number);
    }
    return count >= 0;
}

/* Returns the exit status. */
static inline int refuse_arguments(const char *usage)
{
    (void)fprintf(stderr, "usage: %s\n", usage);
    return 2;
}
