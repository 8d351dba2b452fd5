/* A scenario run in memory, with every step audited against physics. */
#pragma once

#include "io/document.h"
#include "sim/sim.h"

typedef struct Trial {
    Document document;
    Sim *sim;
    Events events; /* all so far */
    Text breach;   /* the first breach of physics; empty while there is none */
} Trial;

/* The scenario is JSON with single quotes for double ones. Its paths start at the project's root.
 * A scenario that does not load ends the program. */
Trial *trial_new(const char *format, ...) PRINTF_LIKE(1);
void trial_free(Trial *trial);

/* False, with no step taken, once the run has ended. */
bool trial_step(Trial *trial);

void trial_run_until(Trial *trial, double seconds);

/* Runs to the end. True when nothing collided, locked or broke physics and every task that was not
 * cancelled is done; otherwise it prints what went wrong and the scenario. */
bool trial_succeeds(Trial *trial);

int trial_count_events(const Trial *trial, const char *kind);

/* NULL if there has been none. */
const Event *trial_first_event(const Trial *trial, const char *kind);

static inline const Robot *trial_robot(const Trial *trial, int robot)
{
    return &trial->sim->robots[robot];
}

static inline const BodyState *trial_body(const Trial *trial, int robot)
{
    return world_body(trial->sim->world, robot);
}

static inline const Task *trial_task(const Trial *trial, int task)
{
    return &trial->sim->board.tasks.items[task];
}

static inline double trial_time(const Trial *trial)
{
    return seconds_in(trial->sim->tick);
}
