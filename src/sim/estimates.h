/* The border between the truth and the robots that must work out where they are. Their wheels'
 * noisy steps cross it one way, and their error is measured on this side. */
#pragma once

#include "sim/sim.h"

/* Over the ticks at which the robot took itself to be localised. */
typedef struct PoseErrors {
    int ticks;
    double sum, most, yaw_sum;
} PoseErrors;

typedef struct Reckoning {
    Random slip;
    Pose before; /* the true pose as the world began to move */
    PoseErrors errors;
    int times_lost, lost_ticks;
    bool was_lost;
    bool unlisted; /* traffic has been told to ignore its pose */
} Reckoning;

/* Gives each robot the estimator that its spec names. */
void estimates_start(Sim *sim);

/* Traffic ignores a robot while it is lost, and others see it only by lidar. */
void estimates_brief_traffic(Sim *sim);

/* Round the world's motion. Wheels know nothing of a lift or a hand that moves them in between. */
void estimates_zero_wheels(Sim *sim);
void estimates_read_wheels(Sim *sim);

bool estimates_any_searching(const Sim *sim);

static inline double sim_pose_error(const Sim *sim, int robot)
{
    return vec_distance(sim->robots[robot].pose.at, sim_true_pose(sim, robot).at);
}
