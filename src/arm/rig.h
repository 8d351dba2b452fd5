/* A robot's arms, which share one lift, and the body that they must not strike. */
#pragma once

#include "arm/chain.h"

enum { RIG_MAX_ARMS = 2, RIG_MAX_PARTS = 4 };

typedef struct BodyPart {
    Slab slab;
    bool rides_lift;
} BodyPart;

typedef struct Rig {
    int arm_count, part_count;
    Chain arms[RIG_MAX_ARMS];
    BodyPart parts[RIG_MAX_PARTS];
} Rig;

enum { PR2_LEFT, PR2_RIGHT };

/* Its arms are named "left" and "right". The hand points along the tool's x. */
extern const Rig pr2_rig;
