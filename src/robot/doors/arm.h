/* What an arm does at a door. Every move keeps within the joints' limits and speeds, and is checked
 * against the leaf, the walls, what the lidar has seen, the body and the other arm. */
#pragma once

#include "robot/doors/visit.h"

/* Made with the base at rest. */
typedef enum Gesture {
    GESTURE_PRE_GRASP,
    GESTURE_REACH,
    GESTURE_CLOSE,
    GESTURE_TURN,
    GESTURE_TURN_BACK,
    GESTURE_OPEN,
    GESTURE_DRAW_BACK,
    GESTURE_FOLD,
} Gesture;

typedef enum GestureStatus { GESTURE_UNDER_WAY, GESTURE_MADE, GESTURE_IMPOSSIBLE } GestureStatus;

/* An arm yields to a leaf that will not follow it, so its tool ends the tick at `tool`. `before` is
 * its posture when the tick began. */
void arm_yield(const Chain *chain, const Posture *before, Pose3 tool, Posture *after);

/* A tick of a gesture by the arm of the visit's `face`. It is planned in its first. */
GestureStatus make_gesture(Robot *robot, const Workspace *work, Gesture gesture);

/* Moves the holding arm so that its hand is on the handle in the stance that this tick will end in.
 * False if the arm would not be free there. */
bool keep_hand_on_handle(Robot *robot, const Workspace *work, Stance next);

/* Grows as the arm of the visit's `face`, held as it is, comes near to anything but the body. */
double arm_crowding(const Robot *robot, const Workspace *work, Stance stance);
