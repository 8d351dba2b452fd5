/* What a scenario says of dispatching, and of where robots go between tasks. */
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

typedef enum DispatchPolicy { POLICY_NEAREST, POLICY_EARLIEST, POLICY_BATCH } DispatchPolicy;

extern const char *const policy_names[];

typedef struct DispatchSettings {
    DispatchPolicy policy;
    double interval;
    bool preempt;
    int urgent;
    double reassign_after, ageing, park_after;
} DispatchSettings;

#define DEFAULT_DISPATCH                                                                 \
    {                                                                                    \
        .interval = 5, .urgent = 8, .reassign_after = 20, .ageing = 600, .park_after = 2 \
    }

/* A charger or a parking place, for one robot. */
typedef struct Berth {
    const char *name;
    Pose pose;
    double power; /* W; 0 for a parking place */
} Berth;

typedef ARRAY(Berth) Berths;

static inline bool is_charger(const Berth *berth)
{
    return berth->power > 0;
}
