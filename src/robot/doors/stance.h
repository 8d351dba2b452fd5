/* Where a robot stands at a door and how far open the leaf is, and whether its body and arm fit
 * there. The arm works with its elbow straight down, so from above it is one line to the wrist. */
#pragma once

#include "arm/rig.h"
#include "map/door.h"
#include "plan/surroundings.h"

#define PRE_GRASP_DISTANCE 0.2

enum { NO_FACE = 0 };

/* The base's yaw is not wrapped, so stances can be subtracted. */
typedef struct Stance {
    Pose base;
    double angle;
} Stance;

typedef struct DoorSite {
    const DoorSpec *door;
    const Rig *rig;
    const Surroundings *around; /* all but this door's leaf */
} DoorSite;

typedef struct Fit {
    double room;     /* the least to spare, beyond the margins; negative where it does not fit */
    double crowding; /* grows with each thing that is less than comfortable */
} Fit;

/* With the handle on `face` held, or with both arms folded for NO_FACE. */
Fit stance_fit(const DoorSite *site, Stance stance, int face);

/* Whether the hand can come straight onto that handle from the pre-grasp, or go back there. */
bool stance_can_reach(const DoorSite *site, Stance stance, int face);

/* Whether the leaf could shut from there without touching the body, however that turned. */
bool stance_is_clear_of_swing(const DoorSite *site, Stance stance);

/* The hand on the handle, in the robot's frame. Its fingers close above and below the lever, so it
 * can swivel there. */
Pose stance_hand(const DoorSite *site, Stance stance, int face);

/* The same in three dimensions, with the lever turned. */
Pose3 stance_tool(const DoorSite *site, Stance stance, int face, double turn);

/* The line that the lever turns about, in the robot's frame. */
typedef struct Spindle {
    Vec3 centre, axis;
} Spindle;

Spindle stance_spindle(const DoorSite *site, Stance stance, int face);

/* How far the hand is from square to the leaf. */
double stance_swivel(const DoorSite *site, Stance stance, int face);

/* The arm on the hinge's side, as the robot faces that face. */
static inline int arm_for_face(const DoorSpec *door, int face)
{
    return door->sense * face > 0 ? PR2_RIGHT : PR2_LEFT;
}

static inline Stance stance_lerp(Stance from, Stance to, double fraction)
{
    return (Stance){{vec_lerp(from.base.at, to.base.at, fraction),
                     from.base.yaw + (to.base.yaw - from.base.yaw) * fraction},
                    from.angle + (to.angle - from.angle) * fraction};
}
