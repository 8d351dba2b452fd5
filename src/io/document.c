/* The top level of a scenario file. */
#include "io/expect.h"
#include "io/read_carry.h"
#include "io/read_dispatch.h"
#include "io/read_floors.h"
#include "io/read_people.h"
#include "io/read_stations.h"
#include "io/read_zones.h"
#include "io/sections.h"
#include "io/spelling.h"

static void *allocate_for_json(size_t size)
{
    return reallocate(NULL, size, 1);
}

/* Left to itself, cJSON would call a file that memory cannot hold invalid, and drop parts of what
 * it builds. A host program that sets its own hooks does so later. */
__attribute__((constructor)) static void check_json_allocations(void)
{
    cJSON_InitHooks(&(cJSON_Hooks){allocate_for_json, free});
}

static const char *const traffic_names[] = {"none", "rules", "reserve", NULL};

const Scenario default_scenario = {.seed = 1,
                                   .duration = 3600,
                                   .step = 0.025,
                                   .courtesy = DEFAULT_COURTESY,
                                   .traffic = TRAFFIC_RESERVE,
                                   .carrying = DEFAULT_CARRY_SETTINGS,
                                   .dispatch = DEFAULT_DISPATCH,
                                   .rules = {.yield_distance = 4,
                                             .yield_angle = 0.27,
                                             .yield_offset = 1.5,
                                             .pass_length = 2,
                                             .pass_min_angle = 1.47,
                                             .pass_max_angle = 2.87}};

static const Setting rule_settings[] = {
    {"yield_distance",
     "how near two robots that meet head on come before one yields; their braking distances are "
     "added",
     NUMBER_IN(RuleSettings, yield_distance, 0.5, 50, "m")},
    {"yield_angle", "how far from opposite their directions of travel may be",
     NUMBER_IN(RuleSettings, yield_angle, 0, 1.5, "rad")},
    {"yield_offset", "how far off the other's route the yielding robot stands, where there is room",
     NUMBER_IN(RuleSettings, yield_offset, 0, 20, "m")},
    {"pass_length",
     "how much of each route ahead is checked for a crossing; the braking distance is added",
     NUMBER_IN(RuleSettings, pass_length, 0.2, 50, "m")},
    {"pass_min_angle", "routes that meet at less than this are merging",
     NUMBER_IN(RuleSettings, pass_min_angle, 0, PI, "rad")},
    {"pass_max_angle", "routes that meet at more than this are opposed",
     NUMBER_IN(RuleSettings, pass_max_angle, 0, PI, "rad")},
    {0},
};

static bool read_expect(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    if (cJSON_IsObject(value) && !value->child)
        text_printf(&reader->document->log.warnings,
                    "%s: expect is empty, so the run passes whatever happens; leave it out for the "
                    "usual checks\n",
                    reader->document->path);
    return expect_check_form(value, reader->error) &&
           check_total(reader, cJSON_GetArraySize(value), MOST_CHECKS, "checks", NULL) &&
           check_keys_differ(reader, value);
}

static const Setting bound_settings[] = {
    {"min", "the least that passes", READ_BY(NULL), .form = A_NUMBER(-INFINITY, INFINITY)},
    {"max", "the most that passes", READ_BY(NULL), .form = A_NUMBER(-INFINITY, INFINITY)},
    {0},
};

static const Form expect_form = {
    FORM_NAMED, .item = EITHER(A_NUMBER(-INFINITY, INFINITY), A_TEXT, A_FLAG, A_NULL,
                               A_LIST(ANYTHING, 0, INFINITY),
                               FORM(FORM_OBJECT, .keys = bound_settings, .needs = WORDS("min")),
                               FORM(FORM_OBJECT, .keys = bound_settings, .needs = WORDS("max")))};

const Setting scenario_settings[] = {
    {"format", "the version of this format: 1", READ_BY(NULL),
     .form = A_WHOLE(SCENARIO_FORMAT, SCENARIO_FORMAT)},
    {"seed", "starts every random stream", WHOLE_IN(Scenario, seed, 0, INT32_MAX)},
    {"duration", "the longest run", NUMBER_IN(Scenario, duration, 0, LONGEST_TIME, "s")},
    {"step", "the physics step, which must divide 0.1",
     NUMBER_IN(Scenario, step, 0.0001, TICK, "s")},
    {"traffic", "how robots give way to each other", CHOICE_IN(Scenario, traffic, traffic_names)},
    {"rules", "the numbers of the priority rules", GROUP_IN(Scenario, rules, rule_settings)},
    {"carrying", "the numbers of teams that carry a load",
     GROUP_IN(Scenario, carrying, carry_settings)},
    {"dispatch", "how tasks are given to robots", GROUP_IN(Scenario, dispatch, dispatch_settings)},
    {"map", "the path of a ROS map's YAML or a Moving AI map, or an object with `image` or `rooms`",
     READ_BY(read_world_map), .form = &map_form},
    {"floors", "in place of `map`, a list of floors from the lowest up", READ_BY(read_floors),
     .form = &floors_form},
    {"lifts", "a list of lifts between the floors", READ_BY(read_lifts), .form = &lifts_form},
    {"stations", "named poses, or the path of a table of them", READ_BY(read_stations),
     .form = &stations_form},
    {"muster", "a list of places that robots go to in an alarm", READ_BY(read_muster),
     .form = &muster_form},
    {"models", "your own robot models, by name; each takes `like` and any of a robot's settings",
     READ_BY(read_models), .form = &models_form},
    {"robots", "a list of robots", READ_BY(read_robots), .form = &robots_form},
    {"chargers", "a list of places, or objects, where robots charge", READ_BY(read_chargers),
     .form = &chargers_form},
    {"parking", "a list of places, or objects, where idle robots wait", READ_BY(read_parking),
     .form = &parking_form},
    {"fleet",
     "more robots, which start on the parking places and then the chargers: an object with `count` "
     "and a robot's keys but `pose`, or a list of such",
     READ_BY(read_fleet), .form = &fleet_form},
    {"obstacles", "a list of solid things that are not on the robots' map", READ_BY(read_obstacles),
     .form = &obstacles_form},
    {"people", "a list of people on foot", READ_BY(read_people), .form = &people_form},
    {"courtesy", "how robots behave toward people",
     GROUP_IN(Scenario, courtesy, courtesy_settings)},
    {"zones", "a list of places where robots keep a rule", READ_BY(read_zones),
     .form = &zones_form},
    {"doors", "a list of hinged doors", READ_BY(read_doors), .form = &doors_form},
    {"tasks", "a list of tasks", READ_BY(read_tasks), .form = &tasks_form},
    {"demand", "deliveries from rates, timetables and a trip log", READ_BY(read_demand),
     .form = &demand_form},
    {"commands", "a list of changes to make during the run", READ_BY(read_commands),
     .form = &commands_form},
    {"expect",
     "report paths, each with a value or with `min` and `max`; the run passes when all hold",
     READ_BY(read_expect), .form = &expect_form},
    {0},
};

const Form scenario_form = {FORM_OBJECT, .keys = scenario_settings, .defaults = &default_scenario,
                            .one_of = WORDS("map", "floors")};

/* All else is read against the map. A slip in its key is called a slip, by read_settings. */
static bool check_has_map(Reader *reader, cJSON *root)
{
    if (cJSON_HasObjectItem(root, "map") || cJSON_HasObjectItem(root, "floors"))
        return true;
    Setting table[COUNT_OF(scenario_settings)];
    memcpy(table, scenario_settings, sizeof table);
    for (Setting *setting = table; setting->key; setting++)
        setting->required = setting->read == read_world_map;
    return read_settings(reader, root, table, reader->scenario);
}

static bool check_step(Reader *reader)
{
    Scenario *scenario = reader->scenario;
    double steps = round(TICK / scenario->step);
    if (fabs(steps * scenario->step - TICK) < 1e-6) {
        scenario->step = TICK / steps;
        return true;
    }
    enter_key(reader, "step");
    return FAIL(reader->error, "%g does not divide 0.1; use 0.1, 0.05, 0.025, 0.02 or 0.01",
                scenario->step);
}

static void warn_of_fast_lidars(const Reader *reader)
{
    ARRAY_EACH (robot, reader->scenario->robots) {
        if (robot->lidar.rate * reader->scenario->step > 1 + 1e-9) {
            text_printf(&reader->document->log.warnings,
                        "%s: the lidar of \"%s\" scans once a step, less often than its rate of "
                        "%g Hz; shorten the step\n",
                        reader->document->path, robot->name, robot->lidar.rate);
            return;
        }
    }
}

static int compare_commands(const void *left, const void *right)
{
    const Command *a = left, *b = right;
    int tick_a = ticks_in(a->at), tick_b = ticks_in(b->at);
    return tick_a != tick_b ? (tick_a > tick_b) - (tick_a < tick_b) : a->sequence - b->sequence;
}

static bool read_scenario(Reader *reader, cJSON *root)
{
    Scenario *scenario = reader->scenario;
    if (!check_format(reader, root, SCENARIO_FORMAT) || !check_has_map(reader, root) ||
        !read_settings(reader, root, scenario_settings, scenario) || !check_step(reader) ||
        !check_totals(reader) || !check_starts(reader) || !check_charger_power(reader))
        return false;
    warn_of_fast_lidars(reader);
    if (scenario->commands.count > 0)
        qsort(scenario->commands.items, (size_t)scenario->commands.count, sizeof(Command),
              compare_commands);
    return true;
}

void respell_scenario(cJSON *json)
{
    respell(json, &scenario_form);
    expect_respell(cJSON_GetObjectItem(json, "expect"));
}

bool document_resolve(Document *document, const cJSON *stored_maps, OrdError *error)
{
    document->scenario = default_scenario;
    respell_scenario(document->json);
    Reader reader = {.document = document,
                     .scenario = &document->scenario,
                     .stored_maps = stored_maps,
                     .error = error};
    bool read = read_scenario(&reader, document->json);
    if (!read)
        error_prefix(error, "%s%s%s", document->path, reader.place.count ? ": " : "",
                     text_string(&reader.place));
    reader_free(&reader);
    return read;
}

bool override_scenario(cJSON *json, const char *assignment, OrdError *error)
{
    const char *equals = strchrnul(assignment, '=');
    char *spelt = copy_string(assignment);
    spelt[equals - assignment] = '\0';
    respell_path(spelt, NULL, &scenario_form);
    if (starts_with(spelt, "expect."))
        expect_respell_path(spelt + strlen("expect."));
    memcpy(spelt + strlen(spelt), equals, strlen(equals) + 1);
    respell_scenario(json);
    bool set = apply_override(json, spelt, error);
    free(spelt);
    return set;
}

bool document_load(Document *document, const char *path, const char *const *overrides, int count,
                   OrdError *error)
{
    *document = (Document){.path = copy_string(path)};
    if (ends_with_ignoring_case(path, ".yaml") || ends_with_ignoring_case(path, ".yml") ||
        ends_with_ignoring_case(path, ".map"))
        return FAIL(error, "%s: this is a map; a scenario is a JSON file such as {\"map\": \"%s\"}",
                    path, path_base_name(path));
    document->json = json_load(path, &document->log, error);
    if (!document->json)
        return false;
    for (int i = 0; i < count; i++)
        if (!override_scenario(document->json, overrides[i], error))
            return FAIL_WITHIN(error, "%s: override %s", path, overrides[i]);
    return document_resolve(document, NULL, error);
}

void document_free(Document *document)
{
    ARRAY_EACH (key, document->map_keys)
        free(*key);
    free((void *)document->map_keys.items);
    scenario_free(&document->scenario);
    load_log_free(&document->log);
    cJSON_Delete(document->json);
    free(document->path);
}
