/* Usage: soak [SEEDS [FIRST_SEED]]
 * Runs every kind of encounter over many seeds, audited against physics. A case that fails is
 * printed to standard error as a scenario. Exits 1 if any does. */
#include "arguments.h"
#include "support/encounters.h"

#include <stdio.h>

static int soak(int kind, int first_seed, int seeds)
{
    int failed = 0, collisions = 0, deadlocks = 0;
    double seconds = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : failed, collisions, deadlocks, seconds)
    for (int seed = first_seed; seed < first_seed + seeds; seed++) {
        Trial *trial = encounter_new(kind, seed);
        failed += !trial_succeeds(trial);
        collisions += trial->sim->collisions;
        deadlocks += trial->sim->traffic.deadlocks.count;
        seconds += trial_time(trial);
        trial_free(trial);
    }
    (void)printf("| %s | %d | %d | %d | %d | %.0f |\n", encounter_name(kind), seeds, failed,
                 collisions, deadlocks, seconds / seeds);
    (void)fflush(stdout);
    return failed;
}

int main(int argc, char **argv)
{
    int numbers[] = {200, 0};
    if (!read_wholes(argv + 1, argc - 1, numbers, COUNT_OF(numbers)) || numbers[0] < 1)
        return refuse_arguments("soak [SEEDS [FIRST_SEED]]");
    (void)puts("| encounter | runs | failed | collisions | deadlocks | mean seconds |\n"
               "| --- | --- | --- | --- | --- | --- |");
    int failed = 0;
    for (int kind = 0; kind < ENCOUNTER_KINDS; kind++)
        failed += soak(kind, numbers[1], numbers[0]);
    return failed > 0;
}
