#include "io/ros/translation.h"

#include "io/sections.h"

/* Whether `key` is `setting`, or a path that goes through it. */
static bool starts_at(const Setting *setting, const char *key)
{
    size_t length = strcspn(key, ".");
    return strlen(setting->key) == length && strncmp(setting->key, key, length) == 0;
}

static const Setting *setting_at(const Setting *table, const char *key)
{
    while (!starts_at(table, key))
        table++;
    return table->group ? setting_at(table->group, key + strlen(table->key) + 1) : table;
}

static void set_at(cJSON *keys, const char *key, cJSON *value)
{
    char *group = copy_string(key), *dot = strchr(group, '.');
    if (dot) {
        *dot = '\0';
        cJSON *existing = cJSON_GetObjectItem(keys, group);
        keys = existing ? existing : cJSON_AddObjectToObject(keys, group);
    }
    json_set(keys, dot ? dot + 1 : key, value);
    free(group);
}

static bool try_on_robot(Translation *to, cJSON *keys)
{
    int mark = to->reader->place.count;
    bool sound = read_settings(to->reader, keys, robot_settings, &to->robot);
    leave_to(to->reader, mark);
    return sound;
}

void put(Translation *to, const char *key, cJSON *value, const Param *source)
{
    cJSON *alone = cJSON_CreateObject();
    set_at(alone, key, value);
    if (!to->params.failed && try_on_robot(to, alone)) {
        set_at(to->keys, key, cJSON_Duplicate(value, true));
    } else if (!to->params.failed) {
        error_prefix(to->params.error, "as %s", key);
        param_blame(&to->params, source);
    }
    cJSON_Delete(alone);
}

void put_nearest(Translation *to, const char *key, double value, const Param *source)
{
    if (isnan(value))
        return;
    const Setting *setting = setting_at(robot_settings, key);
    double nearest = clamp(value, setting->low, setting->high);
    if (nearest != value)
        param_warn(&to->params, source, "%s takes %g to %g, so %g is used in place of %g", key,
                   setting->low, setting->high, nearest, value);
    put(to, key, json_rounded(setting->type == SETTING_WHOLE ? round(nearest) : nearest), source);
}

void put_counterparts(Translation *to, const char *scope, const Counterpart *table)
{
    for (; table->ros; table++) {
        Param *param = given(to, scope, table->ros);
        if (param && setting_at(robot_settings, table->key)->type == SETTING_FLAG)
            put(to, table->key, cJSON_CreateBool(param_flag(&to->params, param, false)), param);
        else
            put_nearest(to, table->key, param_number(&to->params, param), param);
    }
}

Text plugin_scope(Translation *to, const char *server, const char *list, const char *usual)
{
    const char *name = param_text(given(to, server, list));
    Text scope = {0};
    text_printf(&scope, "%s%s.", server, name ? name : usual);
    return scope;
}
