/* A scenario's `zones`. */
#pragma once

#include "io/settings.h"

extern const Setting zone_settings[];
extern const Zone default_zone;

SettingReader read_zones;
