#include "io/expect.h"
#include "io/report_carry.h"
#include "io/report_people.h"
#include "io/report_waits.h"

#include <inttypes.h>

enum { REPORT_FORMAT = 1 };

static void add_text(cJSON *object, const char *key, const char *text)
{
    cJSON_AddItemToObject(object, key, text ? cJSON_CreateString(text) : cJSON_CreateNull());
}

static void add_time(cJSON *object, const char *key, int tick)
{
    cJSON_AddItemToObject(
        object, key, tick == NOT_YET ? cJSON_CreateNull() : cJSON_CreateNumber(seconds_in(tick)));
}

static bool is_late(const Sim *sim, const Task *task)
{
    bool dropped = task->status == TASK_CANCELLED;
    int until = task->status == TASK_DONE ? task->ended_at : sim->tick;
    return !dropped && seconds_in(until) > task->spec.deadline;
}

static void add_tasks(cJSON *report, const Sim *sim)
{
    const TaskBoard *board = &sim->board;
    cJSON *totals = cJSON_AddObjectToObject(report, "tasks");
    cJSON *each = cJSON_AddObjectToObject(report, "task");
    int late = 0;
    ARRAY_EACH (task, board->tasks) {
        cJSON *entry = cJSON_AddObjectToObject(each, task->spec.id);
        add_text(entry, "status", task_status_names[task->status]);
        add_text(entry, "robot",
                 task->robot == NOBODY ? NULL : sim->robots[task->robot].spec->name);
        cJSON_AddNumberToObject(entry, "priority", task->spec.priority);
        add_time(entry, "queued_at", task->queued_at);
        add_time(entry, "started_at", task->started_at);
        if (task->spec.type == TASK_DELIVER)
            add_time(entry, "loaded_at", task->loaded_at);
        add_time(entry, "ended_at", task->ended_at);
        add_text(entry, "reason", task->reason);
        cJSON_AddBoolToObject(entry, "late", is_late(sim, task));
        if (task->spec.carry)
            report_add_carry(entry, sim, task);
        late += is_late(sim, task);
    }
    cJSON_AddNumberToObject(totals, "done", board->counts[TASK_DONE]);
    cJSON_AddNumberToObject(totals, "failed", board->counts[TASK_FAILED]);
    cJSON_AddNumberToObject(totals, "cancelled", board->counts[TASK_CANCELLED]);
    cJSON_AddNumberToObject(totals, "open", board_open_count(board));
    cJSON_AddNumberToObject(totals, "late", late);
}

static void add_robots(cJSON *report, const Sim *sim)
{
    cJSON *each = cJSON_AddObjectToObject(report, "robot");
    for (int i = 0; i < sim->robot_count; i++) {
        const Robot *robot = &sim->robots[i];
        const BodyState *body = world_body(sim->world, i);
        cJSON *entry = cJSON_AddObjectToObject(each, robot->spec->name);
        cJSON *pose = cJSON_AddArrayToObject(entry, "pose");
        cJSON_AddItemToArray(pose, json_rounded(body->pose.at.x));
        cJSON_AddItemToArray(pose, json_rounded(body->pose.at.y));
        cJSON_AddItemToArray(pose, json_rounded(body->pose.yaw));
        add_text(entry, "state", state_names[robot->state]);
        cJSON_AddItemToObject(entry, "distance", json_rounded(body->distance));
        cJSON_AddNumberToObject(entry, "yields", robot->counts.yields);
        cJSON_AddNumberToObject(entry, "passes", robot->counts.passes);
        cJSON_AddNumberToObject(entry, "recoveries", robot->counts.recoveries);
        cJSON_AddNumberToObject(entry, "collisions", robot->counts.collisions);
        report_waits(entry, sim, i);
    }
}

static void add_timing(cJSON *report, const Run *run)
{
    cJSON *timing = cJSON_AddObjectToObject(report, "timing");
    cJSON_AddItemToObject(timing, "cpu_seconds", json_rounded(run->timing.cpu_seconds));
    cJSON_AddItemToObject(timing, "wall_seconds", json_rounded(run->timing.wall_seconds));
    cJSON_AddItemToObject(timing, "load_seconds", json_rounded(run->timing.load_seconds));
    cJSON_AddNumberToObject(timing, "robot_steps", (double)run->sim->tick * run->sim->robot_count);
    cJSON_AddNumberToObject(timing, "rays", (double)sim_ray_count(run->sim));
}

/* Everything but the verdict. */
static cJSON *build_facts(const Run *run)
{
    const Sim *sim = run->sim;
    char hash[17];
    (void)snprintf(hash, sizeof hash, "%016" PRIx64, sim->hash);
    cJSON *report = cJSON_CreateObject();
    cJSON_AddNumberToObject(report, "format", REPORT_FORMAT);
    cJSON_AddNumberToObject(report, "seed", sim->scenario->seed);
    add_time(report, "sim_time", sim->tick);
    add_text(report, "hash", hash);
    cJSON_AddNumberToObject(report, "collisions", sim->collisions);
    report_deadlocks(report, sim);
    add_tasks(report, sim);
    add_robots(report, sim);
    report_add_people(report, sim);
    add_timing(report, run);
    return report;
}

bool report_check_expect(const Run *run, OrdError *error)
{
    const cJSON *expect = cJSON_GetObjectItem(run->document->json, "expect");
    cJSON *facts = expect ? build_facts(run) : NULL;
    bool known = expect_check_paths(expect, facts, error);
    cJSON_Delete(facts);
    return known || FAIL_WITHIN(error, "%s", run->document->path);
}

cJSON *report_build(const Run *run)
{
    cJSON *report = build_facts(run);
    cJSON *usual = cJSON_Parse("{\"collisions\": 0, \"tasks.failed\": 0, \"tasks.open\": 0}");
    const cJSON *expect = cJSON_GetObjectItem(run->document->json, "expect");
    cJSON *checks = expect_results(expect ? expect : usual, report);
    cJSON_Delete(usual);
    bool passed = run->fault.count == 0;
    JSON_EACH (check, checks)
        passed = passed && cJSON_IsTrue(cJSON_GetObjectItem(check, "passed"));
    cJSON_AddItemToObject(report, "checks", checks);
    add_text(report, "fault", run->fault.count ? run->fault.items : NULL);
    cJSON_AddBoolToObject(report, "passed", passed);
    return report;
}

static void write_report(Output *output, const Run *run)
{
    json_print_indented(&output->text, run->report);
    text_add(&output->text, "\n");
}

const OutputFormat report_format = {.name = "report", .end = write_report};
