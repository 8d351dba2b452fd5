/* Driving one leg of a visit to a door: the base and, through the hand, the leaf. */
#pragma once

#include "robot/doors/visit.h"

typedef enum LegStatus {
    LEG_UNDER_WAY,
    LEG_ENDED,   /* at rest, at the end that it was making for */
    LEG_HALTED,  /* at rest, as asked */
    LEG_BLOCKED, /* at rest, since something is in the way or the leaf will not follow */
} LegStatus;

/* Sets the robot's command and the holding arm's posture. */
LegStatus drive_leg_at_door(Robot *robot, const Workspace *work, bool halt);

/* Creeps to where the arm of the visit's `face`, held as it is, has more room. No hand may hold. */
void edge_toward_room(Robot *robot, const Workspace *work);

void begin_leg(DoorVisit *visit, DoorLeg leg);
void turn_back_on_leg(Robot *robot);
