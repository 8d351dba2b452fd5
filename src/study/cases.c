#include "study/cases.h"

#include "io/sections.h"
#include "io/spelling.h"
#include "study/compose.h"

#include <stdio.h>

const char *const data_set_names[] = {"barn", "mrpb", "movingai", NULL};
static const char *const world_names[] = {"test", "tuning", NULL};

bool read_object(Reader *reader, cJSON *value, void *target)
{
    *(const cJSON **)target = value;
    if (!cJSON_IsObject(value))
        return FAIL(reader->error, "this should be an object in { }, not %s", json_kind(value));
    return check_keys_differ(reader, value);
}

bool read_set(Reader *reader, cJSON *value, void *target)
{
    JSON_EACH (item, value)
        if (cJSON_IsObject(value))
            respell_path(item->string, item, &scenario_form);
    return read_object(reader, value, target);
}

/* A group such as `lidar` is laid key by key; a map is one value. */
static void lay_keys(cJSON *object, const cJSON *keys)
{
    JSON_EACH (key, keys) {
        cJSON *old = cJSON_GetObjectItem(object, key->string);
        if (cJSON_IsObject(old) && cJSON_IsObject(key) && strcmp(key->string, "known_map") != 0)
            lay_keys(old, key);
        else
            json_set(object, key->string, cJSON_Duplicate(key, true));
    }
}

static bool set_values(cJSON *scenario, const cJSON *set, const char *file, OrdError *error)
{
    JSON_EACH (value, set)
        if (!is_remark(value->string) && !set_value(scenario, value->string, value, file, error))
            return FAIL_WITHIN(error, "set.%s", value->string);
    return true;
}

static bool dress(const Case *source, cJSON *scenario, OrdError *error)
{
    const Suite *suite = source->suite;
    JSON_EACH (robot, cJSON_GetObjectItem(scenario, "robots")) {
        lay_keys(robot, suite->robot);
        lay_keys(robot, source->robot);
    }
    anchor_paths(scenario, suite->path);
    return set_values(scenario, suite->set, suite->path, error) &&
           set_values(scenario, source->set, suite->path, error);
}

static bool add_clutter(Case *source, SuiteCourse *course, OrdError *error)
{
    Document document;
    bool sound = resolve_scenario(&document, cJSON_Duplicate(course->scenario, true), NULL, error);
    if (sound) {
        Suite *suite = source->suite;
        const Clutter *same_map =
            source->pair_count > 1 ? suite->clutters.items[suite->clutters.count - 1] : NULL;
        Clutter *clutter = clutter_new(&source->clutter, &document.scenario, same_map);
        ARRAY_PUSH(suite->clutters, clutter);
        course->clutter = clutter;
        cJSON *tried = cJSON_CreateObject();
        sound = clutter_scatter(clutter, 1, tried, error);
        cJSON_Delete(tried);
    }
    document_free(&document);
    return sound;
}

static double count_values(const cJSON *json)
{
    double count = 1;
    JSON_EACH (item, json)
        count += count_values(item);
    return count;
}

/* Each course holds a whole scenario. */
static bool count_course(Suite *suite, const cJSON *scenario, OrdError *error)
{
    suite->value_count += count_values(scenario);
    return suite->value_count <= MOST_SUITE_VALUES ||
           FAIL(error,
                "with a scenario for each pair, the suite is over the limit of %.0f JSON values; "
                "split it, or keep large maps and station lists in files",
                MOST_SUITE_VALUES);
}

bool case_add_course(Case *source, SuiteCourse course, CourseName name, OrdError *error)
{
    Suite *suite = source->suite;
    course.case_number = suite->case_count;
    course.trips = source->trips;
    course.against_empty_floor = source->against_empty_floor;
    bool sound = dress(source, course.scenario, error) &&
                 count_course(suite, course.scenario, error) &&
                 (source->clutter.count == 0 || add_clutter(source, &course, error));
    ARRAY_PUSH(suite->courses, course);
    cJSON *entry = cJSON_CreateObject();
    cJSON_AddStringToObject(entry, "case", name.group);
    cJSON_AddStringToObject(entry, "pair", name.pair);
    cJSON_AddItemToArray(cJSON_GetObjectItem(suite->layout_json, "courses"), entry);
    return sound;
}

/* Takes over both places; with none, the scenario runs as it is. Unnamed pairs are numbered. */
static bool add_pair(Case *source, const char *name, cJSON *from, cJSON *to, OrdError *error)
{
    char number[16];
    (void)snprintf(number, sizeof number, "%d", ++source->pair_count);
    SuiteCourse course = {.scenario = cJSON_Duplicate(source->scenario, true),
                          .reference_length = NAN};
    if (from)
        set_errand(course.scenario, from, to);
    return case_add_course(source, course, (CourseName){source->name, name ? name : number}, error);
}

typedef struct ListedPair {
    const char *name;
    const cJSON *from, *to;
} ListedPair;

static bool read_end(Reader *reader, cJSON *value, void *target)
{
    Pose pose;
    *(const cJSON **)target = value;
    return cJSON_IsString(value) || read_pose(reader, value, &pose);
}

static const Setting pair_settings[] = {
    {"name", "its number if left out", NAME_IN(ListedPair, name)},
    {"from", "a pose or a station", READ_INTO(ListedPair, from, read_end), .required = true,
     .form = &place_form},
    {"to", "a pose or a station", READ_INTO(ListedPair, to, read_end), .required = true,
     .form = &place_form},
    {0},
};

static bool read_pair(Reader *reader, cJSON *value, void *target)
{
    ListedPair pair = {0};
    return read_settings(reader, value, pair_settings, &pair) &&
           (!pair.name || claim_name(reader, &((Case *)target)->pair_names, pair.name)) &&
           add_pair(target, pair.name, cJSON_Duplicate(pair.from, true),
                    cJSON_Duplicate(pair.to, true), reader->error);
}

static bool read_pairs(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_PAIRS, read_pair, target) &&
           (value->child ||
            FAIL(reader->error, "give at least one pair, with \"from\" and \"to\""));
}

/* The robot has no place yet, so only a failure that comes before it is read counts here. */
static bool read_floor_and_robot(const Case *source, Document *document, OrdError *error)
{
    cJSON *scenario = cJSON_Duplicate(source->scenario, true);
    set_errand(scenario, rounded_pose_json((Pose){0}), rounded_pose_json((Pose){0}));
    *document = (Document){.json = scenario};
    return dress(source, scenario, error) && (resolve_scenario(document, scenario, NULL, error) ||
                                              document->scenario.robots.count > 0);
}

static bool read_draw(Reader *reader, cJSON *value, void *target)
{
    Case *source = target;
    Document document = {0};
    Pairs pairs = {0};
    bool drawn = read_settings(reader, value, pair_draw_settings, &source->draw) &&
                 read_floor_and_robot(source, &document, reader->error) &&
                 draw_pairs(&source->draw, &document.scenario, &pairs, reader->error);
    ARRAY_EACH (pair, pairs)
        drawn = drawn && add_pair(source, NULL, rounded_pose_json(pair->from),
                                  rounded_pose_json(pair->to), reader->error);
    free(pairs.items);
    document_free(&document);
    return drawn;
}

static bool read_case_map(Reader *reader, cJSON *value, void *target)
{
    (void)reader;
    json_set(((Case *)target)->scenario, "map", cJSON_Duplicate(value, true));
    return true;
}

static bool read_case_scenario(Reader *reader, cJSON *value, void *target)
{
    Case *source = target;
    Suite *suite = source->suite;
    char *path = cJSON_IsString(value) ? path_beside(suite->path, value->valuestring) : NULL;
    cJSON_Delete(source->scenario);
    source->scenario =
        path ? json_load(path, &suite->log, reader->error) : cJSON_Duplicate(value, true);
    respell_scenario(source->scenario);
    anchor_paths(source->scenario, path ? path : suite->path);
    free(path);
    return source->scenario &&
           (cJSON_IsObject(source->scenario) ||
            FAIL(reader->error, "this should be a scenario, or the path of one"));
}

/* Pairs come last, because they use all the rest. */
static const Setting case_settings[] = {
    {"name", "in the results", NAME_IN(Case, name)},
    {"map", "as in a scenario", READ_BY(read_case_map), .form = &map_form},
    {"scenario", "a path or an object", READ_BY(read_case_scenario),
     .form = EITHER(A_TEXT, FORM(FORM_OBJECT, .keys = scenario_settings,
                                 .defaults = &default_scenario, .partial = true))},
    {"data", "a public data set", CHOICE_IN(Case, data, data_set_names)},
    {"worlds", "which half of BARN", CHOICE_IN(Case, worlds, world_names)},
    {"file", "a Moving AI .scen file", NAME_IN(Case, file)},
    {"count", "how many of the data set's courses", WHOLE_IN(Case, count, 1, MOST_PAIRS)},
    {"robot", "keys for every robot", READ_INTO(Case, robot, read_object),
     .form = &robot_keys_form},
    {"set", "paths, each with a value", READ_INTO(Case, set, read_set), .form = BY_NAME(ANYTHING)},
    {"clutter", "unmapped discs, placed by each seed", GROUP_IN(Case, clutter, clutter_settings)},
    {"trips", "a fleet's tasks, drawn by each seed", GROUP_IN(Case, trips, trip_draw_settings)},
    {"against_empty_floor", "drives each trip again alone", FLAG_IN(Case, against_empty_floor)},
    {"pairs", "starts and goals", READ_BY(read_pairs),
     .form = A_LIST(AN_OBJECT(pair_settings, NULL), 1, MOST_PAIRS)},
    {"draw", "starts and goals, drawn by seed", READ_BY(read_draw),
     .form = AN_OBJECT(pair_draw_settings, &default_pair_draw)},
    {0},
};

static bool has(const cJSON *value, const char *key)
{
    return cJSON_HasObjectItem(value, key);
}

static bool check_kind(Reader *reader, const cJSON *value)
{
    bool paired = has(value, "pairs") || has(value, "draw");
    if (has(value, "map") + has(value, "scenario") + has(value, "data") != 1)
        return FAIL(reader->error, "a case needs one of \"map\", \"scenario\" and \"data\"");
    if (has(value, "trips") && (!has(value, "scenario") || paired || has(value, "clutter")))
        return FAIL(reader->error, "\"trips\" needs a \"scenario\" with robots and stations, and "
                                   "no \"pairs\", \"draw\" or \"clutter\"");
    if (has(value, "map") && !paired)
        return FAIL(reader->error, "a map needs starts and goals: give \"pairs\" or \"draw\"");
    if (has(value, "data") && paired)
        return FAIL(reader->error, "a data set brings its own starts and goals");
    if (!has(value, "data") && (has(value, "worlds") || has(value, "file") || has(value, "count")))
        return FAIL(reader->error, "\"worlds\", \"file\" and \"count\" belong with \"data\"");
    return true;
}

static bool read_case(Reader *reader, cJSON *value, void *target)
{
    Suite *suite = target;
    Case source = {.suite = suite,
                   .scenario = cJSON_CreateObject(),
                   .draw = default_pair_draw,
                   .clutter = default_clutter,
                   .data = DATA_NONE};
    if (!has(value, "data"))
        supply_name(value, "name", "case", suite->case_count + 1);
    /* Keys are checked first, so that a misspelt one is not reported as missing. */
    bool read = check_keys(reader, value, case_settings) && check_kind(reader, value) &&
                read_settings(reader, value, case_settings, &source) &&
                (!source.name || claim_name(reader, &suite->case_names, source.name));
    if (read && source.data != DATA_NONE)
        read = case_add_data(&source, reader->error);
    else if (read && source.pair_count == 0)
        read = add_pair(&source, NULL, NULL, NULL, reader->error);
    cJSON_Delete(source.scenario);
    name_index_free(&source.pair_names);
    suite->case_count++;
    return read;
}

bool read_cases(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_CASES, read_case, target) &&
           (value->child || FAIL(reader->error, "give at least one case"));
}

const Form cases_form = {
    FORM_LIST, .low = 1, .high = MOST_CASES,
    .item = FORM(FORM_OBJECT, .keys = case_settings, .one_of = WORDS("map", "scenario", "data"))};
