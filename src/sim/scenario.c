#include "sim/scenario.h"

const char *const command_names[] = {
    "add_task",          "cancel",          "pause",     "resume", "set_priority",
    "add_obstacle",      "remove_obstacle", "drive",     "start",  "set_global_planner",
    "set_local_planner", "stall",           "drop_link", "lock",   "unlock",
    "move_by_hand",      "alarm",           NULL};

void scenario_free(Scenario *scenario)
{
    ARRAY_EACH (map, scenario->maps)
        grid_free(map);
    free(scenario->maps.items);
    free(scenario->floors.items);
    lifts_free(&scenario->lifts);
    free(scenario->muster.items);
    free(scenario->stations.items);
    free(scenario->berths.items);
    ARRAY_EACH (name, scenario->names)
        free(*name);
    free((void *)scenario->names.items);
    free(scenario->robots.items);
    free(scenario->tasks.items);
    ARRAY_EACH (carry, scenario->carries)
        free(*carry);
    free((void *)scenario->carries.items);
    free(scenario->obstacles.items);
    ARRAY_EACH (person, scenario->people)
        free(person->route.items);
    free(scenario->people.items);
    zones_free(&scenario->zones);
    free(scenario->doors.items);
    free(scenario->commands.items);
}
