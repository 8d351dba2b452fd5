/* A path as points joined by straight lines. */
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

#define POINT_SPACING 0.1

typedef ARRAY(Vec) Polyline;

double polyline_length(const Polyline *line);

/* Fills `even` with points along the line, equally spaced and at most POINT_SPACING apart. */
void polyline_resample(const Polyline *line, Polyline *even);

/* The same, in place. */
void even_out_path(Polyline *path, Polyline *spare);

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
