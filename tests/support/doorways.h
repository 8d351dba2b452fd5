/* Two rooms with a door between them, and an audit of what arms and leaves do. */
#pragma once

#include "support/trial.h"

enum { DOOR_KINDS_OF_CASE = 32 }; /* push or pull, either hinge, closer or none, four widths */

typedef struct DoorCase {
    bool pull, left, closer; /* `left` is the hinge's side, as the robot sees it */
    double width;
    double bearing; /* the way through */
    double depth;   /* of the hinge in the wall, from 0 at the side it opens to, to 1 */
    Pose start;     /* with the doorway at the origin, and +x the way through */
    Vec goal;
    const char *door_keys; /* further JSON for the door, each after a comma; may be NULL */
} DoorCase;

/* Case `number` of the suite. Cases take each kind in turn, with a wall and a start of their own.
 */
DoorCase doorway_case(int number, int seed);

/* A PR2 named "r" has the task "t" of going through the door "d". `keys` is more of the scenario,
 * each after a comma. */
Trial *doorway_trial(const DoorCase *doorway, const char *keys);

/* A step in which arms and leaves are audited too. A fault goes into the trial's `breach`. */
bool doorway_step(Trial *trial);

/* trial_succeeds, with such steps. */
bool doorway_succeeds(Trial *trial);

/* What its first visit to a door took, from its approach to its end; NAN if that failed. */
double doorway_seconds(const Trial *trial);

static inline const Door *trial_door(const Trial *trial, int door)
{
    return &trial->sim->doors.desk.doors[door];
}
