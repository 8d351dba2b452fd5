/* What can be chosen on the map. */
#pragma once

#include "sim/scenario.h"

typedef enum ThingKind {
    THING_NONE,
    THING_ROBOT,
    THING_STATION,
    THING_OBSTACLE,
    THING_DOOR
} ThingKind;

typedef struct Thing {
    ThingKind kind;
    int number;
} Thing;

#define NOTHING ((Thing){THING_NONE, NOBODY})

static inline bool thing_is(Thing thing, ThingKind kind, int number)
{
    return thing.kind == kind && thing.number == number;
}

/* Of obstacles, only those that are there at the start. */
int thing_count(const Scenario *scenario, ThingKind kind);

const char *thing_name(const Scenario *scenario, Thing thing);
Pose thing_pose(const Scenario *scenario, Thing thing);
