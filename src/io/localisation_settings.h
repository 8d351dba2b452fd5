/* A robot's keys for working out where it is. */
#pragma once

#include "io/settings.h"

extern const char *const localisation_names[];
extern const LocalisationSpec default_localisation;
extern const Setting amcl_settings[];
extern const Form odometry_noise_form;

/* An OdometryNoise from one number for every alpha, or from a list of four or five. */
SettingReader read_odometry_noise;

/* Once all of a robot's keys are read. */
bool check_localisation(Reader *reader, const RobotSpec *spec);
