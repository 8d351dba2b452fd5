/* The top level of a suite file. */
#include "study/suite.h"

#include "base/suggest.h"
#include "io/sections.h"
#include "io/spelling.h"
#include "study/cases.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>

static bool read_title(Reader *reader, cJSON *value, void *target)
{
    const char *title;
    if (!read_name(reader, value, &title))
        return false;
    json_set(((Suite *)target)->layout_json, "title", cJSON_CreateString(title));
    return true;
}

/* `target` is the list. */
static bool check_unique(Reader *reader, cJSON *value, void *target)
{
    for (const cJSON *earlier = ((cJSON *)target)->child; earlier != value; earlier = earlier->next)
        if (cJSON_Compare(earlier, value, true))
            return FAIL(reader->error, "this is listed twice; keep one");
    return true;
}

static bool check_values(Reader *reader, cJSON *list, int most)
{
    return read_list(reader, list, most, check_unique, list) &&
           (list->child || FAIL(reader->error, "the list is empty; give at least one value"));
}

static bool add_axis(Reader *reader, Suite *suite, const char *path, cJSON *values)
{
    cJSON *axes = cJSON_GetObjectItem(suite->layout_json, "axes");
    if (strcmp(path, "seed") == 0)
        return FAIL(reader->error, "seeds have a key of their own, \"seeds\"");
    if (!check_total(reader, cJSON_GetArraySize(axes) + 1, MOST_AXES, "varied paths", NULL))
        return false;
    if (cJSON_GetObjectItemCaseSensitive(axes, path))
        return FAIL(reader->error, "%s is varied twice; keep one", path);
    if (!check_values(reader, values, MOST_AXIS_VALUES))
        return false;
    cJSON_AddItemToObject(axes, path, cJSON_Duplicate(values, true));
    return true;
}

static bool check_planner(Reader *reader, cJSON *value, void *target)
{
    const char *name;
    return read_name(reader, value, &name) &&
           choose_name(target, name, "a planner of this kind", reader->error) >= 0;
}

static bool read_planners(Reader *reader, cJSON *value, Suite *suite, const char *path,
                          const char *const *names)
{
    if (cJSON_IsArray(value))
        return read_list(reader, value, MOST_AXIS_VALUES, check_planner, (void *)names) &&
               add_axis(reader, suite, path, value);
    if (!cJSON_IsString(value) || strcmp(value->valuestring, "all") != 0)
        return FAIL(reader->error, "this should be \"all\", or a list such as [\"%s\"]", names[0]);
    cJSON *all = cJSON_CreateArray();
    for (; *names; names++)
        cJSON_AddItemToArray(all, cJSON_CreateString(*names));
    bool added = add_axis(reader, suite, path, all);
    cJSON_Delete(all);
    return added;
}

static bool read_global_planners(Reader *reader, cJSON *value, void *target)
{
    return read_planners(reader, value, target, GLOBAL_PLANNER_PATH, global_planner_names);
}

static bool read_local_planners(Reader *reader, cJSON *value, void *target)
{
    return read_planners(reader, value, target, LOCAL_PLANNER_PATH, local_planner_names);
}

static bool read_sweep(Reader *reader, cJSON *value, void *target)
{
    if (!cJSON_IsObject(value))
        return FAIL(reader->error,
                    "this should be an object, such as {\"robots.*.max_speed\": [0.5, 1]}");
    JSON_EACH (axis, value) {
        respell_path(axis->string, NULL, &scenario_form);
        JSON_EACH (tried, axis)
            respell_path(axis->string, tried, &scenario_form);
        int mark = enter_key(reader, axis->string);
        if (!is_remark(axis->string) && !add_axis(reader, target, axis->string, axis))
            return false;
        leave_to(reader, mark);
    }
    return true;
}

static bool check_seed(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    int seed;
    return read_whole(reader, value, 0, INT32_MAX, &seed);
}

static cJSON *seeds_up_to(int last)
{
    cJSON *seeds = cJSON_CreateArray();
    for (int seed = 1; seed <= last; seed++)
        cJSON_AddItemToArray(seeds, cJSON_CreateNumber(seed));
    return seeds;
}

static bool read_seeds(Reader *reader, cJSON *value, void *target)
{
    int count = 0;
    bool counted = cJSON_IsNumber(value);
    bool sound = counted ? read_whole(reader, value, 1, MOST_SEEDS, &count)
                         : read_list(reader, value, MOST_SEEDS, check_seed, NULL) &&
                               check_values(reader, value, MOST_SEEDS);
    if (sound)
        json_set(((Suite *)target)->layout_json, "seeds",
                 counted ? seeds_up_to(count) : cJSON_Duplicate(value, true));
    return sound;
}

#define PLANNERS(names) EITHER(A_CHOICE(WORDS("all")), A_LIST(A_CHOICE(names), 1, MOST_AXIS_VALUES))

/* Cases come last, because they use `robot` and `set`. */
static const Setting suite_settings[] = {
    {"format", "the version of this format: 1", READ_BY(NULL),
     .form = A_WHOLE(SUITE_FORMAT, SUITE_FORMAT)},
    {"title", "heads the report", READ_BY(read_title), .form = A_NAME},
    {"global_planners", "a list, or \"all\"", READ_BY(read_global_planners),
     .form = PLANNERS(global_planner_names)},
    {"local_planners", "a list, or \"all\"", READ_BY(read_local_planners),
     .form = PLANNERS(local_planner_names)},
    {"sweep", "paths, each with a list of values to try", READ_BY(read_sweep),
     .form = BY_NAME(A_LIST(ANYTHING, 1, MOST_AXIS_VALUES))},
    {"seeds", "how many, or a list", READ_BY(read_seeds),
     .form = EITHER(A_WHOLE(1, MOST_SEEDS), A_LIST(A_WHOLE(0, INT32_MAX), 1, MOST_SEEDS))},
    {"danger_distance", "less clearance than this counts as danger",
     NUMBER_IN(Suite, danger_distance, 0, 10, "m")},
    {"service", "the level for which to find the smallest fleet",
     GROUP_IN(Suite, service, service_level_settings)},
    {"robot", "keys for every robot", READ_INTO(Suite, robot, read_object),
     .form = &robot_keys_form},
    {"set", "paths, each with a value", READ_INTO(Suite, set, read_set), .form = BY_NAME(ANYTHING)},
    {"cases", "a list of maps, scenarios and data sets to run on", READ_BY(read_cases),
     .required = true, .form = &cases_form},
    {0},
};

const Form suite_form = {FORM_OBJECT, .keys = suite_settings};

/* A pipe can be read only once, so it is not looked into. */
bool is_suite_file(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return false;
    LoadLog log = {0};
    OrdError ignored;
    cJSON *json = json_load(path, &log, &ignored);
    respell(json, &suite_form);
    respell_scenario(json);
    bool has_own_key = false;
    for (const Setting *setting = suite_settings + 1; setting->key; setting++)
        has_own_key |= cJSON_HasObjectItem(json, setting->key) != 0;
    bool is_suite =
        cJSON_HasObjectItem(json, "cases") || (has_own_key && !cJSON_HasObjectItem(json, "map"));
    cJSON_Delete(json);
    load_log_free(&log);
    return is_suite;
}

static cJSON *empty_layout(const char *path)
{
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "title", path_base_name(path));
    cJSON_AddArrayToObject(json, "courses");
    cJSON_AddObjectToObject(json, "axes");
    cJSON_AddItemToObject(json, "seeds", seeds_up_to(1));
    return json;
}

static bool read_suite(Suite *suite, OrdError *error)
{
    respell(suite->json, &suite_form);
    if (cJSON_HasObjectItem(suite->json, "map") && !cJSON_HasObjectItem(suite->json, "cases"))
        return FAIL(error,
                    "this is a scenario; a suite is a file such as {\"cases\": "
                    "[{\"scenario\": \"%s\"}], \"local_planners\": \"all\"}",
                    path_base_name(suite->path));
    Reader reader = {.error = error};
    bool read = check_format(&reader, suite->json, SUITE_FORMAT) &&
                read_settings(&reader, suite->json, suite_settings, suite);
    if (!read && reader.place.count > 0)
        error_prefix(error, "%s", reader.place.items);
    reader_free(&reader);
    return read;
}

/* Ahead of suite_check, which is slow on a suite that is far too large. */
static bool check_run_count(const Suite *suite, OrdError *error)
{
    double runs = suite->courses.count;
    runs *= cJSON_GetArraySize(cJSON_GetObjectItem(suite->layout_json, "seeds"));
    JSON_EACH (axis, cJSON_GetObjectItem(suite->layout_json, "axes"))
        runs *= cJSON_GetArraySize(axis);
    return runs <= MOST_RUNS ||
           FAIL(error, "this makes %.15g runs, over the limit of %d; split it", runs, MOST_RUNS);
}

static bool lay_out(Suite *suite, OrdError *error)
{
    char fingerprint[17];
    (void)snprintf(fingerprint, sizeof fingerprint, "%016" PRIx64, suite_fingerprint(suite));
    cJSON_AddStringToObject(suite->layout_json, "fingerprint", fingerprint);
    if (service_is_stated(&suite->service))
        json_set(suite->layout_json, "service",
                 cJSON_Duplicate(cJSON_GetObjectItem(suite->json, "service"), true));
    return layout_read(&suite->layout, cJSON_Duplicate(suite->layout_json, true), error);
}

bool suite_load(Suite *suite, const char *path, const char *data, OrdError *error)
{
    *suite = (Suite){.path = copy_string(path),
                     .data = data,
                     .danger_distance = 0.2,
                     .service = default_service_level,
                     .layout_json = empty_layout(path)};
    suite->json = json_load(path, &suite->log, error);
    if (!suite->json)
        return false;
    return (read_suite(suite, error) && check_run_count(suite, error) &&
            suite_check(suite, error) && (suite->lacks_data || lay_out(suite, error))) ||
           FAIL_WITHIN(error, "%s", path);
}

void suite_free(Suite *suite)
{
    ARRAY_EACH (course, suite->courses)
        cJSON_Delete(course->scenario);
    ARRAY_EACH (clutter, suite->clutters)
        clutter_free(*clutter);
    free(suite->courses.items);
    free((void *)suite->clutters.items);
    name_index_free(&suite->case_names);
    layout_free(&suite->layout);
    load_log_free(&suite->log);
    cJSON_Delete(suite->layout_json);
    cJSON_Delete(suite->json);
    free(suite->path);
}
