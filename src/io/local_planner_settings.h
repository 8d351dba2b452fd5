/* The keys that tune each local planner. */
#pragma once

#include "io/settings.h"

extern const Setting pursuit_settings[], velocity_settings[], teb_settings[], mpc_settings[],
    mppi_settings[], apf_settings[];
