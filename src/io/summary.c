#include "io/expect.h"
#include "io/run.h"

enum { MOST_LISTED = 10 };

static void write_totals(Text *text, const Run *run)
{
    const Sim *sim = run->sim;
    const int *counts = sim->board.counts;
    text_printf(text, "%s: %s\n", run->document->path, run_passed(run) ? "PASSED" : "FAILED");
    text_printf(text, "  time     %.1f s simulated in %.2f s\n", seconds_in(sim->tick),
                run->timing.wall_seconds);
    text_printf(text, "  tasks    %d done, %d failed, %d cancelled, %d open\n", counts[TASK_DONE],
                counts[TASK_FAILED], counts[TASK_CANCELLED], board_open_count(&sim->board));
    text_printf(text, "  safety   %d collisions, %d deadlocks\n", sim->collisions,
                sim->traffic.deadlocks.count);
    text_printf(text, "  hash     %s\n",
                cJSON_GetStringValue(cJSON_GetObjectItem(run->report, "hash")));
}

static void write_robots(Text *text, const Sim *sim)
{
    for (int i = 0; i < lesser_int(sim->robot_count, MOST_LISTED); i++) {
        const Robot *robot = &sim->robots[i];
        text_printf(text, "  robot    %s drove %.1f m; %d yields, %d passes, %d recoveries\n",
                    robot->spec->name, world_body(sim->world, i)->distance, robot->counts.yields,
                    robot->counts.passes, robot->counts.recoveries);
    }
    if (sim->robot_count > MOST_LISTED)
        text_printf(text, "           and %d more\n", sim->robot_count - MOST_LISTED);
}

static void write_unfinished_tasks(Text *text, const Sim *sim)
{
    int listed = 0;
    ARRAY_EACH (task, sim->board.tasks) {
        if (task->status == TASK_DONE || task->status == TASK_CANCELLED || ++listed > MOST_LISTED)
            continue;
        if (task->status == TASK_FAILED)
            text_printf(text, "  task     %s failed at %.1f s: %s\n", task->spec.id,
                        seconds_in(task->ended_at), task->reason);
        else
            text_printf(text, "  task     %s is still %s\n", task->spec.id,
                        task_status_names[task->status]);
    }
    if (listed > MOST_LISTED)
        text_printf(text, "           and %d more\n", listed - MOST_LISTED);
}

void summary_write(Text *text, const Run *run)
{
    write_totals(text, run);
    write_robots(text, run->sim);
    write_unfinished_tasks(text, run->sim);
    JSON_EACH (check, cJSON_GetObjectItem(run->report, "checks")) {
        if (cJSON_IsTrue(cJSON_GetObjectItem(check, "passed")))
            continue;
        text_add(text, "  unmet    ");
        expect_describe(text, check);
        text_add(text, "\n");
    }
    if (run->fault.count > 0)
        text_printf(text, "  fault    %s\n", run->fault.items);
}
