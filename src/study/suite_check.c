/* Finds a suite's mistakes before hours are spent on it, and the files that it depends on. */
#include "io/run.h"
#include "study/compose.h"

static void keep_log(LoadLog *kept, const LoadLog *log)
{
    ARRAY_EACH (file, log->files) {
        bool known = false;
        ARRAY_EACH (other, kept->files)
            known |= strcmp(*file, *other) == 0;
        if (!known)
            ARRAY_PUSH(kept->files, copy_string(*file));
    }
    if (!strstr(text_string(&kept->warnings), text_string(&log->warnings)))
        text_add(&kept->warnings, text_string(&log->warnings));
}

static bool check_expect(const Document *document, OrdError *error)
{
    if (!cJSON_HasObjectItem(document->json, "expect"))
        return true;
    Run run = {.document = document, .sim = sim_new(&document->scenario)};
    bool sound = report_check_expect(&run, error);
    sim_free(run.sim);
    return sound;
}

static bool check_course(Suite *suite, const Course *course, OrdError *error)
{
    Document document;
    bool sound = resolve_scenario(&document, cJSON_Duplicate(course->scenario, true), error) &&
                 check_expect(&document, error);
    keep_log(&suite->log, &document.log);
    document_free(&document);
    return sound;
}

static bool check_value(Suite *suite, const Course *course, const char *path, const cJSON *value,
                        OrdError *error)
{
    Document document = {0};
    cJSON *scenario = cJSON_Duplicate(course->scenario, true);
    bool sound = set_value(scenario, path, value, suite->path, error);
    if (sound)
        sound = resolve_scenario(&document, scenario, error);
    else
        cJSON_Delete(scenario);
    keep_log(&suite->log, &document.log);
    document_free(&document);
    return sound;
}

static bool check_axes(Suite *suite, const Course *course, OrdError *error)
{
    JSON_EACH (axis, cJSON_GetObjectItem(suite->layout_json, "axes")) {
        bool is_planner = axis_is_planner(&(Axis){.path = axis->string});
        bool is_sweep =
            cJSON_HasObjectItem(cJSON_GetObjectItem(suite->json, "sweep"), axis->string);
        int index = 0;
        JSON_EACH (value, axis) {
            if (!check_value(suite, course, axis->string, value, error))
                return FAIL_WITHIN(error, "with %s%s[%d]", is_sweep ? "sweep." : "", axis->string,
                                   index);
            if (is_planner && !is_sweep) /* their names are checked already */
                break;
            index++;
        }
    }
    return true;
}

bool suite_check(Suite *suite, OrdError *error)
{
    const cJSON *name = cJSON_GetObjectItem(suite->layout_json, "courses")->child;
    ARRAY_EACH (course, suite->courses) {
        bool opens_case =
            course == suite->courses.items || course[-1].case_number != course->case_number;
        if (!check_course(suite, course, error) ||
            (opens_case && !check_axes(suite, course, error)))
            return FAIL_WITHIN(error, "cases[%d], pair %s", course->case_number,
                               cJSON_GetStringValue(cJSON_GetObjectItem(name, "pair")));
        name = name->next;
    }
    return true;
}

static uint64_t hash_file(uint64_t hash, const char *path)
{
    Text bytes = {0};
    LoadLog log = {0};
    OrdError ignored;
    if (read_bytes(path, &bytes, &log, &ignored))
        ARRAY_EACH (byte, bytes)
            hash = hash_bits(hash, (unsigned char)*byte);
    text_free(&bytes);
    load_log_free(&log);
    return hash;
}

/* Contents and not paths, so that shards may run from different folders. */
uint64_t suite_fingerprint(const Suite *suite)
{
    uint64_t hash = hash_file(0, "/proc/self/exe");
    ARRAY_EACH (file, suite->log.files)
        hash = hash_file(hash, *file);
    return hash;
}
