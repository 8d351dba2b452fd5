#include "gui/sitting/fleet_edits.h"

#include "io/read_floors.h"

cJSON *robot_description(const cJSON *root, int robot)
{
    const cJSON *robots = cJSON_GetObjectItem(root, "robots");
    cJSON *fleet = cJSON_GetObjectItem(root, "fleet");
    int place = robot - cJSON_GetArraySize(robots);
    if (place < 0)
        return cJSON_GetArrayItem(robots, robot);
    if (!cJSON_IsArray(fleet))
        return fleet;
    JSON_EACH (kind, fleet) {
        place -= (int)json_number_at(kind, "count");
        if (place < 0)
            return kind;
    }
    return NULL;
}

void spell_out_fleet(cJSON *root, const Scenario *scenario)
{
    if (!cJSON_HasObjectItem(root, "fleet"))
        return;
    cJSON *robots = cJSON_CreateArray();
    for (int i = 0; i < scenario->robots.count; i++) {
        const RobotSpec *spec = &scenario->robots.items[i];
        cJSON *entry = cJSON_Duplicate(robot_description(root, i), true);
        if (cJSON_HasObjectItem(entry, "count")) {
            cJSON_DeleteItemFromObject(entry, "count");
            json_set(entry, "name", cJSON_CreateString(spec->name));
            json_set(entry, "pose", place_json(&scenario->floors, spec->start));
        }
        cJSON_AddItemToArray(robots, entry);
    }
    json_set(root, "robots", robots);
    cJSON_DeleteItemFromObject(root, "fleet");
}

/* `places` is a place, or a list or an object of them. A pose may end with a floor's name. */
static void replace_in_places(cJSON *owner, cJSON *places, const char *name, const cJSON *by)
{
    if (cJSON_IsString(places) && strcmp(places->valuestring, name) == 0) {
        cJSON *copy = cJSON_Duplicate(by, true);
        cJSON_free(copy->string);
        copy->string = places->string;
        places->string = NULL;
        cJSON_ReplaceItemViaPointer(owner, places, copy);
        return;
    }
    if (!cJSON_IsArray(places) || cJSON_IsNumber(places->child))
        return;
    for (cJSON *item = places->child, *next; item; item = next) {
        next = item->next;
        replace_in_places(places, item, name, by);
    }
}

static void replace_in_items(const cJSON *list, const char *name, const cJSON *by)
{
    static const char *const keys[] = {"pose", "from", "to"};
    JSON_EACH (item, list)
        for (int i = 0; i < COUNT_OF(keys) && cJSON_IsObject(item); i++)
            replace_in_places(item, cJSON_GetObjectItem(item, keys[i]), name, by);
}

void replace_station_in_dispatch(cJSON *root, const char *name, const cJSON *by)
{
    static const char *const berths[] = {"chargers", "parking"};
    static const char *const trips[] = {"flows", "rounds", "log"};
    const cJSON *demand = cJSON_GetObjectItem(root, "demand");
    for (int i = 0; i < COUNT_OF(berths); i++) {
        replace_in_places(root, cJSON_GetObjectItem(root, berths[i]), name, by);
        replace_in_items(cJSON_GetObjectItem(root, berths[i]), name, by);
    }
    for (int i = 0; i < COUNT_OF(trips); i++)
        replace_in_items(cJSON_GetObjectItem(demand, trips[i]), name, by);
    JSON_EACH (group, cJSON_GetObjectItem(demand, "groups"))
        if (cJSON_IsArray(group))
            replace_in_places(NULL, group, name, by);
}
