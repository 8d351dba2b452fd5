#include "base/plain_locale.h"
#include "io/sections.h"

#include <orderly/ros.h>

char *ord_ros_params(const char *const *paths, int count, char **warnings, OrdError *error)
{
    IN_PLAIN_LOCALE;
    Document document = {.path = copy_string(""), .json = cJSON_CreateObject()};
    cJSON *models = cJSON_AddObjectToObject(document.json, "models");
    cJSON *model = cJSON_AddObjectToObject(models, "robot");
    cJSON_AddItemToObject(model, "ros_params", cJSON_CreateStringArray(paths, count));
    Reader reader = {.document = &document, .scenario = &document.scenario, .error = error};
    Text keys = {0};
    if (read_models(&reader, models, NULL)) {
        json_print_indented(&keys, cJSON_GetObjectItem(model, "ros_params"));
        if (warnings)
            *warnings = copy_string(text_string(&document.log.warnings));
    }
    name_index_free(&reader.models);
    cJSON_Delete(reader.built_in_models);
    text_free(&reader.place);
    document_free(&document);
    return keys.items;
}
