/* An answer from a user's planner that could not be used. */
#pragma once

#include "base/geometry.h"

typedef struct PlannerFault {
    const char *reason; /* a constant; NULL for no fault */
    Vec place;          /* where the answer went wrong */
} PlannerFault;
