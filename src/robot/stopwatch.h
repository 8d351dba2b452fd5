/* A clock that a study may lend to a workspace, to time the planners. Nothing reads the times back,
 * so they change no result. */
#pragma once

typedef enum Planning { PLANNING_LOCAL, PLANNING_GLOBAL, PLANNING_KINDS } Planning;

typedef struct Stopwatch {
    double (*now)(void);
    void (*record)(void *context, Planning kind, double seconds);
    void *context;
} Stopwatch;

/* Both do nothing with a zeroed stopwatch. */
static inline double stopwatch_start(const Stopwatch *watch)
{
    return watch->now ? watch->now() : 0;
}

static inline void stopwatch_stop(const Stopwatch *watch, Planning kind, double started)
{
    if (watch->now)
        watch->record(watch->context, kind, watch->now() - started);
}
