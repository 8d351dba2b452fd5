#include "gui/sitting/expectations.h"

#include "gui/sitting/references.h"

/* What follows "group.name." in a report path; NULL if it starts otherwise. */
static const char *path_under(const char *path, const char *group, const char *name)
{
    size_t length = strlen(group);
    if (strncmp(path, group, length) != 0 || path[length] != '.')
        return NULL;
    return name ? path_under(path + length + 1, name, NULL) : path + length + 1;
}

void expect_rename_robot(cJSON *root, const char *old, const char *name)
{
    JSON_EACH (check, cJSON_GetObjectItem(root, "expect")) {
        const char *rest = path_under(check->string, "robot", old);
        if (rest) {
            Text path = {0};
            text_printf(&path, "robot.%s.%s", name, rest);
            set_key(check, path.items);
            text_free(&path);
        } else if (cJSON_IsString(check) && ends_with_ignoring_case(check->string, ".robot") &&
                   strcmp(check->valuestring, old) == 0) {
            cJSON_SetValuestring(check, name);
        }
    }
}

void expect_drop(cJSON *root, const char *group, const char *name)
{
    cJSON *expect = cJSON_GetObjectItem(root, "expect");
    for (cJSON *check = expect ? expect->child : NULL, *next; check; check = next) {
        next = check->next;
        if (path_under(check->string, group, name))
            cJSON_Delete(cJSON_DetachItemViaPointer(expect, check));
    }
    if (expect && !expect->child)
        cJSON_DeleteItemFromObject(root, "expect");
}
