/* How a robot gives way to people. It withdraws to a spot off their way, on an errand with a
 * negative number, and waits there until they have gone by. It leaves a keep-out zone likewise. */
#pragma once

#include "plan/manoeuvre.h"
#include "robot/state_machine.h"

struct Robot;
struct Workspace;

typedef struct CourtesySettings {
    double speed, distance; /* it goes no faster than `speed` within `distance` of a person */
    double patience;
    double look_round;
} CourtesySettings;

typedef struct Courtesy {
    const CourtesySettings *settings; /* NULL on a floor without people */
    int errand;                       /* 0 unless it is withdrawing */
    int errands;
    int figure;   /* the one that it withdraws for; 0 or less when there is none */
    Polyline way; /* that it expects them to take */
    Pose spot;
    bool wide_berth;             /* a spot that merely left room to pass has not been enough */
    int spot_ticks;              /* spent there, or getting nowhere on the way */
    Pose stood;                  /* when that count began */
    int near_ticks, clear_ticks; /* spent near it, and with no one coming */
    int setbacks;                /* withdrawals in a row that began near `set_back_at` */
    Vec set_back_at;
    int next_search, next_detour; /* ticks */
    int standing_ticks;
    int hindered_ticks; /* with people near, since it was at `hindered_at` */
    Vec hindered_at;
    bool looking;
    Manoeuvre look;
} Courtesy;

/* True when it has taken this tick over from the state's own activity. */
bool courtesy_tick(struct Robot *robot, struct Workspace *work, Outcome *outcome);

void courtesy_free(Courtesy *courtesy);
