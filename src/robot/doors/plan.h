/* Plans a whole visit to a door, for the base, the leaf and the hands together. */
#pragma once

#include "robot/doors/track.h"

typedef enum DoorAim {
    AIM_PASS,         /* and leave it open */
    AIM_PASS_HOLDING, /* pushing against its closer, until the body is out of the swing */
    AIM_PASS_AND_SHUT,
    AIM_OPEN, /* for another robot, and get out of the way */
    AIM_HOLD, /* for another robot, against its closer */
} DoorAim;

static inline bool aim_is_for_another(DoorAim aim)
{
    return aim == AIM_OPEN || aim == AIM_HOLD;
}

/* A visit has up to four legs. Between the second and the third, the robot changes hands round the
 * edge of the leaf. */
typedef enum DoorLeg {
    LEG_APPROACH,
    LEG_NEAR_HANDLE,
    LEG_FAR_HANDLE,
    LEG_LEAVE,
    LEG_COUNT
} DoorLeg;

/* A leg that is not needed has no knots. Zeroed is ready. */
typedef struct DoorPlan {
    DoorTrack legs[LEG_COUNT];
    int side; /* that the robot comes from */
} DoorPlan;

/* False when no way was found. */
bool door_plan(DoorPlan *plan, const DoorSite *site, DoorAim aim, Stance start);
void door_plan_free(DoorPlan *plan);
