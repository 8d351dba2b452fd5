#include "io/report_carry.h"

static void add_results(cJSON *entry, const Sim *sim, const Task *task)
{
    const CarrySpec *job = task->spec.carry;
    cJSON *results = cJSON_AddObjectToObject(entry, "carriers");
    const int *carriers = job->named ? job->carriers : task->carried.carriers;
    for (int i = 0; i < (job->named ? job->carrier_count : task->carried.carrier_count); i++)
        cJSON_AddItemToObject(
            results, sim->robots[carriers[i]].spec->name,
            task->status < TASK_DONE
                ? cJSON_CreateNull()
                : cJSON_CreateString(task->status == TASK_DONE ? "success" : "failed"));
}

void report_add_carry(cJSON *entry, const Sim *sim, const Task *task)
{
    const CarryRecord *record = &task->carried;
    add_results(entry, sim, task);
    cJSON *pose = cJSON_AddArrayToObject(entry, "pose");
    double parts[] = {record->pose.at.x, record->pose.at.y, record->pose.yaw};
    for (int i = 0; i < COUNT_OF(parts); i++)
        cJSON_AddItemToArray(pose,
                             record->carrier_count ? json_rounded(parts[i]) : cJSON_CreateNull());
    cJSON_AddNumberToObject(entry, "waypoints_reached", record->reached);
    cJSON_AddItemToObject(entry, "strain", json_rounded(record->strain));
    cJSON_AddItemToObject(entry, "force", json_rounded(record->force));
    cJSON_AddItemToObject(entry, "spread", json_rounded(record->spread));
    cJSON_AddNumberToObject(entry, "halts", record->halts);
    cJSON_AddNumberToObject(entry, "retries", record->retries);
}
