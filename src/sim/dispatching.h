/* The dispatcher's place in a run: what it is told of the building, and the batteries' use. */
#pragma once

#include "fleet/dispatch/dispatch.h"
#include "sim/sim.h"

typedef struct Dispatching {
    Dispatcher dispatcher;
    const DistanceField **fields;
    Polyline chargers, stations;
    ARRAY(Portage) portages;
    ARRAY(double) portage_seconds;
} Dispatching;

/* After the robots, the doors and the task board. */
Dispatching *dispatching_new(Sim *sim);

/* Before the task board is freed. */
void dispatching_free(Dispatching *dispatching);

/* After the world has moved. */
void run_batteries(Sim *sim);

static inline const Depot *sim_depot(const Sim *sim)
{
    return &sim->dispatching->dispatcher.depot;
}

/* NULL for a robot that has none. */
static inline const Battery *sim_battery(const Sim *sim, int robot)
{
    const Battery *battery = &sim_depot(sim)->batteries[robot];
    return battery_is_fitted(battery->spec) ? battery : NULL;
}

static inline int sim_flat_count(const Sim *sim)
{
    return sim_depot(sim)->flat_count;
}
