/* What the public handles hold. */
#pragma once

#include "api/values.h"
#include "io/recording.h"
#include "io/run.h"

#include <orderly/orderly.h>

struct OrdScenario {
    Document document;
    bool is_recording;
    Recording recording;
    Timing loading;
};

typedef struct Live {
    Document *document; /* the run's own copy of the scenario; NULL unless it is live */
    bool is_recorded, is_interrupted;
    Text command; /* the last one given */
} Live;

typedef struct ShownRobot {
    OrdRobot robot;
    PublicVehicle vehicle;
    OrdLidar lidar;
} ShownRobot;

/* What has been handed out to look at. */
typedef struct Looks {
    ARRAY(ShownRobot) robots;
    ARRAY(OrdStation) stations;
    Text events, report;
    int events_tick;
    bool scene_is_indexed; /* since bodies last changed */
    float *ranges;
    int range_capacity;
} Looks;

struct OrdSim {
    const OrdScenario *scenario;
    Run run;
    ARRAY(Output) outputs;
    Timing clock_at_start;
    int first_difference; /* the step at which a replay left its recording; 0 if it has not */
    Text progress, summary;
    struct {
        bool chosen;
        VectorUnit unit;
    } unit;
    Live live;
    Looks looks;
};

/* Ends the making of a run: returns it, or frees it if its `expect` is wrong. */
OrdSim *run_checked(OrdSim *sim, OrdError *error);

/* Frees all that a run holds, but not the handle. */
void run_release(OrdSim *sim);

void run_note_timing(OrdSim *sim);

void outputs_step(OrdSim *sim);
bool outputs_have_failed(const OrdSim *sim);

/* Once the run is judged. One that was cut short replaces no file, and its summary says so. */
bool outputs_finish(OrdSim *sim, bool cut_short, OrdError *error);

void outputs_free(OrdSim *sim);
void live_free(Live *live);
void looks_free(Looks *looks);

static inline bool live_has_ended(const OrdSim *sim)
{
    return sim->run.sim->tick >= ticks_in(sim->run.sim->scenario->duration);
}

/* Writes out the last step's events, before a command clears them. */
void looks_keep_events(OrdSim *sim);

/* Readings of the two clocks. They feed the report's `timing`, and nothing else. */
Timing clock_now(void);
Timing clock_since(Timing start);
