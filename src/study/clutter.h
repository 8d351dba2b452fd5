/* Unmapped discs, placed afresh by each seed. Each keeps a gap from everything else, so a robot
 * narrower than the gap can go wherever it could without them. */
#pragma once

#include "io/settings.h"

typedef struct ClutterSettings {
    int count;
    double min_radius, max_radius, gap;
} ClutterSettings;

typedef struct Clutter Clutter;

extern const ClutterSettings default_clutter;
extern const Setting clutter_settings[];

/* `same_map`, if not NULL, lends its walls. */
Clutter *clutter_new(const ClutterSettings *settings, const Scenario *scenario,
                     const Clutter *same_map);
void clutter_free(Clutter *clutter);

/* Adds the discs to the obstacles of that scenario's JSON. */
bool clutter_scatter(const Clutter *clutter, int seed, cJSON *scenario, OrdError *error);
