#include "io/mapping_io.h"

#include "io/json.h"
#include "robot/mapping.h"
#include "sim/mappers.h"

bool resolve_mapping(Reader *reader, RobotSpec *spec)
{
    spec->explores = spec->behaviour == BEHAVIOUR_EXPLORE;
    if (spec->explores)
        spec->behaviour = BEHAVIOUR_TASKS;
    if (spec->localisation.kind != LOCALISATION_SLAM)
        return !spec->explores || FAIL(reader->error, "a robot that explores must make a map; add "
                                                      "\"localisation\": \"slam\"");
    if (reader->scenario->floors.count > 0)
        return FAIL(reader->error, "\"slam\" maps a single floor; give each floor a scenario of "
                                   "its own, with \"map\" in place of \"floors\"");
    if (spec->known_map > WORLD_MAP)
        return FAIL(reader->error,
                    "with \"slam\" a robot starts with no map; leave out \"known_map\", or use "
                    "\"localisation\": \"amcl\" to find its way on that one");
    spec->known_map = NO_MAP;
    /* Unseen floor counts as free, so it must not plan to back into it. */
    spec->global.hybrid_astar.reverse &= spec->lidar.fov >= FULL_CIRCLE_FOV;
    return true;
}

void report_mapping(cJSON *entry, const Sim *sim, int robot)
{
    const Mapping *mapping = sim->robots[robot].mapping;
    if (!mapping)
        return;
    cJSON *map = cJSON_AddObjectToObject(entry, "map");
    Grid finished = mappers_finished_map(sim, robot);
    cJSON_AddItemToObject(map, "area", json_rounded(mapping_area(mapping)));
    cJSON_AddItemToObject(map, "true_walls", json_rounded(mappers_true_walls(sim, &finished)));
    grid_free(&finished);
    cJSON_AddNumberToObject(map, "keyframes", mapping->slam->atlas.keyframes.count);
    cJSON_AddNumberToObject(map, "loops", mapping->slam->loops);
    if (sim->specs[robot].explores)
        cJSON_AddBoolToObject(map, "explored", mapping->explorer.finished);
}

void summarise_mapping(Text *text, const Sim *sim, int robot)
{
    const Mapping *mapping = sim->robots[robot].mapping;
    if (!mapping)
        return;
    int loops = mapping->slam->loops;
    text_printf(text, "           mapped %.0f m² and closed %d loop%s%s\n", mapping_area(mapping),
                loops, loops == 1 ? "" : "s",
                robot_is_exploring(&sim->robots[robot]) ? "; it had not finished exploring" : "");
}
