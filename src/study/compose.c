#include "study/compose.h"

#include "io/sections.h"

static bool holds_path(const cJSON *item)
{
    static const char *const keys[] = {"map",      "known_map",  "mask", "image",
                                       "stations", "ros_params", "log"};
    for (int i = 0; i < COUNT_OF(keys) && item->string && cJSON_IsString(item); i++)
        if (strcmp(item->string, keys[i]) == 0)
            return !path_is_absolute(item->valuestring);
    return false;
}

/* Only the folder is resolved: a map that is a link looks for its image beside the link. */
static void anchor_path(cJSON *item, const char *file)
{
    char *path = path_beside(file, item->valuestring), *folder = path_beside(path, ".");
    char *real_folder = realpath(folder, NULL), *here = realpath(".", NULL);
    Text whole = {0};
    if (real_folder)
        text_printf(&whole, "%s/%s", real_folder, path_base_name(path));
    else if (here && !path_is_absolute(path))
        text_printf(&whole, "%s/%s", here, path);
    cJSON_SetValuestring(item, whole.items ? whole.items : path);
    text_free(&whole);
    free(here);
    free(real_folder);
    free(folder);
    free(path);
}

void anchor_paths(cJSON *scenario, const char *file)
{
    JSON_EACH (item, scenario) {
        if (holds_path(item))
            anchor_path(item, file);
        if (item->string && strcmp(item->string, "ros_params") == 0 && cJSON_IsArray(item))
            JSON_EACH (path, item)
                if (cJSON_IsString(path) && !path_is_absolute(path->valuestring))
                    anchor_path(path, file);
        anchor_paths(item, file);
    }
}

bool set_value(cJSON *scenario, const char *path, const cJSON *value, const char *file,
               OrdError *error)
{
    Text assignment = {0};
    text_printf(&assignment, "%s=", path);
    json_print(&assignment, value);
    bool set = override_scenario(scenario, assignment.items, error);
    text_free(&assignment);
    respell_scenario(scenario);
    anchor_paths(scenario, file);
    return set;
}

/* Returns its one item. */
static cJSON *set_list_of_one(cJSON *scenario, const char *key)
{
    cJSON *list = cJSON_CreateArray(), *item = cJSON_CreateObject();
    cJSON_AddItemToArray(list, item);
    json_set(scenario, key, list);
    return item;
}

cJSON *set_errand(cJSON *scenario, cJSON *from, cJSON *to)
{
    cJSON_DeleteItemFromObject(scenario, "commands");
    cJSON_DeleteItemFromObject(scenario, "expect");
    cJSON *robot = set_list_of_one(scenario, "robots");
    cJSON_AddItemToObject(robot, "pose", from);
    cJSON_AddItemToObject(set_list_of_one(scenario, "tasks"), "station", to);
    return robot;
}

void add_disc(cJSON *scenario, Vec centre, double radius)
{
    cJSON *list = cJSON_GetObjectItem(scenario, "obstacles"), *disc = cJSON_CreateObject();
    cJSON_AddItemToObject(disc, "circle", rounded_pose_json((Pose){centre, radius}));
    cJSON_AddItemToArray(list ? list : cJSON_AddArrayToObject(scenario, "obstacles"), disc);
}

cJSON *rounded_pose_json(Pose pose)
{
    cJSON *list = cJSON_CreateArray();
    cJSON_AddItemToArray(list, json_rounded(pose.at.x));
    cJSON_AddItemToArray(list, json_rounded(pose.at.y));
    if (!isnan(pose.yaw))
        cJSON_AddItemToArray(list, json_rounded(pose.yaw));
    return list;
}

bool compose_run(const Suite *suite, int run, cJSON **scenario, OrdError *error)
{
    const Layout *layout = &suite->layout;
    RunPlace place = layout_place(layout, run);
    const SuiteCourse *course = &suite->courses.items[place.course];
    int seed = layout->seeds.items[place.seed];
    *scenario = cJSON_Duplicate(course->scenario, true);
    json_set(*scenario, "seed", cJSON_CreateNumber(seed));
    for (int i = 0; i < layout->axes.count; i++)
        if (!set_value(*scenario, layout->axes.items[i].path,
                       layout_value(layout, place.variant, i), suite->path, error))
            return false;
    if (course->trips.count > 0)
        return draw_trips(&course->trips, seed, *scenario, error);
    return !course->clutter || clutter_scatter(course->clutter, seed, *scenario, error);
}

bool resolve_scenario(Document *document, cJSON *scenario, const Document *lender, OrdError *error)
{
    *document =
        (Document){.path = copy_string("as a scenario"), .json = scenario, .lender = lender};
    bool resolved = document_resolve(document, NULL, error);
    document->lender = NULL;
    return resolved;
}
