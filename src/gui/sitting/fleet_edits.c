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
