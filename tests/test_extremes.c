/* Numbers at the ends of their ranges give a refusal or a clean run: never a Chipmunk assertion, a
 * crash or a NaN. The forms that make the schema say where the numbers are, and their ranges. */
#include "io/sections.h"
#include "sim/sim.h"
#include "support/testing.h"

#include <stdio.h>

enum { TICKS = 3, MIXTURES = 2, CHANGES_IN_A_MIXTURE = 8, PILE_UPS = 12, PILE_UP_TICKS = 25 };

#define ROOM "'map': {'rooms': [[0, 0, 4, 3]], 'resolution': 0.1}"
#define ERRAND(keys)                                                                 \
    "{" ROOM ", 'robots': [{'pose': [1, 1, 0], 'lidar': {'beams': 60}, " keys "}], " \
    "'tasks': [{'station': [2, 1.5]}]}"

/* Only the numbers under `focus` are changed. An empty object there stands for all of its keys. */
typedef struct Subject {
    const char *focus, *json;
} Subject;

static const Subject subjects[] = {
    {"", "{" ROOM ", 'rules': {}, 'courtesy': {}, 'dispatch': {}, 'stations': {'s': [3, 1, 0]}, "
         "'robots': [{'name': 'r', 'pose': [1, 1, 0], 'radius': 0.2, 'goal_tolerance': [0.1, 0.1], "
         "'lidar': {'beams': 60, 'pose': [0, 0, 0]}, 'navigation': {}, 'battery': {}}], "
         "'people': [{'route': [[2, 2], [1, 2]]}], 'muster': [[3, 2]], "
         "'obstacles': [{'circle': [2, 0.4, 0.1]}, {'box': [3, 2.5, 3.5, 2.8]}], "
         "'zones': [{'polygon': [[3.5, 0], [4, 0], [4, 1]], 'keep_out': true}], "
         "'chargers': [{'pose': [0.5, 2.5], 'step': [1, 0]}], "
         "'tasks': [{'type': 'deliver', 'from': 's', 'to': [1, 1], 'size': [0.2, 0.2]}]}"},
    {"commands",
     "{" ROOM ", 'robots': [{'name': 'r', 'pose': [1, 1, 0]}], 'commands': ["
     "{'do': 'add_obstacle', 'obstacle': {'circle': [1.4, 1, 0.1]}}, {'do': 'alarm', 'for': 1}, "
     "{'do': 'move_by_hand', 'robot': 'r', 'pose': [2, 2, 0]}, "
     "{'do': 'drive', 'robot': 'r', 'twist': [1, 0, 0], 'for': 1}]}"},
    {"robots", "{" ROOM ", 'robots': [{'name': 'r', 'model': 'jackal', 'behaviour': 'external', "
               "'pose': [0.3, 1, 3], 'footprint': [[0.2, 0.2], [-0.2, 0.2], [0, -0.2]]}], "
               "'obstacles': [{'box': [0, 1.25, 1, 2]}], "
               "'commands': [{'do': 'drive', 'robot': 'r', 'twist': [99, 0, 99], 'for': 1}]}"},
    {"",
     "{" ROOM ", 'carrying': {'link': {}}, 'traffic': 'none', 'models': {'m': {'like': 'triorb'}}, "
     "'robots': [{'name': 'a', 'model': 'm', 'pose': [1, 1, 0]}, "
     "{'name': 'b', 'model': 'm', 'pose': [2, 1, 0]}], 'tasks': [{'type': 'carry', "
     "'size': [1.6, 0.6], 'job': {'robots': ['a', 'b'], 'route': [2, 2, 0, 0.1, 0.1, 5, 1, 1]}}]}"},
    {"doors",
     "{'map': {'rooms': [[0, 0, 2, 3], [2, 1, 2.2, 2], [2.2, 0, 4, 3]], 'resolution': 0.1}, "
     "'doors': [{'hinge': [2.1, 1], 'width': 1, 'yaw': 1.5708, 'latch': 'unlatched'}], "
     "'obstacles': [{'circle': [2.1, 1.8, 0.1]}], 'people': [{'route': [[2.5, 1.5], [1, 1]]}]}"},
    {"lifts",
     "{'floors': [{" ROOM "}, {" ROOM "}], 'lifts': [{'pose': [1, 1.5, 0], 'size': [1.4, 1.4]}], "
     "'robots': [{'pose': [3, 1.5]}], 'tasks': [{'station': [3, 1, 'floor_1']}]}"},
    {"demand", "{" ROOM ", 'duration': 1, 'parking': [[1, 1]], 'fleet': {'count': 1}, 'demand': {"
               "'flows': [{'from': [1, 2], 'to': [3, 1], 'rate': 1000}], "
               "'rounds': [{'from': [1, 2], 'to': [3, 1], 'every': 3600}]}}"},
    {"wander", ERRAND("'wander': {}}, {'pose': [3, 2], 'behaviour': 'wander', 'wander': {}")},
    {"amcl", ERRAND("'localisation': 'amcl', 'amcl': {}")},
    {"lidar", ERRAND("'localisation': 'amcl'")},
    {"lidar", ERRAND("'localisation': 'slam'")},
#define GLOBAL(name)                                                 \
    {                                                                \
        name, ERRAND("'global_planner': '" name "', '" name "': {}") \
    }
#define LOCAL(name)                                                 \
    {                                                               \
        name, ERRAND("'local_planner': '" name "', '" name "': {}") \
    }
    GLOBAL("theta_star"),
    GLOBAL("hybrid_astar"),
    GLOBAL("rrt"),
    {"rrt_star", ERRAND("'global_planner': 'rrt_star', 'rrt_star': {'iterations': 100}")},
    {"prm", ERRAND("'global_planner': 'prm', 'prm': {'samples': 100}")},
    LOCAL("pursuit"),
    LOCAL("dwa"),
    LOCAL("rollout"),
    LOCAL("teb"),
    LOCAL("mpc"),
    LOCAL("mppi"),
    LOCAL("apf"),
};

typedef struct Change {
    char *assignment;
    bool slow;
} Change;

typedef struct Search {
    const char *focus;
    Text path;
    ARRAY(Change) changes;
} Search;

/* Millions of samples or cells only take longer, so these are read and not run. */
static bool is_slow(const char *path, const Form *form, double value)
{
    bool is_work =
        strstr(path, "iterations") || strstr(path, "samples") || strstr(path, "rollouts");
    return (is_work && value > 1000) || (strstr(path, "resolution") && value == form->low);
}

static void note_number(Search *search, const Form *form)
{
    const char *path = text_string(&search->path);
    const double values[] = {form->low, form->high, 0};
    for (int i = 0; i < (form->low < 0 ? 3 : 2) && strstr(path, search->focus); i++) {
        Text text = {0};
        text_printf(&text, "%s=%.17g", path + 1, values[i]);
        bool slow = is_slow(path, form, values[i]);
        ARRAY_PUSH(search->changes, (Change){text.items, slow});
    }
}

/* A key that the scene leaves out has NULL for its `json`. */
static void find_numbers(Search *search, const cJSON *json, const Form *form)
{
    int mark = search->path.count, index = 0;
    if ((form->kind == FORM_NUMBER || form->kind == FORM_WHOLE) && (!json || cJSON_IsNumber(json)))
        note_number(search, form);
    if (form->kind == FORM_NARROWED)
        find_numbers(search, json, form->item);
    for (int i = 0; form->kind == FORM_EITHER && form->parts[i]; i++)
        find_numbers(search, json, form->parts[i]);
    for (const Setting *key = form->keys; cJSON_IsObject(json) && key && key->key; key++) {
        Form inner = setting_form(key);
        text_printf(&search->path, ".%s", key->key);
        find_numbers(search, cJSON_GetObjectItem(json, key->key), &inner);
        text_truncate(&search->path, mark);
    }
    bool listed = cJSON_IsArray(json) && (form->kind == FORM_LIST || form->kind == FORM_TUPLE);
    if (!listed)
        return;
    JSON_EACH (item, json) {
        const Form *inner = form->item ? form->item : form->parts[index];
        text_printf(&search->path, ".%d", index++);
        if (inner)
            find_numbers(search, item, inner);
        text_truncate(&search->path, mark);
    }
}

static bool is_finite(Pose pose)
{
    return isfinite(pose.at.x + pose.at.y + pose.yaw);
}

static bool runs_cleanly(const Scenario *scenario, int ticks)
{
    Sim *sim = sim_new(scenario);
    bool clean = true;
    for (int tick = 0; tick < ticks && clean; tick++) {
        sim_step(sim);
        for (int i = 0; i < sim->scene.bodies.count; i++) {
            const BodyState *body = world_body(sim->world, i);
            clean &=
                is_finite(body->pose) && is_finite((Pose){body->twist.linear, body->twist.turn});
        }
        for (int i = 0; i < sim->robot_count; i++)
            clean &= is_finite(sim->robots[i].pose);
    }
    sim_free(sim);
    return clean;
}

static cJSON *with_change(const cJSON *json, const char *assignment)
{
    OrdError error = {""};
    cJSON *changed = cJSON_Duplicate(json, true);
    if (!apply_override(changed, assignment, &error))
        fail_msg("%s: %s", assignment, error.message);
    return changed;
}

/* Whether it loads. One that does is run for so many ticks. */
static bool try_scenario(const cJSON *json, int ticks)
{
    OrdError error = {""};
    Document document = {.path = copy_string("extreme.json"), .json = cJSON_Duplicate(json, true)};
    bool loaded = document_resolve(&document, NULL, &error);
    if (loaded ? ticks > 0 && !runs_cleanly(&document.scenario, ticks)
               : !strstr(error.message, "extreme.json: "))
        fail_msg("%s\n%s", error.message, cJSON_PrintUnformatted(json));
    document_free(&document);
    return loaded;
}

/* With single quotes for double ones. */
static cJSON *parse_quoted(const char *quoted)
{
    char *text = copy_string(quoted);
    for (char *quote = text; (quote = strchr(quote, '\''));)
        *quote = '"';
    cJSON *json = json_parse(text, 1, NULL);
    free(text);
    assert_non_null(json);
    return json;
}

static Search search_subject(const Subject *subject, const cJSON *json)
{
    assert_true(try_scenario(json, 0));
    Search search = {.focus = subject->focus};
    find_numbers(&search, json, &scenario_form);
    text_free(&search.path);
    assert_true(search.changes.count > 0);
    return search;
}

static void forget_changes(Search *search)
{
    ARRAY_EACH (change, search->changes)
        free(change->assignment);
    free(search->changes.items);
}

TEST(each_number_may_be_at_either_end_of_its_range)
{
    for (int i = 0; i < COUNT_OF(subjects); i++) {
        cJSON *json = parse_quoted(subjects[i].json);
        Search search = search_subject(&subjects[i], json);
        int loaded = 0;
        ARRAY_EACH (change, search.changes) {
            cJSON *changed = with_change(json, change->assignment);
            loaded += try_scenario(changed, change->slow ? 0 : TICKS);
            cJSON_Delete(changed);
        }
        assert_true(3 * loaded > search.changes.count);
        forget_changes(&search);
        cJSON_Delete(json);
    }
}

/* Keeps each of a few random changes with which the scenario still loads. */
static void try_mixture(const cJSON *json, const Search *search, Random *random)
{
    cJSON *mixed = cJSON_Duplicate(json, true);
    for (int i = 0; i < CHANGES_IN_A_MIXTURE; i++) {
        const Change *change = &search->changes.items[random_below(random, search->changes.count)];
        cJSON *changed = with_change(mixed, change->assignment);
        bool kept = !change->slow && try_scenario(changed, 0);
        cJSON_Delete(kept ? mixed : changed);
        mixed = kept ? changed : mixed;
    }
    assert_true(try_scenario(mixed, TICKS));
    cJSON_Delete(mixed);
}

TEST(so_may_several_at_once)
{
    Random random = random_stream(1, 0);
    for (int i = 0; i < COUNT_OF(subjects); i++) {
        cJSON *json = parse_quoted(subjects[i].json);
        Search search = search_subject(&subjects[i], json);
        for (int mixture = 0; mixture < MIXTURES; mixture++)
            try_mixture(json, &search, &random);
        forget_changes(&search);
        cJSON_Delete(json);
    }
}

static double one_of(Random *random, double a, double b, double c)
{
    return (const double[]){a, b, c}[random_below(random, 3)];
}

/* Corners in any order, so that outlines cross themselves, with some all but on top of others. */
static void add_ragged_footprint(Text *json, Random *random, double size)
{
    text_printf(json, "'footprint': [[%g, 0], [%g, %g], [%g, %g]", size, -size, size, -size, -size);
    for (int i = random_below(random, 6); i > 0; i--) {
        double x = one_of(random, -size, size, random_between(random, -size, size));
        double y = one_of(random, -size, 0, size), slip = one_of(random, 0, 1e-16, 1e-9);
        text_printf(json, ", [%.17g, %g], [%.17g, %.17g]", x, y, x + slip, y - slip);
    }
    text_add(json, "], ");
}

/* Robots of any mass and outline are driven blind at each other, a door, a load and a person, and
 * obstacles are dropped on it all. The room may be as far from the origin as is allowed. */
static cJSON *pile_up(Random *random)
{
    enum { RAMS = 4 };
    double x = one_of(random, 0, -MAX_COORDINATE, MAX_COORDINATE - 10);
    Text json = {0};
    text_printf(
        &json,
        "{'map': {'rooms': [[%.1f, 0, %.1f, 4]], 'resolution': 0.1}, 'step': %g, "
        "'traffic': 'none', 'doors': [{'hinge': [%.1f, 1.5], 'width': 1, 'yaw': 0, 'latch': "
        "'%s'}], 'people': [{'route': [[%.1f, 2], [%.1f, 1]], 'attentive': false}], 'robots': [",
        x, x + 5, one_of(random, 0.1, 0.025, 0.01), x + 2,
        random_below(random, 2) ? "locked" : "unlatched", x + 1, x + 4);
    for (int i = 0; i < RAMS; i++) {
        text_printf(&json, "{'model': '%s', ", random_below(random, 2) ? "jackal" : "ridgeback");
        add_ragged_footprint(&json, random, one_of(random, 0.05, 0.2, 0.3));
        text_printf(&json,
                    "'pose': [%.1f, 0.6, %g], 'mass': %g, 'max_speed': %g, 'accel': 1000, "
                    "'behaviour': 'external', 'lidar': {'beams': 8}}, ",
                    x + 1 + i, one_of(random, 0, PI / 2, 1), one_of(random, 0.01, 20, 1e5),
                    one_of(random, 1, 5, 20));
    }
    text_printf(&json,
                "{'model': 'triorb', 'pose': [%.1f, 3]}, {'model': 'triorb', 'pose': [%.1f, 3]}], "
                "'tasks': [{'type': 'carry', 'size': [%g, %g], 'mass': %g, 'job': {'robots': "
                "['robot_5', 'robot_6'], 'route': [%.1f, 1, 90, 0, 0, 0]}}], 'commands': [",
                x + 2, x + 3, one_of(random, SMALLEST_LOAD, 1.6, LARGEST_LOAD),
                one_of(random, SMALLEST_LOAD, 0.6, 3), one_of(random, 0.1, 100, 1e4), x + 2);
    for (int i = 0; i < RAMS; i++) {
        double left = x + random_between(random, 0, 4), low = one_of(random, 1.5, 2.5, 3.3);
        double side = one_of(random, 0.002, 0.1, 0.5);
        text_printf(&json,
                    "%s{'do': 'drive', 'robot': 'robot_%d', 'twist': [20, %g, %g], 'for': 9}, "
                    "{'at': %g, 'do': 'add_obstacle', 'obstacle': {'box': [%.3f, %g, %.3f, %g]}}",
                    i ? ", " : "", i + 1, one_of(random, -20, 0, 20), one_of(random, -2, 0, 2),
                    0.3 * i, left, low, left + side, low + side);
    }
    text_add(&json, "]}");
    cJSON *parsed = parse_quoted(json.items);
    text_free(&json);
    return parsed;
}

TEST(any_pile_up_stays_finite)
{
    Random random = random_stream(2, 0);
    for (int i = 0; i < PILE_UPS; i++) {
        cJSON *json = pile_up(&random);
        assert_true(try_scenario(json, PILE_UP_TICKS));
        cJSON_Delete(json);
    }
}

TEST(a_hull_keeps_its_true_corners_and_no_others)
{
    const Vec points[] = {{-0.3, 0},  {-0.3 + 1e-16, -0.2},     {-0.3 + 2e-16, 0.2},
                          {0.3, 0.2}, {0.3 + 1e-9, 0.2 - 1e-9}, {0.3, -0.2}};
    Shape hull = shape_hull(points, COUNT_OF(points));
    assert_int_equal(hull.corner_count, 4);
    assert_near(hull.inscribed, 0.2, 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_number_may_be_at_either_end_of_its_range),
        cmocka_unit_test(so_may_several_at_once),
        cmocka_unit_test(any_pile_up_stays_finite),
        cmocka_unit_test(a_hull_keeps_its_true_corners_and_no_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
