#include "api/handles.h"

#include <time.h>

static double read_clock(clockid_t clock)
{
    struct timespec now = {0};
    (void)clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

Timing clock_now(void)
{
    return (Timing){.cpu_seconds = read_clock(CLOCK_PROCESS_CPUTIME_ID),
                    .wall_seconds = read_clock(CLOCK_MONOTONIC)};
}

Timing clock_since(Timing start)
{
    Timing now = clock_now();
    return (Timing){.cpu_seconds = now.cpu_seconds - start.cpu_seconds,
                    .wall_seconds = now.wall_seconds - start.wall_seconds};
}
