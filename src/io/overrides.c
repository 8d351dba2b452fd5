/* PATH=VALUE. A step of the path is a key, a list's index, an item's name or id, or * for all. The
 * value is JSON, or else plain text. */
#include "io/sections.h"

#include <strings.h>

enum { DEEPEST_PATH = 16 };

typedef struct Override {
    const cJSON *value;
    OrdError *error;
} Override;

static bool selects(const cJSON *parent, const cJSON *item, int index, const char *step)
{
    if (strcmp(step, "*") == 0)
        return !item->string || !is_remark(item->string);
    if (cJSON_IsObject(parent))
        return strcmp(item->string, step) == 0;
    double number;
    if (parse_number(step, &number))
        return number == index;
    const cJSON *name = cJSON_GetObjectItem(item, cJSON_HasObjectItem(item, "id") ? "id" : "name");
    return cJSON_IsString(name) && strcmp(name->valuestring, step) == 0;
}

/* Returns the item that now stands in its place. */
static cJSON *replace(cJSON *parent, cJSON *item, const cJSON *value)
{
    cJSON *copy = cJSON_Duplicate(value, true);
    copy->string = item->string;
    item->string = NULL;
    cJSON_ReplaceItemViaPointer(parent, item, copy);
    return copy;
}

static bool set_within(const Override *override, cJSON *parent, const char *path, int depth)
{
    if (!cJSON_IsObject(parent) && !cJSON_IsArray(parent))
        return FAIL(override->error, "\"%s\" cannot be set inside %s", path, json_kind(parent));
    if (depth > DEEPEST_PATH)
        return FAIL(override->error, "the path is too deep");
    /* The keys of `expect` are paths themselves. */
    bool whole = depth == 1 && parent->string && strcasecmp(parent->string, "expect") == 0;
    char *step = copy_string(path), *rest = whole ? NULL : strchr(step, '.');
    if (rest)
        *rest++ = '\0';
    if (cJSON_IsObject(parent) && strcmp(step, "*") != 0 &&
        !cJSON_GetObjectItemCaseSensitive(parent, step))
        cJSON_AddObjectToObject(parent, step);
    int index = 0, matches = 0;
    bool set = true;
    for (cJSON *item = parent->child; item && set; item = item->next) {
        if (!selects(parent, item, index++, step))
            continue;
        matches++;
        if (rest)
            set = set_within(override, item, rest, depth + 1);
        else
            item = replace(parent, item, override->value);
    }
    if (matches == 0)
        set =
            FAIL(override->error, "\"%s\" picks nothing in %s, which has %d items, counted from 0",
                 step, parent->string ? parent->string : "the list", index);
    free(step);
    return set;
}

/* What opens with a bracket or a brace was meant as JSON, so its mistakes are reported. */
static cJSON *value_from(const char *text, OrdError *error)
{
    text += strspn(text, " ");
    cJSON *value = json_parse(text, 1, error);
    return value || *text == '[' || *text == '{' ? value : cJSON_CreateString(text);
}

bool apply_override(cJSON *root, const char *assignment, OrdError *error)
{
    const char *equals = strchr(assignment, '=');
    if (!equals || equals == assignment)
        return FAIL(error, "write PATH=VALUE, such as robots.0.local_planner=dwa");
    cJSON *value = value_from(equals + 1, error);
    if (!value)
        return false;
    Text path = {0};
    for (const char *at = assignment; at < equals; at++) /* robots[0] means robots.0 */
        text_add_bytes(&path, *at == '[' ? "." : at, *at != ']');
    bool set = set_within(&(Override){value, error}, root, trim(path.items), 0);
    cJSON_Delete(value);
    text_free(&path);
    return set;
}
