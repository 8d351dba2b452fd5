/* A person's next step along their path. */
#pragma once

#include "sim/crowd.h"

/* Where a path runs into a neighbour. */
typedef struct Meeting {
    const Neighbour *other; /* NULL for nowhere */
    int point;
} Meeting;

/* The first meeting within a few metres. */
Meeting gait_meeting(const Crowd *crowd, const Person *person);

/* Sets `velocity` to a step that touches nothing, whatever the robots do next. */
void gait_choose(const Crowd *crowd, Person *person);

static inline bool neighbour_stands(const Neighbour *neighbour)
{
    return vec_length(neighbour->velocity) < 0.1;
}
