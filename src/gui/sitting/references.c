#include "gui/sitting/references.h"

typedef struct Replacement {
    const char *name;
    const cJSON *by;
} Replacement;

static const char *const command_keys[] = {[THING_ROBOT] = "robot",
                                           [THING_STATION] = "pose",
                                           [THING_OBSTACLE] = "name",
                                           [THING_DOOR] = "door"};

void set_key(cJSON *item, const char *key)
{
    char *old = item->string;
    item->string = copy_string(key);
    free(old);
}

static bool is_name(const cJSON *value, const char *name)
{
    return cJSON_IsString(value) && strcmp(value->valuestring, name) == 0;
}

bool command_is_about(const cJSON *command, ThingKind kind, const char *name)
{
    return is_name(cJSON_GetObjectItem(command, command_keys[kind]), name);
}

/* `value` may be a name or a list of them. A list of numbers is a pose, which may end with the name
 * of a floor. */
static void replace_in(cJSON *owner, cJSON *value, Replacement change)
{
    if (is_name(value, change.name)) {
        cJSON *copy = cJSON_Duplicate(change.by, true);
        cJSON_free(copy->string);
        copy->string = value->string;
        value->string = NULL;
        cJSON_ReplaceItemViaPointer(owner, value, copy);
    } else if (cJSON_IsArray(value) && !cJSON_IsNumber(value->child)) {
        for (cJSON *item = value->child, *next; item; item = next) {
            next = item->next;
            replace_in(value, item, change);
        }
    }
}

static void replace_under(cJSON *object, const char *key, Replacement change)
{
    if (cJSON_IsObject(object))
        replace_in(object, cJSON_GetObjectItem(object, key), change);
}

static void replace_in_task(cJSON *task, ThingKind kind, Replacement change)
{
    if (kind == THING_STATION) {
        replace_under(task, "station", change);
        replace_under(task, "from", change);
        replace_under(task, "to", change);
    } else if (kind == THING_ROBOT) {
        replace_under(task, "robot", change);
    }
    /* A deleted carrier is left in its list, so the deletion is refused with its name. */
    if (kind == THING_ROBOT && cJSON_IsString(change.by)) {
        replace_under(task, "carriers", change);
        replace_under(cJSON_GetObjectItem(task, "job"), "robots", change);
    }
}

static void replace_station(cJSON *root, Replacement change)
{
    static const char *const places[] = {"muster", "chargers", "parking"};
    static const char *const placed[] = {"robots", "chargers", "parking"};
    static const char *const trips[] = {"flows", "rounds", "log"};
    const cJSON *demand = cJSON_GetObjectItem(root, "demand");
    for (int i = 0; i < COUNT_OF(places); i++)
        replace_under(root, places[i], change);
    for (int i = 0; i < COUNT_OF(placed); i++)
        JSON_EACH (item, cJSON_GetObjectItem(root, placed[i]))
            replace_under(item, "pose", change);
    JSON_EACH (person, cJSON_GetObjectItem(root, "people"))
        replace_under(person, "route", change);
    for (int i = 0; i < COUNT_OF(trips); i++)
        JSON_EACH (trip, cJSON_GetObjectItem(demand, trips[i]))
            replace_in_task(trip, THING_STATION, change);
    JSON_EACH (group, cJSON_GetObjectItem(demand, "groups"))
        if (cJSON_IsArray(group))
            replace_in(NULL, group, change);
}

void replace_references(cJSON *root, ThingKind kind, const char *name, cJSON *by)
{
    Replacement change = {name, by};
    JSON_EACH (task, cJSON_GetObjectItem(root, "tasks"))
        replace_in_task(task, kind, change);
    JSON_EACH (command, cJSON_GetObjectItem(root, "commands")) {
        replace_under(command, command_keys[kind], change);
        replace_in_task(cJSON_GetObjectItem(command, "task"), kind, change);
    }
    if (kind == THING_STATION)
        replace_station(root, change);
    cJSON_Delete(by);
}
