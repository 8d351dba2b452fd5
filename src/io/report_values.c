/* How the report writes each kind of value. */
#include "io/report_parts.h"

void report_add_text(cJSON *object, const char *key, const char *text)
{
    cJSON_AddItemToObject(object, key, text ? cJSON_CreateString(text) : cJSON_CreateNull());
}

void report_add_number(cJSON *object, const char *key, double number)
{
    cJSON_AddItemToObject(object, key, isnan(number) ? cJSON_CreateNull() : json_rounded(number));
}

void report_add_time(cJSON *object, const char *key, int tick)
{
    report_add_number(object, key, tick == NOT_YET ? NAN : seconds_in(tick));
}

void report_add_durations(cJSON *object, const char *key, Durations durations)
{
    cJSON *entry = cJSON_AddObjectToObject(object, key);
    report_add_number(entry, "median", durations.median);
    report_add_number(entry, "p95", durations.p95);
    report_add_number(entry, "mean", durations.mean);
    report_add_number(entry, "max", durations.max);
}

cJSON *report_numbers(const double *numbers, int count)
{
    cJSON *list = cJSON_CreateArray();
    for (int i = 0; i < count; i++)
        cJSON_AddItemToArray(list, json_rounded(numbers[i]));
    return list;
}

void report_add_place(cJSON *object, const char *key, const Sim *sim, Pose world)
{
    const Floors *floors = &sim->scenario->floors;
    Vec at = floor_local(floors, world.at);
    cJSON_AddItemToObject(
        object, key, report_numbers((double[]){at.x, at.y, world.yaw}, isnan(world.yaw) ? 2 : 3));
    if (floors->count > 0)
        report_add_text(object, "floor", floor_name(floors, floor_at(floors, world.at)));
}
