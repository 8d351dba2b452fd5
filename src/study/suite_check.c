/* Finds a suite's mistakes before hours are spent on it, and the files that it depends on. */
#include "io/run.h"
#include "plan/own_planners.h"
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

typedef struct Checker {
    Suite *suite;
    Document last; /* which lends its maps to the next */
    OrdError *error;
} Checker;

/* Takes over `scenario`. */
static bool try_scenario(Checker *checker, cJSON *scenario)
{
    Document document;
    bool sound =
        resolve_scenario(&document, scenario, &checker->last, checker->error) &&
        service_check_duration(&checker->suite->service, &document.scenario, checker->error);
    keep_log(&checker->suite->log, &document.log);
    document_free(&checker->last);
    checker->last = document;
    return sound;
}

static bool try_value(Checker *checker, const SuiteCourse *course, const char *path,
                      const cJSON *value)
{
    cJSON *scenario = cJSON_Duplicate(course->scenario, true);
    if (set_value(scenario, path, value, checker->suite->path, checker->error))
        return try_scenario(checker, scenario);
    cJSON_Delete(scenario);
    return false;
}

static bool check_axes(Checker *checker, const SuiteCourse *course)
{
    const cJSON *sweep = cJSON_GetObjectItem(checker->suite->json, "sweep");
    JSON_EACH (axis, cJSON_GetObjectItem(checker->suite->layout_json, "axes")) {
        const char *owner = cJSON_HasObjectItem(sweep, axis->string) ? "sweep." : "";
        int index = 0;
        JSON_EACH (value, axis) {
            if (!try_value(checker, course, axis->string, value))
                return FAIL_WITHIN(checker->error, "with %s%s[%d]", owner, axis->string, index);
            index++;
        }
    }
    return true;
}

/* With the trips of one seed, if it draws any. */
static bool try_course(Checker *checker, const SuiteCourse *course)
{
    cJSON *scenario = cJSON_Duplicate(course->scenario, true);
    if (course->trips.count == 0 || draw_trips(&course->trips, 1, scenario, checker->error))
        return try_scenario(checker, scenario);
    cJSON_Delete(scenario);
    return false;
}

static bool check_course(Checker *checker, const SuiteCourse *course)
{
    bool opens_case =
        course == checker->suite->courses.items || course[-1].case_number != course->case_number;
    return try_course(checker, course) && check_expect(&checker->last, checker->error) &&
           (!opens_case || check_axes(checker, course));
}

bool suite_check(Suite *suite, OrdError *error)
{
    Checker checker = {.suite = suite, .error = error};
    const cJSON *name = cJSON_GetObjectItem(suite->layout_json, "courses")->child;
    bool sound = true;
    for (int i = 0; sound && i < suite->courses.count; i++, name = name->next)
        sound = check_course(&checker, &suite->courses.items[i]) ||
                FAIL_WITHIN(error, "cases[%d], pair %s", suite->courses.items[i].case_number,
                            cJSON_GetStringValue(cJSON_GetObjectItem(name, "pair")));
    document_free(&checker.last);
    return sound;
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
    ARRAY_EACH (file, own_planner_files.files)
        hash = hash_file(hash, *file);
    ARRAY_EACH (file, suite->log.files)
        hash = hash_file(hash, *file);
    return hash;
}
