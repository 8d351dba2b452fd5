#include "io/ros/read_params.h"

#include "io/ros/translation.h"

static bool load_file(Reader *reader, cJSON *value, void *target)
{
    if (!cJSON_IsString(value))
        return FAIL(reader->error, "this should be the path of a parameter file, not %s",
                    json_kind(value));
    char *path = path_beside(reader->document->path, value->valuestring);
    bool loaded = params_load(target, path);
    free(path);
    return loaded;
}

static bool load_files(Reader *reader, cJSON *paths, Params *params)
{
    if (!cJSON_IsArray(paths))
        return load_file(reader, paths, params);
    return read_list(reader, paths, MOST_PARAMETER_FILES, load_file, params) &&
           (paths->child || FAIL(reader->error, "the list is empty; give at least one file"));
}

static cJSON *keys_naming_files(const Params *params)
{
    Text comment = {0};
    ARRAY_EACH (file, params->files)
        text_printf(&comment, "%s%s", comment.count ? ", " : "from ", path_base_name(*file));
    cJSON *keys = cJSON_CreateObject();
    cJSON_AddStringToObject(keys, "comment", comment.items);
    text_free(&comment);
    return keys;
}

static bool translate(Translation *to)
{
    take_costmaps(to);
    take_local_planners(to);
    take_global_planner(to);
    take_amcl(to);
    if (to->params.failed)
        return false;
    params_list_unused(&to->params);
    return to->keys->child->next ||
           FAIL(to->params.error,
                "%s: nothing here is a limit, a footprint or the tuning of a costmap or a planner; "
                "give move_base's or Nav2's parameter files",
                to->params.files.items[0]);
}

cJSON *keys_from_ros_params(Reader *reader, cJSON *paths, const cJSON *own, const RobotSpec *robot)
{
    Translation to = {.params = {.log = &reader->document->log, .error = reader->error},
                      .reader = reader,
                      .own = own,
                      .robot = *robot};
    bool read = load_files(reader, paths, &to.params);
    if (read) {
        to.keys = keys_naming_files(&to.params);
        read = translate(&to);
    }
    params_free(&to.params);
    if (!read)
        cJSON_Delete(to.keys);
    return read ? to.keys : NULL;
}
