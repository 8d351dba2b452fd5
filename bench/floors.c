/* Usage: floors [CASES [FIRST_SEED [MOST_ROBOTS]]]
 * Runs generated floors under reservation, audited against physics. A case that fails is printed to
 * standard error as a scenario. Exits 1 if any does. */
#include "support/floors.h"
#include "arguments.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    int numbers[] = {1000, 0, 30};
    if (!read_wholes(argv + 1, argc - 1, numbers, COUNT_OF(numbers)) || numbers[0] < 1 ||
        numbers[2] < 2)
        return refuse_arguments("floors [CASES [FIRST_SEED [MOST_ROBOTS]]]");
    int cases = numbers[0], first = numbers[1];
    int failed = 0, collisions = 0, deadlocks = 0, robots = 0, done = 0, undone = 0;
    double seconds = 0;
#pragma omp parallel for schedule(dynamic) \
    reduction(+ : failed, collisions, deadlocks, robots, done, undone, seconds)
    for (int seed = first; seed < first + cases; seed++) {
        Trial *trial = floor_trial_new(seed, numbers[2]);
        const Sim *sim = trial->sim;
        failed += !trial_succeeds(trial);
        collisions += sim->collisions;
        deadlocks += sim->traffic.deadlocks.count;
        robots += sim->robot_count;
        done += sim->board.counts[TASK_DONE];
        undone += sim->board.counts[TASK_FAILED] + board_open_count(&sim->board);
        seconds += trial_time(trial);
        trial_free(trial);
    }
    (void)printf(
        "| cases | failed | robots | tasks done | not done | collisions | deadlocks | mean "
        "seconds |\n| --- | --- | --- | --- | --- | --- | --- | --- |\n"
        "| %d | %d | %d | %d | %d | %d | %d | %.0f |\n",
        cases, failed, robots, done, undone, collisions, deadlocks, seconds / cases);
    return failed > 0;
}
