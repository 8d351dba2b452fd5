/* The estimator that only adds up the wheels' steps. */
#pragma once

#include "localise/estimator.h"
#include "localise/odometry.h"

Estimator *dead_reckoning_new(Pose start, DriveKind drive, const OdometryNoise *noise);
