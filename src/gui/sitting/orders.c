#include "gui/sitting/orders.h"

#include "io/read_floors.h"

static cJSON *new_command(CommandKind kind, const char *key, const char *name)
{
    cJSON *command = cJSON_CreateObject();
    cJSON_AddStringToObject(command, "do", command_names[kind]);
    if (key)
        cJSON_AddStringToObject(command, key, name);
    return command;
}

static bool has_task(const Scenario *scenario, const char *id)
{
    ARRAY_EACH (task, scenario->tasks)
        if (strcmp(task->id, id) == 0)
            return true;
    return false;
}

static void add_unused_id(cJSON *task, const Scenario *scenario)
{
    Text id = {0};
    for (int number = scenario->tasks.count + 1; !id.items || has_task(scenario, id.items);
         number++) {
        text_truncate(&id, 0);
        text_printf(&id, "task_%d", number);
    }
    cJSON_AddStringToObject(task, "id", id.items);
    text_free(&id);
}

static void add_load(cJSON *task, const Scenario *scenario, const TaskOrder *order)
{
    cJSON_AddItemToObject(task, "size",
                          cJSON_CreateDoubleArray((double[]){order->size.x, order->size.y}, 2));
    if (order->crew.count == 0) {
        cJSON_AddNumberToObject(task, "carriers", order->lifters);
        return;
    }
    cJSON *names = cJSON_AddArrayToObject(task, "carriers");
    for (int i = 0; i < order->crew.count; i++)
        cJSON_AddItemToArray(
            names, cJSON_CreateString(scenario->robots.items[order->crew.robots[i]].name));
}

cJSON *order_new_task(const Scenario *scenario, const TaskOrder *order)
{
    cJSON *command = new_command(COMMAND_ADD_TASK, NULL, NULL);
    cJSON *task = cJSON_AddObjectToObject(command, "task");
    add_unused_id(task, scenario);
    cJSON_AddStringToObject(task, "type", task_type_names[order->type]);
    bool has_load = type_has_load(order->type);
    if (has_load && order->from != NO_STATION)
        cJSON_AddStringToObject(task, "from", scenario->stations.items[order->from].name);
    cJSON_AddItemToObject(task, has_load ? "to" : "station",
                          order->station == NO_STATION
                              ? place_json(&scenario->floors, order->spot)
                              : cJSON_CreateString(scenario->stations.items[order->station].name));
    if (order->type == TASK_WAIT)
        cJSON_AddNumberToObject(task, "wait", order->wait);
    if (order->type == TASK_DELIVER) {
        cJSON_AddNumberToObject(task, "load", order->wait);
        cJSON_AddNumberToObject(task, "unload", order->unload);
    }
    if (order->type == TASK_CARRY)
        add_load(task, scenario, order);
    cJSON_AddNumberToObject(task, "priority", order->priority);
    if (order->robot != NOBODY && order->type != TASK_CARRY)
        cJSON_AddStringToObject(task, "robot", scenario->robots.items[order->robot].name);
    return command;
}

cJSON *order_for_task(CommandKind kind, const char *task)
{
    return new_command(kind, "task", task);
}

cJSON *order_priority(const char *task, int priority)
{
    cJSON *command = order_for_task(COMMAND_SET_PRIORITY, task);
    cJSON_AddNumberToObject(command, "priority", priority);
    return command;
}

cJSON *order_planner(CommandKind kind, const char *robot, const char *planner)
{
    cJSON *command = new_command(kind, "robot", robot);
    cJSON_AddStringToObject(command, "planner", planner);
    return command;
}

cJSON *order_drive(const char *robot, Twist twist, double seconds)
{
    cJSON *command = new_command(COMMAND_DRIVE, "robot", robot);
    double parts[] = {twist.linear.x, twist.linear.y, twist.turn};
    cJSON_AddItemToObject(command, "twist", cJSON_CreateDoubleArray(parts, COUNT_OF(parts)));
    cJSON_AddNumberToObject(command, "for", seconds);
    return command;
}

cJSON *order_obstacle(const Scenario *scenario, Vec centre, double radius)
{
    cJSON *command = new_command(COMMAND_ADD_OBSTACLE, NULL, NULL);
    cJSON_AddItemToObject(command, "obstacle", disc_json(scenario, centre, radius));
    return command;
}

cJSON *order_removal(const char *obstacle)
{
    return new_command(COMMAND_REMOVE_OBSTACLE, "name", obstacle);
}

cJSON *order_lock(const char *door, bool locked)
{
    return new_command(locked ? COMMAND_LOCK : COMMAND_UNLOCK, "door", door);
}

cJSON *order_move_by_hand(const char *robot, const char *station)
{
    cJSON *command = new_command(COMMAND_MOVE_BY_HAND, "robot", robot);
    cJSON_AddStringToObject(command, "pose", station);
    return command;
}

cJSON *order_alarm(double seconds)
{
    cJSON *command = new_command(COMMAND_ALARM, NULL, NULL);
    cJSON_AddNumberToObject(command, "for", seconds);
    return command;
}
