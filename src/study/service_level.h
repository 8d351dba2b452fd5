/* A suite's `service`: the share of trips that must be on time, and the path that sizes the fleet.
 */
#pragma once

#include "io/settings.h"
#include "sim/sim.h"
#include "study/measures.h"

typedef struct ServiceLevel {
    double share, within, warm_up;
    int min_priority;
    const char *size;
} ServiceLevel;

extern const ServiceLevel default_service_level;
extern const Setting service_level_settings[];

static inline bool service_is_stated(const ServiceLevel *level)
{
    return level->within > 0;
}

/* Fails if a run of this scenario is too short for any trip to be judged. */
bool service_check_duration(const ServiceLevel *level, const Scenario *scenario, OrdError *error);

/* Sets a finished run's measures of service. */
void service_measure(const ServiceLevel *level, const Sim *sim, Row *row);

/* Such as "95% of trips done within 10 minutes". */
void add_service_level(Text *text, const ServiceLevel *level);
