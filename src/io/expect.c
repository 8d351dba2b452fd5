#include "io/expect.h"

#include "base/suggest.h"
#include "io/spelling.h"

#include <ctype.h>
#include <stdio.h>

#define SLACK 1e-9

static char *last_step(char *path)
{
    char *dot = strrchr(path, '.');
    return dot ? dot + 1 : path;
}

void expect_respell_path(char *path)
{
    static const char states[] = ".time_in."; /* the only keys in capitals */
    char *last = last_step(path);
    size_t before = strlen(states);
    lower_case(path, strchrnul(path, '.'));
    lower_case(last, last + strlen(last));
    if (last - path >= (ptrdiff_t)before && strncmp(last - before, states, before) == 0)
        for (; *last; last++)
            *last = (char)toupper((unsigned char)*last);
}

void expect_respell(cJSON *expect)
{
    if (!cJSON_IsObject(expect))
        return;
    JSON_EACH (wanted, expect) {
        expect_respell_path(wanted->string);
        const char *key = last_step(wanted->string);
        if (cJSON_IsString(wanted) && (strcmp(key, "status") == 0 || strcmp(key, "reason") == 0))
            lower_case(wanted->valuestring, strchr(wanted->valuestring, '\0'));
    }
}

static bool check_bounds(const cJSON *bounds, OrdError *error)
{
    static const char *const keys[] = {"min", "max", NULL};
    int given = 0;
    JSON_EACH (bound, bounds) {
        if (is_remark(bound->string))
            continue;
        if (choose_name(keys, bound->string, "a bound", error) < 0)
            return false;
        if (!cJSON_IsNumber(bound))
            return FAIL(error, "%s should be a number, not %s", bound->string, json_kind(bound));
        given++;
    }
    if (json_number_at(bounds, "min") > json_number_at(bounds, "max"))
        return FAIL(error, "min is more than max, so nothing could pass");
    return given > 0 || FAIL(error, "give \"min\", \"max\" or both");
}

bool expect_check_form(const cJSON *expect, OrdError *error)
{
    if (!cJSON_IsObject(expect))
        return FAIL(error, "this should be an object, such as {\"collisions\": 0}");
    JSON_EACH (wanted, expect)
        if (!is_remark(wanted->string) && cJSON_IsObject(wanted) && !check_bounds(wanted, error))
            return FAIL_WITHIN(error, "%s", wanted->string);
    return true;
}

const char *path_after(const char *path, const char *key)
{
    size_t length = strlen(key);
    if (strncmp(key, path, length) != 0 || (path[length] && path[length] != '.'))
        return NULL;
    return path[length] && path[length + 1] ? path + length + 1 : path + length;
}

/* A name may itself hold dots, so every key that starts the path is tried. */
const cJSON *find_path(const cJSON *node, const char *path)
{
    int index = 0;
    JSON_EACH (item, node) {
        char number[16];
        if (!item->string)
            (void)snprintf(number, sizeof number, "%d", index++);
        const char *rest = path_after(path, item->string ? item->string : number);
        const cJSON *found = !rest ? NULL : *rest ? find_path(item, rest) : item;
        if (found)
            return found;
    }
    return NULL;
}

/* Suggests among the keys of the deepest object that the path reaches. */
void expect_explain_missing(const cJSON *report, const char *path, OrdError *error)
{
    char *prefix = copy_string(path), *dot = NULL;
    const cJSON *parent = NULL;
    while (!parent && (dot = strrchr(prefix, '.'))) {
        *dot = '\0';
        parent = find_path(report, prefix);
    }
    char *step = copy_string(parent ? path + (dot - prefix) + 1 : path);
    step[strcspn(step, ".")] = '\0';
    Suggestion suggestion = {.wrong = step};
    JSON_EACH (item, parent ? parent : report)
        if (item->string)
            suggestion_offer(&suggestion, item->string);
    suggestion_report(&suggestion, "in that part of the report", error);
    error_prefix(error, "expect.%s", path);
    free(step);
    free(prefix);
}

static bool holds(const cJSON *wanted, const cJSON *actual)
{
    if (!cJSON_IsObject(wanted))
        return cJSON_Compare(wanted, actual, true);
    const cJSON *min = cJSON_GetObjectItem(wanted, "min"),
                *max = cJSON_GetObjectItem(wanted, "max");
    return cJSON_IsNumber(actual) && (!min || actual->valuedouble >= min->valuedouble - SLACK) &&
           (!max || actual->valuedouble <= max->valuedouble + SLACK);
}

cJSON *expect_result(const cJSON *wanted, const cJSON *report)
{
    const cJSON *actual = find_path(report, wanted->string);
    cJSON *result = cJSON_CreateObject();
    cJSON_AddStringToObject(result, "path", wanted->string);
    cJSON_AddItemToObject(result, "expected", cJSON_Duplicate(wanted, true));
    /* A measured time would make two runs' reports differ outside `timing`. */
    if (!strstr(wanted->string, "timing.") || !strstr(wanted->string, "_seconds"))
        cJSON_AddItemToObject(result, "actual", cJSON_Duplicate(actual, true));
    cJSON_AddBoolToObject(result, "passed", holds(wanted, actual));
    return result;
}

void expect_describe(Text *text, const cJSON *result)
{
    const cJSON *actual = cJSON_GetObjectItem(result, "actual");
    text_add(text, cJSON_GetStringValue(cJSON_GetObjectItem(result, "path")));
    if (actual) {
        text_add(text, " is ");
        json_print(text, actual);
    }
    text_add(text, ", expected ");
    json_print(text, cJSON_GetObjectItem(result, "expected"));
}
