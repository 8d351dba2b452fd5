#include "io/dispatch_report.h"
#include "io/expect.h"
#include "io/report_parts.h"
#include "io/settings.h"
#include "sim/usage.h"

#include <inttypes.h>

enum { REPORT_FORMAT = 1 };

/* An object with an entry for each of many things. As a tree, a long run's would take megabytes, so
 * the report's stays empty and an entry is built when it is checked or written. */
typedef struct Collection {
    const char *key;
    int (*count)(const Sim *sim);
    cJSON *(*entry)(const Sim *sim, int number);
    const char *(*name)(const Sim *sim, int number); /* without one, it has its number */
} Collection;

static int priority_count(const Sim *sim)
{
    (void)sim;
    return HIGHEST_PRIORITY + 1;
}

static int task_count(const Sim *sim)
{
    return sim->board.tasks.count;
}

static const char *task_name(const Sim *sim, int number)
{
    return sim->board.tasks.items[number].spec.id;
}

static int robot_count(const Sim *sim)
{
    return sim->robot_count;
}

static const char *robot_name(const Sim *sim, int number)
{
    return sim->robots[number].spec->name;
}

static int floor_count(const Sim *sim)
{
    return sim->usage->floors.count;
}

static const char *name_of_floor(const Sim *sim, int number)
{
    return floor_name(&sim->scenario->floors, number);
}

static const Collection collections[] = {
    {"priority", priority_count, report_service, NULL},
    {"hour", report_hour_count, report_hour, NULL},
    {"congestion", floor_count, report_congestion, name_of_floor},
    {"task", task_count, report_task, task_name},
    {"robot", robot_count, report_robot, robot_name},
};

/* The one that a path leads into, if any. */
static const Collection *collection_of(const char *path)
{
    for (int i = 0; i < COUNT_OF(collections); i++)
        if (path_after(path, collections[i].key))
            return &collections[i];
    return NULL;
}

typedef struct Digits {
    char text[12];
} Digits;

static const char *entry_name(const Collection *collection, const Sim *sim, int number,
                              Digits *digits)
{
    const char *name = collection->name ? collection->name(sim, number) : NULL;
    if (name)
        return name;
    (void)snprintf(digits->text, sizeof digits->text, "%d", number);
    return digits->text;
}

/* Gives the collection that `path` leads into the entries that the path may mean, or all. */
static void fill_for(cJSON *report, const Sim *sim, const char *path, bool all)
{
    const Collection *collection = collection_of(path);
    cJSON *entries = collection ? cJSON_GetObjectItem(report, collection->key) : NULL;
    Digits digits;
    for (int i = 0; collection && i < collection->count(sim); i++) {
        const char *name = entry_name(collection, sim, i, &digits);
        if (all || path_after(path_after(path, collection->key), name))
            cJSON_AddItemToObject(entries, name, collection->entry(sim, i));
    }
}

static void empty_for(cJSON *report, const char *path)
{
    const Collection *collection = collection_of(path);
    if (collection)
        cJSON_ReplaceItemInObject(report, collection->key, cJSON_CreateObject());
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
    report_add_time(report, "sim_time", sim->tick);
    report_add_text(report, "hash", hash);
    cJSON_AddNumberToObject(report, "collisions", sim->collisions);
    report_deadlocks(report, sim);
    report_add_dispatch(report, sim);
    cJSON_AddItemToObject(report, "tasks", report_task_counts(sim));
    cJSON_AddItemToObject(report, "service", report_service(sim, ANY_PRIORITY));
    cJSON_AddItemToObject(report, "fleet", report_fleet(sim));
    for (int i = 0; i < COUNT_OF(collections); i++)
        cJSON_AddObjectToObject(report, collections[i].key);
    report_add_people(report, sim);
    report_lifts(report, sim);
    add_timing(report, run);
    return report;
}

static bool check_path(cJSON *facts, const Sim *sim, const char *path, OrdError *error)
{
    fill_for(facts, sim, path, false);
    bool known = find_path(facts, path) != NULL;
    empty_for(facts, path);
    if (!known) {
        fill_for(facts, sim, path, true);
        expect_explain_missing(facts, path, error);
    }
    return known;
}

bool report_check_expect(const Run *run, OrdError *error)
{
    const cJSON *expect = cJSON_GetObjectItem(run->document->json, "expect");
    cJSON *facts = expect ? build_facts(run) : NULL;
    Sim at_its_end = *run->sim; /* which has every hour */
    at_its_end.tick = ticks_in(run->sim->scenario->duration);
    bool known = true;
    JSON_EACH (wanted, expect)
        known = known && (is_remark(wanted->string) ||
                          check_path(facts, &at_its_end, wanted->string, error));
    cJSON_Delete(facts);
    return known || FAIL_WITHIN(error, "%s", run->document->path);
}

static cJSON *make_checks(cJSON *report, const Sim *sim, const cJSON *expect)
{
    cJSON *checks = cJSON_CreateArray();
    JSON_EACH (wanted, expect) {
        if (is_remark(wanted->string))
            continue;
        fill_for(report, sim, wanted->string, false);
        cJSON_AddItemToArray(checks, expect_result(wanted, report));
        empty_for(report, wanted->string);
    }
    return checks;
}

cJSON *report_build(const Run *run)
{
    cJSON *report = build_facts(run);
    cJSON *usual = cJSON_Parse("{\"collisions\": 0, \"tasks.failed\": 0, \"tasks.open\": 0}");
    const cJSON *expect = cJSON_GetObjectItem(run->document->json, "expect");
    expect_no_flat_battery(usual, run->sim);
    cJSON *checks = make_checks(report, run->sim, expect ? expect : usual);
    cJSON_Delete(usual);
    bool passed = run->fault.count == 0;
    JSON_EACH (check, checks)
        passed = passed && cJSON_IsTrue(cJSON_GetObjectItem(check, "passed"));
    cJSON_AddItemToObject(report, "checks", checks);
    report_add_text(report, "fault", run->fault.count ? run->fault.items : NULL);
    cJSON_AddBoolToObject(report, "passed", passed);
    return report;
}

static void print_key(Text *text, bool first, int depth, const char *key)
{
    text_printf(text, "%s\n%*s", first ? "" : ",", 2 * depth, "");
    json_print_string(text, key);
    text_add(text, ": ");
}

static void print_collection(Text *text, const Sim *sim, const Collection *collection,
                             OutputFile *file)
{
    int count = collection->count(sim);
    Digits digits;
    text_add(text, "{");
    for (int i = 0; i < count; i++) {
        cJSON *entry = collection->entry(sim, i);
        print_key(text, i == 0, 2, entry_name(collection, sim, i, &digits));
        json_print(text, entry);
        cJSON_Delete(entry);
        if (file)
            output_drain(file, text);
    }
    text_add(text, count > 0 ? "\n  }" : "}");
}

void report_print(Text *text, const Run *run, const cJSON *report, OutputFile *file)
{
    text_add(text, "{");
    JSON_EACH (item, report) {
        const Collection *collection = collection_of(item->string);
        print_key(text, item == report->child, 1, item->string);
        if (collection)
            print_collection(text, run->sim, collection, file);
        else
            json_print_nested(text, item);
    }
    text_add(text, "\n}\n");
}

static void write_report(Output *output, const Run *run)
{
    report_print(&output->text, run, run->report, &output->file);
}

const OutputFormat report_format = {.name = "report", .end = write_report};
