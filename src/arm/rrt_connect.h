/* A way round obstacles in joint space. */
#pragma once

#include "arm/path.h"
#include "arm/scene.h"

/* Grows one tree from the end of the path and one from the goals, which must be free, and adds
 * the shortened way to whichever goal is met. False, with the path unchanged, if none is. */
bool rrt_connect(const ArmScene *scene, const Posture *goals, int goal_count, ArmPath *path);
