#include "base/clock.h"
#include "api/handles.h"

Timing clock_now(void)
{
    return (Timing){.cpu_seconds = clock_seconds(CLOCK_PROCESS_CPUTIME_ID),
                    .wall_seconds = clock_seconds(CLOCK_MONOTONIC)};
}

Timing clock_since(Timing start)
{
    Timing now = clock_now();
    return (Timing){.cpu_seconds = now.cpu_seconds - start.cpu_seconds,
                    .wall_seconds = now.wall_seconds - start.wall_seconds};
}
