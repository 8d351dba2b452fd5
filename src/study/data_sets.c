/* BARN, MRPB and Moving AI as courses, read from the folder that the user names. */
#include "study/barn.h"
#include "study/cases.h"
#include "study/compose.h"
#include "study/data_table.h"

#include <stdio.h>
#include <unistd.h>

#define PARTLY_KNOWN "_partially_unknown"
#define MOVINGAI_HEADER "bucket,map,width,height,start_x,start_y,goal_x,goal_y,length"
#define MRPB_HEADER "scene,test,map_yaml,start_x,start_y,start_yaw,goal_x,goal_y,goal_yaw"

/* The user may name the folder of all sets, or that of this one. */
static bool load_table(const Case *source, DataTable *table, const char *file, const char *header,
                       const char *form, OrdError *error)
{
    Suite *suite = source->suite;
    Text path = {0};
    text_printf(&path, "%s/%s", suite->data, file);
    if (access(path.items, F_OK) != 0) {
        text_truncate(&path, 0);
        text_printf(&path, "%s/%s/%s", suite->data, data_set_names[source->data], file);
    }
    return data_table_load(table, path.items, header, form, &suite->log, error);
}

/* Whether the case's `count`, spread evenly over all, takes this one. */
static bool is_chosen(const Case *source, int index, int total)
{
    int64_t count = source->count ? lesser_int(source->count, total) : total;
    return (index + 1) * count / total > index * count / total;
}

static bool add_barn_world(Case *source, const DataRow *world, const DataTable *cylinders,
                           OrdError *error)
{
    SuiteCourse course = {cJSON_Parse("{\"map\": {\"rooms\": [" BARN_FLOOR "]}}"),
                          .reference_length = world->numbers[1], .barn_rules = true};
    cJSON_AddNumberToObject(course.scenario, "duration", BARN_RUN_SECONDS);
    cJSON *robot =
        set_errand(course.scenario, rounded_pose_json(BARN_START), rounded_pose_json(BARN_GOAL));
    cJSON_AddStringToObject(robot, "model", "jackal");
    cJSON_AddFalseToObject(robot, "known_map");
    ARRAY_EACH (row, cylinders->rows)
        if (row->numbers[0] == world->numbers[0])
            add_disc(course.scenario, (Vec){row->numbers[1], row->numbers[2]}, row->numbers[3]);
    CourseName name = {source->name ? source->name : "barn", world->cells[0]};
    return case_add_course(source, course, name, error) &&
           (cJSON_HasObjectItem(course.scenario, "obstacles") ||
            FAIL(error, "%s: world %s has no cylinders", cylinders->path, world->cells[0]));
}

static bool add_barn(Case *source, OrdError *error)
{
    DataTable lengths, cylinders = {0};
    bool added = load_table(source, &lengths, "path_lengths.csv", "world,length", "nn", error) &&
                 load_table(source, &cylinders, "cylinders.csv", "world,x,y,radius", "nnnn", error);
    IntArray worlds = {0};
    for (int i = 0; i < lengths.rows.count; i++)
        if (fmod(lengths.rows.items[i].numbers[0], 6) == (source->worlds == WORLDS_TEST ? 0 : 3))
            ARRAY_PUSH(worlds, i);
    added =
        added && (worlds.count > 0 || FAIL(error, "%s: it has none of these worlds", lengths.path));
    for (int i = 0; added && i < worlds.count; i++)
        added = !is_chosen(source, i, worlds.count) ||
                add_barn_world(source, &lengths.rows.items[worlds.items[i]], &cylinders, error);
    free(worlds.items);
    data_table_free(&lengths);
    data_table_free(&cylinders);
    return added;
}

/* A partly known scene's own map is what the robot knows; the world is the map without the suffix.
 */
static bool add_mrpb_test(Case *source, const DataTable *tests, const DataRow *test,
                          OrdError *error)
{
    const double *at = test->numbers + 3;
    const char *map = test->cells[2], *suffix = strstr(map, PARTLY_KNOWN);
    SuiteCourse course = {cJSON_CreateObject(), .reference_length = NAN};
    cJSON *robot = set_errand(course.scenario, rounded_pose_json((Pose){{at[0], at[1]}, at[2]}),
                              rounded_pose_json((Pose){{at[3], at[4]}, at[5]}));
    cJSON_AddStringToObject(robot, "model", "p3dx");
    Text world = {0};
    text_add(&world, map);
    if (suffix) {
        text_truncate(&world, (int)(suffix - map));
        text_add(&world, suffix + strlen(PARTLY_KNOWN));
        cJSON_AddStringToObject(robot, "known_map", map);
        cJSON_AddTrueToObject(robot, "allow_unknown");
    }
    cJSON_AddStringToObject(course.scenario, "map", world.items);
    text_free(&world);
    anchor_paths(course.scenario, tests->path);
    return case_add_course(source, course, (CourseName){test->cells[0], test->cells[1]}, error);
}

static bool add_mrpb(Case *source, OrdError *error)
{
    DataTable tests;
    bool added = load_table(source, &tests, "tests.csv", MRPB_HEADER, "tttnnnnnn", error);
    for (int i = 0; added && i < tests.rows.count; i++)
        added = !is_chosen(source, i, tests.rows.count) ||
                add_mrpb_test(source, &tests, &tests.rows.items[i], error);
    data_table_free(&tests);
    return added;
}

/* The file counts rows from the top. */
static bool add_movingai_problem(Case *source, const DataTable *problems, int index,
                                 OrdError *error)
{
    const DataRow *row = &problems->rows.items[index];
    const double *at = row->numbers + 4;
    double top = row->numbers[3] - 0.5;
    Vec from = {at[0] + 0.5, top - at[1]}, to = {at[2] + 0.5, top - at[3]};
    SuiteCourse course = {cJSON_CreateObject(), .reference_length = at[4]};
    const char *map = path_base_name(row->cells[1]);
    cJSON_AddStringToObject(course.scenario, "map", map);
    set_errand(course.scenario, rounded_pose_json((Pose){from, 0}),
               rounded_pose_json((Pose){to, NAN}));
    anchor_paths(course.scenario, problems->path);
    char number[16];
    (void)snprintf(number, sizeof number, "%d", index + 1);
    return case_add_course(source, course, (CourseName){source->name ? source->name : map, number},
                           error);
}

static bool add_movingai(Case *source, OrdError *error)
{
    DataTable problems;
    bool added = load_table(source, &problems, source->file, MOVINGAI_HEADER, "ntnnnnnnn", error);
    for (int i = 0; added && i < problems.rows.count; i++)
        added = !is_chosen(source, i, problems.rows.count) ||
                add_movingai_problem(source, &problems, i, error);
    data_table_free(&problems);
    return added;
}

bool case_add_data(Case *source, OrdError *error)
{
    static bool (*const adders[])(Case *, OrdError *) = {
        [DATA_BARN] = add_barn, [DATA_MRPB] = add_mrpb, [DATA_MOVINGAI] = add_movingai};
    if ((source->data == DATA_MOVINGAI) != (source->file != NULL))
        return FAIL(error,
                    "\"movingai\", and no other set, takes a \"file\" such as \"arena.map.scen\"");
    if (source->suite->data)
        return adders[source->data](source, error);
    source->suite->lacks_data = true;
    return true;
}
