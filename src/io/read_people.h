/* A scenario's `people`, and the `courtesy` that robots show them. */
#pragma once

#include "io/settings.h"

#define DEFAULT_COURTESY                                                 \
    {                                                                    \
        .speed = 0.3, .distance = 0.5, .patience = 300, .look_round = 20 \
    }

extern const Setting person_settings[], courtesy_settings[];
extern const PersonSpec default_person;

SettingReader read_people;
