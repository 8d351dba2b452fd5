#include "gui/sitting/pace.h"

#include "base/clock.h"

#define LONGEST_GAP 0.25 /* seconds between frames that are still made up for */
#define RATE_WINDOW 0.5

const double speeds[SPEED_COUNT] = {0.25, 0.5, 1, 2, 4, 10, 30, 100, INFINITY};

double wall_clock(void)
{
    return clock_seconds(CLOCK_MONOTONIC);
}

static void measure_rate(Pace *pace, double seconds, double steps)
{
    pace->counted_seconds += seconds;
    pace->counted_steps += steps;
    if (pace->counted_seconds < RATE_WINDOW)
        return;
    pace->achieved = pace->counted_steps * TICK / pace->counted_seconds;
    pace->counted_seconds = pace->counted_steps = 0;
}

/* An opened recording stops at its end. Played on from there, it grows. */
static bool step_unless_at_end(Pace *pace, Sitting *sitting)
{
    bool inside = sitting->is_recording && sitting->play.sim->tick < sitting_length(sitting);
    sitting_step(sitting);
    pace->paused = inside && sitting->play.sim->tick == sitting_length(sitting);
    return !pace->paused;
}

static void run(Pace *pace, Sitting *sitting, double elapsed, double deadline)
{
    double start = sitting->play.sim->tick + pace->owed;
    pace->owed += lesser(elapsed, LONGEST_GAP) * speeds[pace->speed] * TICKS_PER_SECOND;
    for (bool more = true; more && pace->owed >= 1;) {
        more = step_unless_at_end(pace, sitting) && wall_clock() < deadline;
        pace->owed--;
    }
    pace->owed = lesser(pace->owed, 1);
    measure_rate(pace, elapsed, sitting->play.sim->tick + pace->owed - start);
}

void pace_advance(Pace *pace, Sitting *sitting, bool held, double budget)
{
    double now = wall_clock(), elapsed = pace->last > 0 ? greater(now - pace->last, 1e-9) : 1e-9;
    if (!held && !pace->paused && !sitting_is_seeking(sitting)) {
        pace->last = now;
        run(pace, sitting, elapsed, now + budget);
        return;
    }
    *pace = (Pace){.paused = pace->paused, .speed = pace->speed, .owed = 1};
    while (sitting_is_seeking(sitting) && wall_clock() < now + budget)
        sitting_seek_step(sitting);
}
