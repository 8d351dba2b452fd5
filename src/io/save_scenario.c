#include "io/save_scenario.h"

#include "io/settings.h"
#include "map/ros_saver.h"

#include <unistd.h>

#define TIME_FOR_A_TRIP 300.0

typedef struct Saving {
    const Document *document;
    const char *path;
    char *folder; /* of `path`, with links followed */
    bool maps_have_files;
    char **written_maps; /* by number, the names of those that have been written out */
    const LoadLog *inputs;
    OrdError *error;
} Saving;

static char *real_folder_of(const char *path)
{
    char *folder = path_beside(path, "."), *real = realpath(folder, NULL);
    free(folder);
    return real;
}

/* Both folders are absolute. */
static cJSON *relative_path(const char *from, const char *to, const char *name)
{
    Text start = {0}, end = {0}, path = {0};
    text_printf(&start, "%s/", from[1] ? from : "");
    text_printf(&end, "%s/", to[1] ? to : "");
    int shared = 0;
    for (int i = 0; start.items[i] && start.items[i] == end.items[i]; i++)
        if (start.items[i] == '/')
            shared = i + 1;
    for (int i = shared; i < start.count; i++)
        text_add(&path, start.items[i] == '/' ? "../" : "");
    text_printf(&path, "%s%s", end.items + shared, name);
    cJSON *json = cJSON_CreateString(path.items);
    text_free(&start);
    text_free(&end);
    text_free(&path);
    return json;
}

/* NULL when the file is gone. */
static cJSON *path_from_new_file(const Saving *saving, const char *written)
{
    char *path = path_beside(saving->document->path, written), *folder = real_folder_of(path);
    bool there = saving->maps_have_files && folder && access(path, R_OK) == 0;
    cJSON *json = there ? relative_path(saving->folder, folder, path_base_name(path)) : NULL;
    free(path);
    free(folder);
    return json;
}

static void choose_unused_names(const char *beside, Text *yaml, Text *image)
{
    int stem = (int)strlen(beside) - (ends_with_ignoring_case(beside, ".json") ? 5 : 0), number = 0;
    do {
        text_truncate(yaml, 0);
        text_truncate(image, 0);
        text_printf(yaml, "%.*s_map_%d.yaml", stem, beside, ++number);
        text_printf(image, "%.*s_map_%d.pgm", stem, beside, number);
    } while (access(yaml->items, F_OK) == 0 || access(image->items, F_OK) == 0);
}

/* Returns the name of the YAML file; NULL on failure. */
static char *write_map(const Saving *saving, const Grid *grid)
{
    Text yaml_path = {0}, image_path = {0};
    choose_unused_names(saving->path, &yaml_path, &image_path);
    bool written = grid_save_raw(grid, yaml_path.items, saving->inputs, saving->error);
    char *name = written ? copy_string(path_base_name(yaml_path.items)) : NULL;
    text_free(&yaml_path);
    text_free(&image_path);
    return name;
}

/* -1 for a map that no robot uses. */
static int number_of_map(const Document *document, const cJSON *map)
{
    Text key = {0};
    json_print(&key, map);
    int number = document->map_keys.count - 1;
    while (number >= 0 && strcmp(document->map_keys.items[number], key.items) != 0)
        number--;
    text_free(&key);
    return number;
}

static bool point_to_written_map(Saving *saving, cJSON *owner, cJSON *map, const char *key)
{
    int number = number_of_map(saving->document, map);
    if (number < 0)
        return true;
    char **name = &saving->written_maps[number];
    if (!*name)
        *name = write_map(saving, &saving->document->scenario.maps.items[number]);
    return *name && cJSON_ReplaceItemInObject(owner, key, cJSON_CreateString(*name));
}

static bool repoint_map(Saving *saving, cJSON *owner, const char *key)
{
    cJSON *map = cJSON_GetObjectItem(owner, key), *image = cJSON_GetObjectItem(map, "image");
    const char *written = cJSON_GetStringValue(image ? image : map);
    if (!written)
        return true;
    cJSON *path = path_from_new_file(saving, written);
    if (!path)
        return point_to_written_map(saving, owner, map, key);
    return cJSON_ReplaceItemInObject(image ? map : owner, image ? "image" : key, path);
}

static bool repoint_maps(Saving *saving, cJSON *root)
{
    bool done = repoint_map(saving, root, "map");
    JSON_EACH (floor, cJSON_GetObjectItem(root, "floors"))
        done = done && repoint_map(saving, floor, "map");
    JSON_EACH (model, cJSON_GetObjectItem(root, "models"))
        done = done && repoint_map(saving, model, "known_map");
    JSON_EACH (robot, cJSON_GetObjectItem(root, "robots"))
        done = done && repoint_map(saving, robot, "known_map");
    cJSON *fleet = cJSON_GetObjectItem(root, "fleet");
    done = done && repoint_map(saving, fleet, "known_map");
    JSON_EACH (kind, fleet)
        done = done && repoint_map(saving, kind, "known_map");
    JSON_EACH (zone, cJSON_GetObjectItem(root, "zones"))
        done = done && repoint_map(saving, zone, "mask");
    return done;
}

/* A sitting heeds no `duration`, so its work may lie beyond it. A run ends with its tasks, so time
 * to spare costs nothing. */
static void leave_time_to_finish(const Scenario *scenario, cJSON *root)
{
    double last = -INFINITY, work = 0;
    ARRAY_EACH (command, scenario->commands)
        last = command->live ? command->at + command->seconds : last;
    ARRAY_EACH (task, scenario->tasks)
        work += task->flow ? 0 : TIME_FOR_A_TRIP + task->wait;
    if (scenario->demand.given && last + work >= scenario->duration)
        json_set(cJSON_GetObjectItem(root, "demand"), "until",
                 cJSON_CreateNumber(scenario->demand.until));
    if (last + work >= scenario->duration)
        json_set(root, "duration",
                 cJSON_CreateNumber(lesser(floor(last + work) + 1, LONGEST_TIME)));
}

bool scenario_save(const Document *document, const char *path, bool maps_have_files,
                   const LoadLog *inputs, OrdError *error)
{
    char *folder = real_folder_of(path);
    if (!folder)
        return FAIL(error, "%s: cannot write it: there is no such folder", path);
    int map_count = document->map_keys.count;
    Saving saving = {document, path, folder, maps_have_files, NEW_ARRAY(char *, map_count),
                     inputs,   error};
    cJSON *root = cJSON_Duplicate(document->json, true);
    leave_time_to_finish(&document->scenario, root);
    bool saved = repoint_maps(&saving, root);
    Text text = {0};
    json_print_indented(&text, root);
    text_add(&text, "\n");
    saved = saved && save_text(&text, path, inputs, error);
    text_free(&text);
    cJSON_Delete(root);
    for (int i = 0; i < map_count; i++)
        free(saving.written_maps[i]);
    free((void *)saving.written_maps);
    free(folder);
    return saved;
}
