/* A path as points joined by straight lines. */
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

typedef ARRAY(Vec) Polyline;

static inline void polyline_reverse(Polyline *line)
{
    for (int low = 0, high = line->count - 1; low < high; low++, high--) {
        Vec kept = line->items[low];
        line->items[low] = line->items[high];
        line->items[high] = kept;
    }
}

static inline void polyline_swap(Polyline *a, Polyline *b)
{
    Polyline kept = *a;
    *a = *b;
    *b = kept;
}
