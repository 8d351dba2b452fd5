/* The radio link between a team's coordinator and one carrier. It delays and loses messages, and
 * the poses that it brings are noisy. */
#pragma once

#include "base/drive.h"
#include "base/random.h"
#include "fleet/carrying/carry_job.h"

enum { LINK_SLOTS = 12, MOST_SPARE_TICKS = 10, LONGEST_SCHEDULE = LINK_SLOTS + MOST_SPARE_TICKS };

/* The load's twist for each tick from the one that it was sent in. After the last, brake. */
typedef struct Schedule {
    int sent;
    int epoch; /* a halted carrier goes on only for a later one */
    bool pressing;
    int count;
    Twist twists[LONGEST_SCHEDULE];
} Schedule;

typedef enum Halt { HALT_NONE, HALT_LOAD, HALT_LINK, HALT_STALL } Halt;

typedef struct CarrierReport {
    int sent;
    int epoch;
    Pose pose;
    Halt halt;
    bool still;
} CarrierReport;

typedef struct RadioLink {
    const LinkSettings *settings;
    Random random;
    bool dropped; /* for this tick */
    Schedule schedules[LINK_SLOTS];
    CarrierReport reports[LINK_SLOTS];
} RadioLink;

void link_open(RadioLink *link, const LinkSettings *settings, Random random);

void link_send_schedule(RadioLink *link, const Schedule *schedule);
void link_send_report(RadioLink *link, CarrierReport report);

/* The message that arrives in this tick; NULL if none does. */
const Schedule *link_schedule_due(const RadioLink *link, int tick);
const CarrierReport *link_report_due(const RadioLink *link, int tick);

/* How many ticks ahead a twist must first be sent, so that some copy is all but sure to arrive. */
int link_lead(const LinkSettings *settings);
