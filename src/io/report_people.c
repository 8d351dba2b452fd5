/* The report's `person`. */
#include "io/report_parts.h"
#include "sim/crowd.h"

void report_add_people(cJSON *report, const Sim *sim)
{
    cJSON *each = sim->crowd ? cJSON_AddObjectToObject(report, "person") : NULL;
    for (int i = 0; i < sim_person_count(sim); i++) {
        const Person *person = &sim->crowd->people[i];
        const BodyState *body = world_body(sim->world, person->body);
        cJSON *entry = cJSON_AddObjectToObject(each, person->spec->name);
        report_add_place(entry, "pose", sim, body->pose);
        cJSON_AddStringToObject(entry, "state", person_state_name(person));
        cJSON_AddItemToObject(entry, "distance", json_rounded(body->distance));
        cJSON_AddNumberToObject(entry, "waypoints", person->waypoints_reached);
        cJSON_AddNumberToObject(entry, "waited", seconds_in(person->waiting_ticks));
        cJSON_AddNumberToObject(entry, "startled", person->startles);
    }
}
