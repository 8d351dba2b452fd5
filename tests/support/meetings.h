/* Seeded scenarios in which people meet robots and each other, and what must hold in them. */
#pragma once

#include "support/trial.h"

enum { MEETING_KINDS = 15 };

const char *meeting_name(int kind);

/* The seed also picks the models, planners, traffic rules and who is attentive. */
Trial *meeting_new(int kind, int seed);

typedef struct MeetingResult {
    double least_gap; /* between a person and a robot */
    int startles;
    bool passed;
} MeetingResult;

/* Runs until every task has ended and everyone has arrived, or walked their loop. It has passed if
 * that is in time, with no one inside anything; otherwise it prints the scenario. */
MeetingResult meeting_run(Trial *trial);
