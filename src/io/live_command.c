#include "io/live_command.h"

#include "io/sections.h"
#include "io/spelling.h"

static void index_names(Reader *reader)
{
    const Scenario *scenario = reader->scenario;
    ARRAY_EACH (station, scenario->stations)
        name_index_add(&reader->stations, station->name);
    ARRAY_EACH (robot, scenario->robots)
        name_index_add(&reader->robots, robot->name);
    ARRAY_EACH (task, scenario->tasks)
        name_index_add(&reader->tasks, task->id);
    ARRAY_EACH (obstacle, scenario->obstacles)
        name_index_add(&reader->obstacles, obstacle->name);
    ARRAY_EACH (door, scenario->doors)
        name_index_add(&reader->doors, door->name);
}

static bool read_one(Document *document, cJSON *command, OrdError *error)
{
    Reader reader = {.document = document, .scenario = &document->scenario, .error = error};
    index_names(&reader);
    bool read = read_command(&reader, command, NULL);
    if (!read && reader.place.count > 0)
        error_prefix(error, "%s", reader.place.items);
    reader_free(&reader);
    return read;
}

static void sort_in_last_command(Scenario *scenario)
{
    Command *place = &scenario->commands.items[scenario->commands.count - 1], last = *place;
    for (; place > scenario->commands.items && ticks_in(place[-1].at) > ticks_in(last.at); place--)
        place[0] = place[-1];
    *place = last;
}

/* A refused command leaves the run's pointers to the obstacles good, since it is read into a copy
 * of their list. */
static bool read_or_leave(Document *document, cJSON *command, OrdError *error)
{
    Scenario *scenario = &document->scenario, before = *scenario;
    scenario->obstacles.items = NULL;
    scenario->obstacles.count = scenario->obstacles.capacity = 0;
    ARRAY_EACH (obstacle, before.obstacles)
        ARRAY_PUSH(scenario->obstacles, *obstacle);
    bool read = read_one(document, command, error);
    free(read ? before.obstacles.items : scenario->obstacles.items);
    if (!read) {
        scenario->obstacles = before.obstacles;
        scenario->tasks.count = before.tasks.count;
        scenario->commands.count = before.commands.count;
    }
    return read;
}

static void stamp(cJSON *command, double at)
{
    json_set(command, "at", cJSON_CreateNumber(at));
    json_set(command, "live", cJSON_CreateTrue());
}

static void write_into(Document *document, cJSON *command)
{
    cJSON *list = cJSON_GetObjectItem(document->json, "commands");
    cJSON_AddItemToArray(list ? list : cJSON_AddArrayToObject(document->json, "commands"), command);
}

bool document_add_command(Document *document, cJSON *command, int tick, OrdError *error)
{
    respell(command, commands_form.item);
    stamp(command, seconds_in(tick));
    if (!read_or_leave(document, command, error)) {
        cJSON_Delete(command);
        return false;
    }
    sort_in_last_command(&document->scenario);
    write_into(document, command);
    return true;
}

void document_add_drive(Document *document, Command drive, bool written)
{
    Scenario *scenario = &document->scenario;
    ARRAY_PUSH(scenario->commands, drive);
    sort_in_last_command(scenario);
    if (!written)
        return;
    const double twist[] = {drive.twist.linear.x, drive.twist.linear.y, drive.twist.turn};
    cJSON *command = cJSON_CreateObject();
    cJSON_AddStringToObject(command, "do", command_names[COMMAND_DRIVE]);
    cJSON_AddStringToObject(command, "robot", scenario->robots.items[drive.target].name);
    cJSON_AddItemToObject(command, "twist", cJSON_CreateDoubleArray(twist, COUNT_OF(twist)));
    cJSON_AddNumberToObject(command, "for", drive.seconds);
    stamp(command, drive.at);
    write_into(document, command);
}

void document_forget_command(Document *document, int index)
{
    Command *place = &document->scenario.commands.items[index];
    memmove(place, place + 1,
            (size_t)(--document->scenario.commands.count - index) * sizeof *place);
}
