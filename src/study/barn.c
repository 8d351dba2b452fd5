#include "study/barn.h"

#include "base/drive.h"

#include <stddef.h>

#define START_RADIUS 0.1
#define GOAL_RADIUS 1.0
#define TIME_LIMIT 100

const char *barn_judge(BarnTrial *trial, Vec robot, int collisions)
{
    trial->ticks += trial->started;
    trial->started |= vec_distance(robot, BARN_START.at) >= START_RADIUS;
    if (collisions > 0)
        return "collision";
    if (trial->ticks >= ticks_in(TIME_LIMIT))
        return "timeout";
    return vec_distance(robot, BARN_GOAL.at) <= GOAL_RADIUS ? "success" : NULL;
}
