/* A scenario's `models` and `robots`. A robot is its model's keys, then those of its ROS
 * parameters, and then its own, laid over the defaults. */
#include "io/localisation_settings.h"
#include "io/mapping_io.h"
#include "io/ros/read_params.h"
#include "io/sections.h"
#include "io/spelling.h"

#include <strings.h>

#define DEFAULT_MODEL "pmb2"

static const char *const not_of_models[] = {"name", "model", "pose", "floor", "count", NULL};
static const char *const not_of_robots[] = {"like", "count", NULL};

const Form robot_keys_form = {FORM_OBJECT, "robot", .keys = robot_settings,
                              .at_most_one_of = WORDS("radius", "footprint")};
const Form models_form = {
    FORM_NAMED, .item = FORM(FORM_NARROWED, .item = &robot_keys_form, .refuses = not_of_models)};
const Form robots_form = {FORM_LIST, .high = MOST_ROBOTS,
                          .item = FORM(FORM_NARROWED, .item = &robot_keys_form,
                                       .needs = WORDS("pose"), .refuses = not_of_robots)};

static cJSON *built_in_models(Reader *reader)
{
    if (!reader->built_in_models)
        reader->built_in_models = cJSON_Parse(built_in_models_json);
    return reader->built_in_models;
}

static cJSON *own_models(const Reader *reader)
{
    return cJSON_GetObjectItem(reader->document->json, "models");
}

/* The one model whose name differs from this in letter case alone, or NULL. */
static const cJSON *model_spelt_like(const cJSON *models, const char *name)
{
    const cJSON *found = NULL;
    JSON_EACH (model, models) {
        if (strcasecmp(model->string, name) != 0)
            continue;
        if (found)
            return NULL;
        found = model;
    }
    return found;
}

static void respell_model(Reader *reader, char *name)
{
    if (cJSON_GetObjectItemCaseSensitive(own_models(reader), name) ||
        cJSON_GetObjectItemCaseSensitive(built_in_models(reader), name))
        return;
    const cJSON *meant = model_spelt_like(own_models(reader), name);
    meant = meant ? meant : model_spelt_like(built_in_models(reader), name);
    if (meant)
        memcpy(name, meant->string, strlen(name) + 1);
}

static bool fail_unknown_model(Reader *reader, const char *name)
{
    NameIndex all = {0};
    JSON_EACH (model, built_in_models(reader))
        name_index_add(&all, model->string);
    ARRAY_EACH (own, reader->models.names)
        if (name_index_find(&all, *own) < 0 && strcmp(*own, name) != 0)
            name_index_add(&all, *own);
    (void)name_index_require(&all, name, "a model", reader->error);
    name_index_free(&all);
    return false;
}

static bool read_keys(Reader *reader, cJSON *object, const char *const *refused, RobotSpec *spec)
{
    for (; *refused; refused++)
        if (cJSON_HasObjectItem(object, *refused))
            return FAIL(reader->error,
                        "\"%s\" does not belong here: a robot has \"name\", \"model\" "
                        "and \"pose\", a model has \"like\", and a fleet has \"count\"",
                        *refused);
    if (cJSON_HasObjectItem(object, "radius") && cJSON_HasObjectItem(object, "footprint"))
        return FAIL(reader->error, "give \"radius\" or \"footprint\", not both");
    return read_settings(reader, object, robot_settings, spec);
}

/* The files are read once, and their keys take their place, so a recording needs no file. */
static bool lay_ros_params(Reader *reader, cJSON *object, const RobotSpec *with_own,
                           RobotSpec *spec)
{
    static const char *const refused[] = {"name", "model", "like", "pose", "ros_params", NULL};
    cJSON *keys = cJSON_GetObjectItem(object, "ros_params");
    int mark = enter_key(reader, "ros_params");
    if (!cJSON_IsObject(keys)) {
        if (reader->stored_maps)
            return FAIL(reader->error,
                        "a recording holds the keys of these files, not their paths");
        keys = keys_from_ros_params(reader, keys, object, with_own);
        if (!keys)
            return false;
        json_set(object, "ros_params", keys);
    }
    if (!read_keys(reader, keys, refused, spec))
        return false;
    leave_to(reader, mark);
    return true;
}

static bool read_own_keys(Reader *reader, cJSON *object, const char *const *refused,
                          RobotSpec *spec)
{
    if (!cJSON_HasObjectItem(object, "ros_params"))
        return read_keys(reader, object, refused, spec);
    RobotSpec with_own = *spec;
    return read_keys(reader, object, refused, &with_own) &&
           lay_ros_params(reader, object, &with_own, spec) &&
           read_keys(reader, object, refused, spec);
}

static bool lay_model(Reader *reader, cJSON *model, int depth, RobotSpec *spec);

/* Lays the model that `object` names under `key`. A model of the user's may take the name of the
 * built-in one that it is like. */
static bool lay_base(Reader *reader, const cJSON *object, const char *key, int depth,
                     RobotSpec *spec)
{
    const cJSON *named = cJSON_GetObjectItem(object, key);
    const char *name = DEFAULT_MODEL;
    int mark = enter_key(reader, key);
    if (named && !read_name(reader, named, &name))
        return false;
    if (depth > DEEPEST_LIKENESS)
        return FAIL(reader->error,
                    "models are like each other in a circle, or in a chain of over %d",
                    DEEPEST_LIKENESS);
    if (named)
        respell_model(reader, named->valuestring);
    cJSON *own = cJSON_GetObjectItemCaseSensitive(own_models(reader), name);
    cJSON *built_in = cJSON_GetObjectItem(built_in_models(reader), name);
    bool is_own = own && own != object;
    if (!is_own && !built_in)
        return fail_unknown_model(reader, name);
    leave_to(reader, mark);
    if (!is_own)
        return read_settings(reader, built_in, robot_settings, spec);
    Text place = reader->place;
    reader->place = (Text){0};
    text_printf(&reader->place, "models.%s", name);
    bool laid = lay_model(reader, own, depth + 1, spec);
    text_free(laid ? &reader->place : &place);
    reader->place = laid ? place : reader->place;
    return laid;
}

static bool lay_model(Reader *reader, cJSON *model, int depth, RobotSpec *spec)
{
    return lay_base(reader, model, "like", depth, spec) &&
           read_own_keys(reader, model, not_of_models, spec);
}

static bool check_model(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    RobotSpec spec = default_robot();
    return lay_model(reader, value, 0, &spec);
}

bool read_models(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    return read_named(reader, value, MOST_MODELS, &reader->models, check_model);
}

/* Travel counts as seen while it is well inside the lidar's field. */
static void derive_limits(RobotSpec *spec)
{
    Drive *drive = &spec->vehicle.drive;
    drive->max_reverse = lesser(drive->max_reverse, drive->max_speed);
    double seen = spec->lidar.fov / 2 - fabs(wrap_angle(spec->lidar.mount.yaw));
    spec->vehicle.view = spec->lidar.fov >= FULL_CIRCLE_FOV ? PI : greater(seen - 0.5, 0.3);
}

bool read_robot_keys(Reader *reader, cJSON *value, const char *const *refused, RobotSpec *spec)
{
    *spec = default_robot();
    if (!lay_base(reader, value, "model", 0, spec) ||
        !read_own_keys(reader, value, refused, spec) || !resolve_mapping(reader, spec))
        return false;
    if (spec->lidar.min_range >= spec->lidar.range)
        return FAIL(reader->error, "the lidar's min_range, %g, must be less than its range, %g",
                    spec->lidar.min_range, spec->lidar.range);
    derive_limits(spec);
    return check_localisation(reader, spec);
}

static bool read_robot(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    RobotSpec spec;
    supply_name(value, "name", "robot", reader->scenario->robots.count + 1);
    if (!read_robot_keys(reader, value, not_of_robots, &spec) ||
        !claim_name(reader, &reader->robots, spec.name))
        return false;
    if (!cJSON_HasObjectItem(value, "pose"))
        return FAIL(reader->error, "\"pose\" is missing: give [x, y, yaw] or a station");
    ARRAY_PUSH(reader->scenario->robots, spec);
    return true;
}

bool read_robots(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_ROBOTS, read_robot, target);
}
