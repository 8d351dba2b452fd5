/* Usage: meetings [SEEDS [FIRST_SEED [KIND]]]
 * Runs every kind of meeting with people, or one by its row from 0, over many seeds. A case that
 * fails is printed to standard error as a scenario. Exits 1 if any does. */
#include "support/meetings.h"
#include "arguments.h"

#include <stdio.h>

static int soak(int kind, int first_seed, int seeds)
{
    int failed = 0, collisions = 0, startles = 0;
    double seconds = 0, gap = INFINITY;
#pragma omp parallel for schedule(dynamic) reduction(+ : failed, collisions, startles, seconds) reduction(min : gap)
    for (int seed = first_seed; seed < first_seed + seeds; seed++) {
        Trial *trial = meeting_new(kind, seed);
        MeetingResult result = meeting_run(trial);
        failed += !result.passed;
        collisions += trial->sim->collisions;
        startles += result.startles;
        gap = lesser(gap, result.least_gap);
        seconds += trial_time(trial);
        trial_free(trial);
    }
    (void)printf("| %s | %d | %d | %d | %d | %.2f | %.0f |\n", meeting_name(kind), seeds, failed,
                 collisions, startles, gap, seconds / seeds);
    (void)fflush(stdout);
    return failed;
}

int main(int argc, char **argv)
{
    int numbers[] = {70, 0, -1};
    if (!read_wholes(argv + 1, argc - 1, numbers, COUNT_OF(numbers)) || numbers[0] < 1 ||
        numbers[2] >= MEETING_KINDS)
        return refuse_arguments("meetings [SEEDS [FIRST_SEED [KIND]]]");
    (void)puts("| meeting | runs | failed | collisions | startles | least gap, m | mean seconds |\n"
               "| --- | --- | --- | --- | --- | --- | --- |");
    int failed = 0;
    for (int kind = 0; kind < MEETING_KINDS; kind++)
        if (numbers[2] < 0 || kind == numbers[2])
            failed += soak(kind, numbers[1], numbers[0]);
    return failed > 0;
}
