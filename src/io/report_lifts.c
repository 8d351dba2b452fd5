/* The report's `lift`, and each robot's rides. */
#include "io/report_parts.h"

static void add_car(cJSON *lifts, const Sim *sim, const Car *car)
{
    cJSON *json = cJSON_AddObjectToObject(lifts, car->spec->name);
    cJSON_AddStringToObject(json, "floor", floor_name(&sim->scenario->floors, car->floor));
    cJSON_AddNumberToObject(json, "aboard", car->riders.count);
    cJSON_AddNumberToObject(json, "trips", car->counts.trips);
    cJSON_AddNumberToObject(json, "riders", car->counts.riders);
    report_add_time(json, "waited", car->counts.wait_ticks);
    report_add_time(json, "longest_wait", car->counts.longest_wait_ticks);
    report_add_durations(json, "wait", lift_waits(sim, (int)(car - sim->lifts.cars.items)));
    cJSON_AddNumberToObject(json, "longest_queue", car->counts.longest_queue);
    report_add_time(json, "busy", car->counts.busy_ticks);
}

void report_lifts(cJSON *report, const Sim *sim)
{
    if (sim->lifts.cars.count == 0)
        return;
    cJSON *lifts = cJSON_AddObjectToObject(report, "lift");
    ARRAY_EACH (car, sim->lifts.cars)
        add_car(lifts, sim, car);
}

void report_rides(cJSON *entry, const Sim *sim, int robot)
{
    if (sim->lifts.cars.count == 0)
        return;
    const TransitCounts *counts = &sim->robots[robot].transit.counts;
    cJSON *json = cJSON_AddObjectToObject(entry, "lifts");
    cJSON_AddNumberToObject(json, "rides", counts->rides);
    report_add_time(json, "waited", counts->wait_ticks);
    report_add_time(json, "longest_wait", counts->longest_wait_ticks);
    report_add_time(json, "riding", counts->ride_ticks);
}
