#include "io/dispatch_report.h"
#include "io/estimate_outputs.h"
#include "io/expect.h"
#include "io/mapping_io.h"
#include "io/report_parts.h"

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

static void write_seconds(Text *text, double seconds, int width)
{
    if (isnan(seconds))
        text_printf(text, "%*s", width, "-");
    else
        text_printf(text, "%*.1f", width, seconds);
}

static void write_service_row(Text *text, const Sim *sim, int priority)
{
    Service service = service_so_far(sim, priority);
    if (priority == ANY_PRIORITY)
        text_printf(text, "%19s", "all");
    else
        text_printf(text, "%19d", priority);
    text_printf(text, "%6d", service.done);
    write_seconds(text, service.wait.median, 14);
    write_seconds(text, service.wait.p95, 8);
    write_seconds(text, service.delivery.median, 18);
    write_seconds(text, service.delivery.p95, 8);
    text_printf(text, "%6d\n", service.missed_deadlines);
}

static void write_service(Text *text, const Sim *sim)
{
    Service all = service_so_far(sim, ANY_PRIORITY);
    if (all.requested == 0)
        return;
    text_printf(text, "  service  %.1f trips an hour; %d of %d deadlines missed; in seconds:\n",
                all.trips_per_hour, all.missed_deadlines, all.deadlines);
    text_add(text,
             "           priority  done  wait: median     95%  delivery: median     95%  late\n");
    for (int priority = HIGHEST_PRIORITY; priority >= LOWEST_PRIORITY; priority--) {
        int requested = service_so_far(sim, priority).requested;
        if (requested > 0 && requested < all.requested)
            write_service_row(text, sim, priority);
    }
    write_service_row(text, sim, ANY_PRIORITY);
}

static double number_at(const cJSON *node, const char *path)
{
    return cJSON_GetNumberValue(find_path(node, path));
}

static void write_fleet(Text *text, const Run *run)
{
    double all = seconds_in(run->sim->tick) * run->sim->robot_count;
    const char *before = "  fleet    ";
    JSON_EACH (activity, find_path(run->report, "fleet.activity")) {
        if (activity->valuedouble == 0)
            continue;
        text_printf(text, "%s%.1f%% %s", before, 100 * activity->valuedouble / all,
                    activity->string);
        before = ", ";
    }
    text_add(text, all > 0 ? "\n" : "");
}

static void write_energy_and_lifts(Text *text, const cJSON *report)
{
    if (!isnan(number_at(report, "fleet.used_wh")))
        text_printf(text, "  energy   %.1f Wh used; lowest charge %.0f%%; %.0f flat batteries\n",
                    number_at(report, "fleet.used_wh"),
                    100 * number_at(report, "fleet.lowest_charge"),
                    number_at(report, "flat_batteries"));
    if (!isnan(number_at(report, "fleet.lift_wait.median")))
        text_printf(
            text, "  lifts    waits of %.1f s at the median, %.1f s at 95%%, %.1f s at most\n",
            number_at(report, "fleet.lift_wait.median"), number_at(report, "fleet.lift_wait.p95"),
            number_at(report, "fleet.lift_wait.max"));
}

static void write_congestion(Text *text, const Sim *sim, int floor)
{
    cJSON *entry = report_congestion(sim, floor);
    const char *name = floor_name(&sim->scenario->floors, floor);
    if (number_at(entry, "held_up") > 0)
        text_printf(text, "  held up  %.1f s%s%s; longest at (%.1f, %.1f), for %.1f s\n",
                    number_at(entry, "held_up"), name ? " on " : "", name ? name : "",
                    number_at(entry, "cells.0.0"), number_at(entry, "cells.0.1"),
                    number_at(entry, "worst"));
    cJSON_Delete(entry);
}

static void write_robots(Text *text, const Sim *sim)
{
    for (int i = 0; i < lesser_int(sim->robot_count, MOST_LISTED); i++) {
        const Robot *robot = &sim->robots[i];
        text_printf(text, "  robot    %s drove %.1f m; %d yields, %d passes, %d recoveries\n",
                    robot->spec->name, world_body(sim->world, i)->distance, robot->counts.yields,
                    robot->counts.passes, robot->counts.recoveries);
        summarise_estimate(text, sim, i);
        summarise_mapping(text, sim, i);
    }
    if (sim->robot_count > MOST_LISTED)
        text_printf(text, "           and %d more\n", sim->robot_count - MOST_LISTED);
}

/* A run can pass in spite of a user's planner, which must not be taken for its success. */
static void write_own_planners(Text *text, const Sim *sim)
{
    int listed = 0;
    for (int i = 0; i < sim->robot_count && listed < MOST_LISTED; i++) {
        const Robot *robot = &sim->robots[i];
        const RobotCounts *counts = &robot->counts;
        bool helped = robot->spec->local.planner > LOCAL_APF && counts->manoeuvres > 0;
        if (counts->planner_faults > 0)
            text_printf(text, "  plug-in  gave %s %d bad answers, the last at %.1f s: %s\n",
                        robot->spec->name, counts->planner_faults,
                        seconds_in(robot->planner_faults.last_tick),
                        robot->planner_faults.last_reason);
        if (helped)
            text_printf(text, "  plug-in  stalled, and Orderly drove %s by %d manoeuvres\n",
                        robot->spec->name, counts->manoeuvres);
        listed += helped || counts->planner_faults > 0;
    }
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
    write_service(text, run->sim);
    summarise_dispatch(text, run->sim);
    write_fleet(text, run);
    write_energy_and_lifts(text, run->report);
    for (int floor = 0; floor < floors_count(&run->sim->scenario->floors); floor++)
        write_congestion(text, run->sim, floor);
    write_robots(text, run->sim);
    write_own_planners(text, run->sim);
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
