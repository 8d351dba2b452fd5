#include "gui/sitting/edits.h"

#include "gui/sitting/expectations.h"
#include "gui/sitting/fleet_edits.h"
#include "gui/sitting/references.h"
#include "io/read_floors.h"

static const char *const list_keys[] = {[THING_ROBOT] = "robots",
                                        [THING_STATION] = "stations",
                                        [THING_OBSTACLE] = "obstacles",
                                        [THING_DOOR] = "doors"};
static const char *const stems[] = {[THING_ROBOT] = "robot",
                                    [THING_STATION] = "station",
                                    [THING_OBSTACLE] = "obstacle",
                                    [THING_DOOR] = "door"};

static double to_centimetre(double metres)
{
    return round(metres * 100) / 100 + 0.0;
}

/* Names the floor of a point in the entry that it is for, and returns it in that floor's terms. */
static Vec put_on_floor(cJSON *entry, const Floors *floors, Vec world)
{
    if (floors->count > 1)
        json_set(entry, "floor", cJSON_CreateString(floor_name(floors, floor_at(floors, world))));
    return floor_local(floors, world);
}

static cJSON *list_of(cJSON *root, ThingKind kind)
{
    cJSON *list = cJSON_GetObjectItem(root, list_keys[kind]);
    return list                    ? list
           : kind == THING_STATION ? cJSON_AddObjectToObject(root, list_keys[kind])
                                   : cJSON_AddArrayToObject(root, list_keys[kind]);
}

static cJSON *entry_of(cJSON *root, const Scenario *scenario, Thing thing)
{
    if (thing.kind == THING_ROBOT)
        spell_out_fleet(root, scenario);
    cJSON *list = list_of(root, thing.kind);
    return thing.kind == THING_STATION
               ? cJSON_GetObjectItemCaseSensitive(list, thing_name(scenario, thing))
               : cJSON_GetArrayItem(list, thing.number);
}

static Text unused_name(const Scenario *scenario, ThingKind kind)
{
    int count = kind == THING_OBSTACLE ? scenario->obstacles.count : thing_count(scenario, kind);
    NameIndex used = {0};
    for (int i = 0; i < count; i++)
        name_index_add(&used, thing_name(scenario, (Thing){kind, i}));
    Text name = {0};
    for (int number = 1; number == 1 || name_index_find(&used, name.items) >= 0; number++) {
        text_truncate(&name, 0);
        text_printf(&name, "%s_%d", stems[kind], number);
    }
    name_index_free(&used);
    return name;
}

static cJSON *new_entry(const Scenario *scenario, ThingKind kind)
{
    Text name = unused_name(scenario, kind);
    cJSON *entry = cJSON_CreateObject();
    cJSON_AddStringToObject(entry, "name", name.items);
    text_free(&name);
    return entry;
}

static cJSON *copy_with(const Document *document, ThingKind kind, cJSON *entry)
{
    cJSON *root = cJSON_Duplicate(document->json, true);
    if (kind == THING_ROBOT)
        spell_out_fleet(root, &document->scenario);
    cJSON_AddItemToArray(list_of(root, kind), entry);
    return root;
}

cJSON *edit_add_named(const Document *document, ThingKind kind)
{
    return copy_with(document, kind, new_entry(&document->scenario, kind));
}

void edit_hang_door(cJSON *root, const Floors *floors, int door, Pose pose)
{
    cJSON *entry = cJSON_GetArrayItem(list_of(root, THING_DOOR), door);
    pose.at = put_on_floor(entry, floors, pose.at);
    cJSON *parts = place_json(&(Floors){0}, pose);
    json_set(entry, "hinge", parts);
    json_set(entry, "yaw", cJSON_DetachItemFromArray(parts, 2));
}

cJSON *edit_add_robot(const Document *document, const char *model, Pose pose)
{
    cJSON *robot = new_entry(&document->scenario, THING_ROBOT);
    cJSON_AddStringToObject(robot, "model", model);
    cJSON_AddItemToObject(robot, "pose", place_json(&document->scenario.floors, pose));
    return copy_with(document, THING_ROBOT, robot);
}

cJSON *edit_add_station(const Document *document, Pose pose)
{
    cJSON *root = cJSON_Duplicate(document->json, true);
    Text name = unused_name(&document->scenario, THING_STATION);
    cJSON_AddItemToObject(list_of(root, THING_STATION), name.items,
                          place_json(&document->scenario.floors, pose));
    text_free(&name);
    return root;
}

cJSON *edit_add_box(const Document *document, Box box)
{
    cJSON *obstacle = new_entry(&document->scenario, THING_OBSTACLE);
    box = (Box){put_on_floor(obstacle, &document->scenario.floors, box.low),
                floor_local(&document->scenario.floors, box.high)};
    double corners[] = {to_centimetre(box.low.x), to_centimetre(box.low.y),
                        to_centimetre(box.high.x), to_centimetre(box.high.y)};
    cJSON_AddItemToObject(obstacle, "box", cJSON_CreateDoubleArray(corners, COUNT_OF(corners)));
    return copy_with(document, THING_OBSTACLE, obstacle);
}

cJSON *disc_json(const Scenario *scenario, Vec centre, double radius)
{
    cJSON *obstacle = new_entry(scenario, THING_OBSTACLE);
    centre = put_on_floor(obstacle, &scenario->floors, centre);
    double parts[] = {to_centimetre(centre.x), to_centimetre(centre.y), to_centimetre(radius)};
    cJSON_AddItemToObject(obstacle, "circle", cJSON_CreateDoubleArray(parts, COUNT_OF(parts)));
    return obstacle;
}

cJSON *edit_add_disc(const Document *document, Vec centre, double radius)
{
    return copy_with(document, THING_OBSTACLE, disc_json(&document->scenario, centre, radius));
}

static void shift_obstacle(cJSON *obstacle, Vec by)
{
    cJSON *box = cJSON_GetObjectItem(obstacle, "box");
    cJSON *numbers = box ? box : cJSON_GetObjectItem(obstacle, "circle");
    for (int i = 0; i < (box ? 4 : 2); i++) {
        double moved =
            cJSON_GetArrayItem(numbers, i)->valuedouble + to_centimetre(i % 2 ? by.y : by.x);
        cJSON_ReplaceItemInArray(numbers, i, json_rounded(moved));
    }
}

cJSON *edit_move(const Document *document, Thing thing, Pose pose)
{
    const Scenario *scenario = &document->scenario;
    cJSON *root = cJSON_Duplicate(document->json, true), *entry = entry_of(root, scenario, thing);
    if (thing.kind == THING_ROBOT)
        cJSON_ReplaceItemInObject(entry, "pose", place_json(&scenario->floors, pose));
    else if (thing.kind == THING_STATION)
        cJSON_ReplaceItemInObjectCaseSensitive(list_of(root, THING_STATION),
                                               thing_name(scenario, thing),
                                               place_json(&scenario->floors, pose));
    else if (thing.kind == THING_DOOR)
        edit_hang_door(root, &scenario->floors, thing.number, pose);
    else
        shift_obstacle(entry, vec_sub(pose.at, thing_pose(scenario, thing).at));
    return root;
}

cJSON *edit_set_robot(const Document *document, int robot, const char *key, const char *value)
{
    cJSON *root = cJSON_Duplicate(document->json, true);
    json_set(entry_of(root, &document->scenario, (Thing){THING_ROBOT, robot}), key,
             cJSON_CreateString(value));
    return root;
}

cJSON *edit_rename(const Document *document, Thing thing, const char *name)
{
    const char *old = thing_name(&document->scenario, thing);
    cJSON *root = cJSON_Duplicate(document->json, true);
    cJSON *entry = entry_of(root, &document->scenario, thing);
    if (thing.kind == THING_STATION)
        set_key(entry, name);
    else
        cJSON_ReplaceItemInObject(entry, "name", cJSON_CreateString(name));
    replace_references(root, thing.kind, old, cJSON_CreateString(name));
    if (thing.kind == THING_ROBOT)
        expect_rename_robot(root, old, name);
    return root;
}

/* Drops the commands about a thing, or with THING_NONE the live ones. */
static void drop_commands(cJSON *root, ThingKind kind, const char *name)
{
    cJSON *commands = cJSON_GetObjectItem(root, "commands");
    for (cJSON *command = commands ? commands->child : NULL, *next; command; command = next) {
        next = command->next;
        if (kind != THING_NONE ? command_is_about(command, kind, name)
                               : cJSON_IsTrue(cJSON_GetObjectItem(command, "live")))
            cJSON_Delete(cJSON_DetachItemViaPointer(commands, command));
    }
}

cJSON *edit_delete(const Document *document, Thing thing)
{
    const char *name = thing_name(&document->scenario, thing);
    cJSON *root = cJSON_Duplicate(document->json, true);
    cJSON *entry = entry_of(root, &document->scenario, thing);
    cJSON_DetachItemViaPointer(list_of(root, thing.kind), entry);
    if (thing.kind == THING_STATION) {
        replace_references(root, THING_STATION, name, entry);
        return root;
    }
    cJSON_Delete(entry);
    drop_commands(root, thing.kind, name);
    if (thing.kind == THING_ROBOT) {
        replace_references(root, THING_ROBOT, name, cJSON_CreateNull());
        expect_drop(root, "robot", name);
    }
    return root;
}

cJSON *edit_drop_live_commands(const Document *document)
{
    cJSON *root = cJSON_Duplicate(document->json, true);
    const Scenario *scenario = &document->scenario;
    drop_commands(root, THING_NONE, NULL);
    ARRAY_EACH (command, scenario->commands)
        if (command->live && command->kind == COMMAND_ADD_TASK)
            expect_drop(root, "task", scenario->tasks.items[command->target].id);
    return root;
}
