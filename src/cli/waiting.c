/* What the commands that keep people waiting share: Ctrl-C, and a clock for their progress. */
#include "cli/cli.h"

#include <signal.h>
#include <time.h>

#define PATIENCE 1.0 /* seconds; timeout(1) and a closing terminal send their signal twice */

/* Atomic, since a signal may come to any thread. */
static _Atomic int caught;
static _Atomic double caught_at;

static void die_by(int number)
{
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void on_interrupt(int number)
{
    if (!caught) {
        caught_at = seconds_now();
        caught = number;
    } else if (seconds_now() > caught_at + PATIENCE) {
        die_by(number);
    }
}

void catch_interrupts(void)
{
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART}, hang_up;
    (void)sigaction(SIGINT, &action, NULL);
    (void)sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) /* under nohup */
        (void)sigaction(SIGHUP, &action, NULL);
}

bool was_interrupted(void)
{
    return caught != 0;
}

void pass_on_interrupt(void)
{
    if (caught) {
        (void)fflush(stdout);
        die_by(caught);
    }
}

double seconds_now(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
