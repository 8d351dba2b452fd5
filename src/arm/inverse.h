/* Inverse kinematics within joint limits. The same question always gets the same answer. The lift
 * is too slow to help, so it stays as it is. With a scene, which may be NULL, only a free posture
 * is an answer. Spare joints are used to keep clear of the limits, and of the scene. */
#pragma once

#include "arm/scene.h"

/* How near an answer puts the tool, in metres and radians. */
#define ARM_POSITION_TOLERANCE 1e-4
#define ARM_ANGLE_TOLERANCE 1e-3

/* Searches from the seed, then, if that fails or ends near a limit, from other postures. On failure
 * `answer` is left alone. */
bool arm_solve(const Chain *chain, const ArmScene *scene, Pose3 goal, const Posture *seed,
               Posture *answer);

/* One control step after a moving goal: no joint goes further from `now` than it can in `seconds`.
 * On failure `next`, which may be `now`, is the nearest that the tool gets, and may not be free. */
bool arm_track(const Chain *chain, const ArmScene *scene, Pose3 goal, const Posture *now,
               double seconds, Posture *next);
