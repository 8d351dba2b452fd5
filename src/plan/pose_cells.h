/* A number for each cell of position and heading that a search has met, in a hash table. */
#pragma once

#include "base/geometry.h"

#include <stdint.h>

typedef struct PoseCell {
    uint64_t key; /* 0 for an empty slot */
    int value;
} PoseCell;

/* Set `size` and `headings`, and leave the rest zero. */
typedef struct PoseCells {
    double size;
    int headings;
    PoseCell *slots;
    int used, capacity;
} PoseCells;

/* The value of the cell that holds `pose`, which is -1 at first. It moves at the next call. */
int *pose_cell(PoseCells *cells, Pose pose);
