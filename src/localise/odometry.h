/* How wheels misjudge a step: the motion models of ROS's AMCL, with its alphas. */
#pragma once

#include "base/drive.h"
#include "base/pose.h"
#include "base/random.h"

/* alpha1 to alpha5: the variance that each squared metre or radian of a step adds. */
typedef struct OdometryNoise {
    double turn_from_turn, turn_from_travel;
    double travel_from_travel, travel_from_turn;
    double strafe_from_travel; /* only for a holonomic drive */
} OdometryNoise;

/* A step as a straight run on a bearing, and its whole turn, with the standard deviation of each.
 * An error in the bearing stays in the heading. A holonomic drive errs across its run instead. */
typedef struct StepModel {
    double bearing, run, turn;
    double bearing_error, run_error, strafe_error, turn_error;
} StepModel;

StepModel step_model(Pose step, DriveKind drive, const OdometryNoise *noise);

/* What the wheels report of a true step. */
Pose odometry_measure(Pose step, DriveKind drive, const OdometryNoise *noise, Random *random);
