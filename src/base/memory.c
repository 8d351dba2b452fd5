#include "base/memory.h"

#include <limits.h>
#include <stdio.h>

enum { STATUS_REFUSED = 2 };

static void *checked(void *block)
{
    if (!block) {
        (void)fputs("orderly: out of memory; use a smaller map or fewer robots, or give it more\n",
                    stderr);
        _Exit(STATUS_REFUSED); /* other threads may be running, so nothing is torn down */
    }
    return block;
}

void *allocate(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *reallocate(void *block, size_t count, size_t size)
{
    return checked(reallocarray(block, count ? count : 1, size));
}

char *copy_string(const char *text)
{
    return checked(strdup(text));
}

void *array_grow(void *items, int *capacity, int needed, size_t size)
{
    int doubled = *capacity > INT_MAX / 2 ? INT_MAX : *capacity * 2 + 8;
    *capacity = needed > doubled ? needed : doubled;
    return reallocate(items, (size_t)*capacity, size);
}

void *allocate_aligned(size_t size)
{
    enum { CACHE_LINE = 64 };
    size_t rounded = (size / CACHE_LINE + 1) * CACHE_LINE;
    return memset(checked(aligned_alloc(CACHE_LINE, rounded)), 0, rounded);
}
