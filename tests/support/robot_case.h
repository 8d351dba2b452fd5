/* One of many tries at a kind of trip: a model, a planner, and a floor drawn by chance. */
#pragma once

#include "base/geometry.h"
#include "base/random.h"
#include "base/text.h"
#include "support/models.h"

typedef struct Case {
    ModelSize model;
    const char *planner;
    Random random;
    Text floor; /* scenario keys, as trial_new takes them */
} Case;

static inline double draw(Case *one, double low, double high)
{
    return random_between(&one->random, low, high);
}

/* Clear of the walls of a room 4 m square whose lower left corner is at (left, 0). */
static inline Pose pose_in_room(Case *one, double left)
{
    Pose pose = {{left + draw(one, 0.8, 3.2), 0}, 0};
    pose.at.y = draw(one, 0.8, 3.2);
    pose.yaw = draw(one, -PI, PI);
    return pose;
}
