/* A robot's keys for working out where it is. */
#pragma once

#include "io/settings.h"

extern const char *const localisation_names[];
extern const LocalisationSpec default_localisation;

/* An OdometryNoise from one number for every alpha, or from a list of four or five. */
SettingReader read_odometry_noise;
