#include "io/read_floors.h"

#include "base/suggest.h"
#include "io/read_stations.h"
#include "io/sections.h"

typedef struct FloorDraft {
    const char *name;
    int map;
} FloorDraft;

static bool read_floor_map(Reader *reader, cJSON *value, void *target)
{
    return read_map(reader, value, target);
}

const Setting floor_settings[] = {
    {"name", "`floor_0`, `floor_1` and so on if left out", NAME_IN(FloorDraft, name)},
    {"map", "as at the top level; all floors need the same resolution",
     READ_INTO(FloorDraft, map, read_floor_map), .required = true, .form = &map_form},
    {"stations", "those on this floor: named poses, or the path of a table", READ_BY(NULL),
     .form = &stations_form},
    {0},
};

static bool read_floor(Reader *reader, cJSON *value, void *target)
{
    IntArray *maps = target;
    Scenario *scenario = reader->scenario;
    FloorDraft draft = {0};
    supply_name(value, "name", "floor", maps->count);
    if (!read_settings(reader, value, floor_settings, &draft))
        return false;
    ARRAY_EACH (floor, scenario->floors)
        if (strcmp(floor->name, draft.name) == 0)
            return FAIL(reader->error, "the name \"%s\" is used twice; rename one", draft.name);
    ARRAY_PUSH(*maps, draft.map);
    ARRAY_PUSH(scenario->floors, (Floor){.name = draft.name});
    return floors_can_join(&scenario->maps.items[maps->items[0]], &scenario->maps.items[draft.map],
                           reader->error) &&
           (!cJSON_HasObjectItem(value, "stations") || gather_stations(reader, value, draft.name));
}

/* The world is map 0, ahead of the floors' own. Its key holds all that it is made from. */
static void reserve_world(Reader *reader, const cJSON *floors)
{
    Text key = {0};
    text_add(&key, "floors ");
    JSON_EACH (floor, floors)
        if (cJSON_HasObjectItem(floor, "map"))
            json_print(&key, cJSON_GetObjectItem(floor, "map"));
    const cJSON *lifts = cJSON_GetObjectItem(reader->document->json, "lifts");
    if (lifts)
        json_print(&key, lifts);
    ARRAY_PUSH(reader->document->map_keys, key.items);
    ARRAY_PUSH(reader->scenario->maps, (Grid){0});
}

bool read_floors(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    Scenario *scenario = reader->scenario;
    if (scenario->maps.count > 0)
        return FAIL(reader->error, "give \"map\" or \"floors\", not both; each floor has its map");
    reserve_world(reader, cJSON_IsArray(value) ? value : NULL);
    IntArray numbers = {0};
    const Grid *maps[MOST_FLOORS];
    bool read = read_list(reader, value, MOST_FLOORS, read_floor, &numbers) &&
                (numbers.count > 0 || FAIL(reader->error, "give at least one floor"));
    for (int i = 0; i < numbers.count; i++)
        maps[i] = &scenario->maps.items[numbers.items[i]];
    free(numbers.items);
    return read && floors_join(&scenario->floors, maps, &scenario->maps.items[0], reader->error) &&
           count_map(reader, &scenario->maps.items[0]);
}

bool read_floor_number(Reader *reader, cJSON *value, void *target)
{
    const Floors *floors = &reader->scenario->floors;
    const char *name;
    if (!read_name(reader, value, &name))
        return false;
    if (floors->count == 0)
        return FAIL(reader->error, "\"%s\" would be a floor, but there are no \"floors\"", name);
    for (int i = 0; i < floors->count; i++) {
        if (strcmp(floors->items[i].name, name) == 0) {
            *(int *)target = i;
            return true;
        }
    }
    Suggestion suggestion = {.wrong = name};
    ARRAY_EACH (floor, *floors)
        suggestion_offer(&suggestion, floor->name);
    suggestion_report(&suggestion, "a floor", reader->error);
    return false;
}

bool read_floor_key(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    return read_floor_number(reader, value, &reader->floor);
}

static bool place_on(Reader *reader, int floor, Vec *point)
{
    const Floors *floors = &reader->scenario->floors;
    Vec own = *point;
    *point = floor_to_world(floors, floor, own);
    return floor_at(floors, *point) == floor ||
           FAIL(reader->error, "(%g, %g) is off the map of floor \"%s\"", own.x, own.y,
                floor_name(floors, floor));
}

bool place_on_floor(Reader *reader, Vec *point)
{
    return place_on(reader, reader->floor, point);
}

bool check_on_floor(Reader *reader, Box box)
{
    Vec corners[] = {box.low, box.high, {box.low.x, box.high.y}, {box.high.x, box.low.y}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        if (!place_on_floor(reader, &corners[i]))
            return false;
    return true;
}

bool read_floor_pose(Reader *reader, cJSON *value, void *target)
{
    int size = cJSON_IsArray(value) ? cJSON_GetArraySize(value) : 0, floor = reader->floor;
    bool named = size > 2 && cJSON_IsString(cJSON_GetArrayItem(value, size - 1)) &&
                 reader->scenario->floors.count > 0;
    cJSON *name = named ? cJSON_DetachItemFromArray(value, size - 1) : NULL;
    bool read = read_pose(reader, value, target) &&
                (!named || read_floor_number(reader, name, &floor)) &&
                place_on(reader, floor, &((Pose *)target)->at);
    if (named)
        cJSON_AddItemToArray(value, name);
    return read;
}

static bool read_muster_place(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    Scenario *scenario = reader->scenario;
    Pose pose;
    if (!read_place(reader, value, &pose))
        return false;
    ARRAY_PUSH(scenario->muster, pose);
    Vec cell = grid_from_world(&scenario->maps.items[0], pose.at);
    if (grid_solid(&scenario->maps.items[0], floor_int(cell.x), floor_int(cell.y)))
        return FAIL(reader->error, "this is in a wall or off the map; move it to free floor");
    return !lifts_need(&scenario->lifts, pose.at, 0) ||
           FAIL(reader->error, "this is in a lift or before its door, which an alarm clears");
}

bool read_muster(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_MUSTERS, read_muster_place, target);
}

const Form floors_form = {FORM_LIST, .item = AN_OBJECT(floor_settings, NULL), .low = 1,
                          .high = MOST_FLOORS};
const Form muster_form = {FORM_LIST, .item = &place_form, .high = MOST_MUSTERS};
const Form floor_pose_form = {FORM_EITHER, "pose_on_floor",
                              .parts =
                                  FORMS(&pose_form, A_TUPLE(A_COORDINATE, A_COORDINATE, A_NAME),
                                        A_TUPLE(A_COORDINATE, A_COORDINATE, A_COORDINATE, A_NAME))};

cJSON *place_json(const Floors *floors, Pose pose)
{
    int floor = floor_at(floors, pose.at);
    Vec at = floor_from_world(floors, floor, pose.at);
    double parts[] = {round(at.x * 100) / 100 + 0.0, round(at.y * 100) / 100 + 0.0,
                      round(pose.yaw * 1000) / 1000 + 0.0};
    cJSON *json = cJSON_CreateDoubleArray(parts, isnan(pose.yaw) ? 2 : 3);
    if (floors->count > 1)
        cJSON_AddItemToArray(json, cJSON_CreateString(floor_name(floors, floor)));
    return json;
}
