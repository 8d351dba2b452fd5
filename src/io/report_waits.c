/* The report's account of who waited for whom, and of deadlocks. */
#include "io/report_parts.h"

void report_waits(cJSON *entry, const Sim *sim, int robot)
{
    cJSON *list = cJSON_CreateArray();
    int ticks = 0;
    ARRAY_EACH (wait, sim->traffic.movers[robot].waits) {
        cJSON *item = cJSON_CreateObject();
        cJSON_AddStringToObject(item, "for", sim->robots[wait->other].spec->name);
        cJSON_AddStringToObject(item, "reason", wait->cause.kind);
        cJSON_AddNumberToObject(item, "times", wait->times);
        cJSON_AddNumberToObject(item, "seconds", seconds_in(wait->ticks));
        report_add_place(item, "place", sim, (Pose){wait->cause.place, NAN});
        cJSON_AddItemToArray(list, item);
        ticks += wait->ticks;
    }
    cJSON_AddNumberToObject(entry, "waited", seconds_in(ticks));
    cJSON_AddItemToObject(entry, "waits", list);
}

void report_deadlocks(cJSON *report, const Sim *sim)
{
    cJSON_AddNumberToObject(report, "deadlocks", sim->traffic.deadlocks.count);
    cJSON *list = cJSON_AddArrayToObject(report, "deadlock");
    ARRAY_EACH (deadlock, sim->traffic.deadlocks) {
        cJSON *item = cJSON_CreateObject();
        cJSON_AddNumberToObject(item, "at", seconds_in(deadlock->tick));
        cJSON *robots = cJSON_AddArrayToObject(item, "robots");
        ARRAY_EACH (robot, deadlock->robots)
            cJSON_AddItemToArray(robots, cJSON_CreateString(sim->robots[*robot].spec->name));
        report_add_place(item, "place", sim, (Pose){deadlock->place, NAN});
        cJSON_AddItemToArray(list, item);
    }
}
