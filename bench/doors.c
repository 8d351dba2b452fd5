/* Usage: doors [STARTS [SEED [shut]]]
 * A PR2 goes through each of 32 kinds of door from STARTS poses, each in a wall of its own
 * direction, with its arms and the leaf audited at each step. Exits 1 if fewer than 98% succeed. */
#include "arguments.h"
#include "support/doorways.h"
#include "timing.h"

#include <stdio.h>

typedef struct Tally {
    int tried, contacts;
    ARRAY(double) seconds; /* of those that succeeded */
} Tally;

static void print_tally(const char *name, Tally *tally)
{
    int count = tally->seconds.count;
    printf("%-22s %4d of %4d, %d with contact or a breach", name, count, tally->tried,
           tally->contacts);
    if (count > 0) {
        sort_doubles(tally->seconds.items, count);
        printf("; median %.1f s, longest %.1f s", tally->seconds.items[count / 2],
               tally->seconds.items[count - 1]);
    }
    puts("");
    free(tally->seconds.items);
}

static void count_trial(Tally *tally, const Trial *trial, bool succeeded)
{
    tally->tried++;
    tally->contacts += trial->sim->collisions > 0 || trial->breach.count > 0;
    if (succeeded)
        ARRAY_PUSH(tally->seconds, doorway_seconds(trial));
}

static bool run_case(Trial *trial, int number, bool must_end_shut)
{
    while (doorway_step(trial))
        continue;
    const Task *task = trial_task(trial, 0);
    bool succeeded =
        task->status == TASK_DONE && trial->sim->collisions + trial->breach.count == 0 &&
        !isnan(doorway_seconds(trial)) && trial->sim->doors.fittings[0].bolted == must_end_shut;
    if (!succeeded)
        printf("case %d: %s %s, %d collisions. %s\n", number, task_status_names[task->status],
               task->reason ? task->reason : "", trial->sim->collisions,
               text_string(&trial->breach));
    return succeeded;
}

int main(int count, char **arguments)
{
    static const char *const names[] = {"push", "pull", "push, with a closer",
                                        "pull, with a closer"};
    int numbers[] = {10, 1};
    bool shut = count == 4 && strcmp(arguments[3], "shut") == 0;
    if (!read_wholes(arguments + 1, count - 1 - shut, numbers, COUNT_OF(numbers)) || numbers[0] < 1)
        return refuse_arguments("doors [STARTS [SEED [shut]]]");
    int starts = numbers[0], seed = numbers[1];
    Tally kinds[COUNT_OF(names)] = {0}, all = {0};
    for (int number = 0; number < starts * DOOR_KINDS_OF_CASE; number++) {
        DoorCase doorway = doorway_case(number, seed);
        doorway.door_keys = shut ? ", 'shut_behind': true" : NULL;
        Trial *trial = doorway_trial(&doorway, "");
        bool succeeded = run_case(trial, number, shut || doorway.closer);
        count_trial(&kinds[doorway.pull + 2 * doorway.closer], trial, succeeded);
        count_trial(&all, trial, succeeded);
        trial_free(trial);
    }
    bool passed = all.contacts == 0 && all.seconds.count >= 0.98 * all.tried;
    for (int i = 0; i < COUNT_OF(names); i++)
        print_tally(names[i], &kinds[i]);
    print_tally("all", &all);
    return passed ? 0 : 1;
}
