/* What the public handles hold. */
#pragma once

#include "io/recording.h"
#include "io/run.h"

#include <orderly/orderly.h>

struct OrdScenario {
    Document document;
    bool is_recording;
    Recording recording;
    Timing loading;
};

struct OrdSim {
    const OrdScenario *scenario;
    Run run;
    ARRAY(Output) outputs;
    Timing clock_at_start;
    int first_difference; /* the step at which a replay left its recording; 0 if it has not */
    Text progress, summary;
};

/* Readings of the two clocks. They feed the report's `timing`, and nothing else. */
Timing clock_now(void);
Timing clock_since(Timing start);
