/* What a moving arm must keep clear of, in the robot's frame. */
#pragma once

#include "arm/rig.h"

/* Kept from everything at each posture that is checked, so that nothing is touched between. */
#define ARM_SKIN 0.005

/* The floor, the body, the arm itself and the other arms, folded, are always part of it. */
typedef struct ArmScene {
    const Rig *rig;
    int arm; /* the one that moves */
    const Slab *slabs;
    int slab_count;
    /* From a point to the nearest wall, seen from above. NULL when there are none. */
    double (*wall_distance)(const void *walls, Vec point);
    const void *walls;
    double margin; /* kept from slabs and walls, on top of the skin */
} ArmScene;

static inline const Chain *scene_chain(const ArmScene *scene)
{
    return &scene->rig->arms[scene->arm];
}

/* The least gap, less the skin and the margin. A posture is free when this is 0 or more. */
double arm_clearance(const ArmScene *scene, const Posture *posture);

/* Whether the straight move in joint space touches nothing, and ends free. It may start within the
 * skin, as an arm that was stopped on its way can. */
bool arm_move_is_free(const ArmScene *scene, const Posture *from, const Posture *to);
