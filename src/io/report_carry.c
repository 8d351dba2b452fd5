/* A `carry` task's part of the report. */
#include "io/report_parts.h"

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
    report_add_place(entry, "pose", sim, record->pose);
    if (record->carrier_count == 0) {
        cJSON_ReplaceItemInObject(entry, "pose", cJSON_Parse("[null, null, null]"));
        if (cJSON_HasObjectItem(entry, "floor"))
            cJSON_ReplaceItemInObject(entry, "floor", cJSON_CreateNull());
    }
    cJSON_AddNumberToObject(entry, "waypoints_reached", record->reached);
    cJSON_AddItemToObject(entry, "strain", json_rounded(record->strain));
    cJSON_AddItemToObject(entry, "force", json_rounded(record->force));
    cJSON_AddItemToObject(entry, "spread", json_rounded(record->spread));
    cJSON_AddNumberToObject(entry, "halts", record->halts);
    cJSON_AddNumberToObject(entry, "retries", record->retries);
}
