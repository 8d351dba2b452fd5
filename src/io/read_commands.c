/* A scenario's `commands`. */
#include "base/suggest.h"
#include "io/read_floors.h"
#include "io/sections.h"

void add_command(Reader *reader, Command command)
{
    command.sequence = reader->scenario->commands.count;
    ARRAY_PUSH(reader->scenario->commands, command);
}

static bool read_command_task(Reader *reader, cJSON *value, void *target)
{
    Command *command = target;
    if (command->kind == COMMAND_ADD_TASK)
        return read_task(reader, value, command);
    return read_reference(reader, value, &reader->tasks, "a task listed before this",
                          &command->target);
}

static bool read_obstacle_name(Reader *reader, cJSON *value, void *target)
{
    return read_reference(reader, value, &reader->obstacles, "an obstacle listed before this",
                          target);
}

static bool read_command_robot(Reader *reader, cJSON *value, void *target)
{
    return read_reference(reader, value, &reader->robots, "a robot", target);
}

static bool read_command_door(Reader *reader, cJSON *value, void *target)
{
    return read_reference(reader, value, &reader->doors, "a door", target);
}

static bool read_planner(Reader *reader, cJSON *value, void *target)
{
    Command *command = target;
    bool global = command->kind == COMMAND_SET_GLOBAL_PLANNER;
    const char *name;
    if (!read_name(reader, value, &name))
        return false;
    command->planner = choose_name(global ? global_planner_names : local_planner_names, name,
                                   global ? "a global planner" : "a local planner", reader->error);
    return command->planner >= 0;
}

static bool read_twist(Reader *reader, cJSON *value, void *target)
{
    double parts[3] = {0};
    bool read = read_numbers(reader, value, 3, 3, "[vx, vy, w]", parts) > 0;
    *(Twist *)target = (Twist){{parts[0], parts[1]}, parts[2]};
    return read;
}

const Setting command_settings[] = {
    {"at", "when", NUMBER_IN(Command, at, 0, LONGEST_TIME, "s")},
    {"do", "what to do", CHOICE_IN(Command, kind, command_names), .required = true},
    {"live",
     "marks a command that was given in the window; a task that it brings enters the state hash "
     "only when it is due",
     FLAG_IN(Command, live)},
    {"task", "a task's id; for `add_task`, the task itself", READ_BY(read_command_task),
     .form = EITHER(A_NAME, &task_form)},
    {"priority", "for `set_priority`",
     WHOLE_IN(Command, priority, LOWEST_PRIORITY, HIGHEST_PRIORITY)},
    {"obstacle", "for `add_obstacle`: the obstacle", READ_BY(read_obstacle),
     .form = &obstacle_form},
    {"name", "for `remove_obstacle`: its name", READ_INTO(Command, target, read_obstacle_name),
     .form = A_NAME},
    {"robot",
     "for `drive`, which takes any robot over for a time, for `stall`, `drop_link` and "
     "`move_by_hand`, and for setting a planner",
     READ_INTO(Command, target, read_command_robot), .form = A_NAME},
    {"door", "for `lock` and `unlock`", READ_INTO(Command, target, read_command_door),
     .form = A_NAME},
    {"planner", "for `set_global_planner` and `set_local_planner`", READ_BY(read_planner),
     .form = EITHER(A_CHOICE(global_planner_names), A_CHOICE(local_planner_names))},
    {"twist", "for `drive`: [vx, vy, w] in the robot's frame",
     READ_INTO(Command, twist, read_twist), .form = NUMBERS(3, 3)},
    {"pose", "for `move_by_hand`: where it is put down, on free floor",
     READ_INTO(Command, pose, read_place)},
    {"for", "for `drive`, `stall`, `drop_link` and `alarm`: how long, after which work goes on",
     NUMBER_IN(Command, seconds, 0, LONGEST_TIME, "s")},
    {0},
};

enum { COMMON_KEYS = 3 }; /* the first in the table, which any command takes */

static const char *const needed[] = {[COMMAND_ADD_TASK] = "task",
                                     [COMMAND_CANCEL] = "task",
                                     [COMMAND_PAUSE] = "task",
                                     [COMMAND_RESUME] = "task",
                                     [COMMAND_SET_PRIORITY] = "task, priority",
                                     [COMMAND_ADD_OBSTACLE] = "obstacle",
                                     [COMMAND_REMOVE_OBSTACLE] = "name",
                                     [COMMAND_DRIVE] = "robot, twist, for",
                                     [COMMAND_START] = "task",
                                     [COMMAND_SET_GLOBAL_PLANNER] = "robot, planner",
                                     [COMMAND_SET_LOCAL_PLANNER] = "robot, planner",
                                     [COMMAND_STALL] = "robot, for",
                                     [COMMAND_DROP_LINK] = "robot, for",
                                     [COMMAND_MOVE_BY_HAND] = "robot, pose",
                                     [COMMAND_ALARM] = "for",
                                     [COMMAND_LOCK] = "door",
                                     [COMMAND_UNLOCK] = "door"};

static bool command_needs(int kind, const char *key)
{
    for (const Setting *setting = command_settings + COMMON_KEYS; setting->key; setting++)
        if (strcmp(setting->key, key) == 0)
            return strstr(needed[kind], key) != NULL;
    return false;
}

static bool check_command_keys(Reader *reader, const cJSON *value, CommandKind kind)
{
    for (const Setting *setting = command_settings + COMMON_KEYS; setting->key; setting++) {
        bool given = cJSON_HasObjectItem(value, setting->key);
        if (given != command_needs((int)kind, setting->key))
            return FAIL(reader->error, "\"%s\" %s; %s takes %s", setting->key,
                        given ? "does not belong here" : "is missing", command_names[kind],
                        needed[kind]);
    }
    return true;
}

/* With no yaw given it keeps its own, so it must fit whichever way it faces. */
static bool check_set_down(Reader *reader, const Command *command)
{
    const RobotSpec *robot = &reader->scenario->robots.items[command->target];
    bool any_way = isnan(command->pose.yaw);
    Shape shape = any_way ? shape_disc(robot->vehicle.shape.circumscribed) : robot->vehicle.shape;
    Pose pose = {command->pose.at, any_way ? 0 : command->pose.yaw};
    if (!grid_overlaps(&reader->scenario->maps.items[0], &shape, pose)) {
        Shape room = shape_disc(shape.circumscribed);
        return check_out_of_cars(reader, &room, (Pose){pose.at, 0});
    }
    (void)enter_key(reader, "pose");
    return FAIL(
        reader->error, "\"%s\" would be put down in a wall or off the map; choose free floor%s",
        robot->name, any_way && !shape_is_disc(&robot->vehicle.shape) ? ", or give a yaw" : "");
}

bool read_command(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    Command command = {0};
    if (!read_settings(reader, value, command_settings, &command) ||
        !check_command_keys(reader, value, command.kind))
        return false;
    if (command.kind == COMMAND_MOVE_BY_HAND && !check_set_down(reader, &command))
        return false;
    if (command.kind != COMMAND_ADD_TASK)
        add_command(reader, command);
    return true;
}

bool read_commands(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_COMMANDS, read_command, target);
}

const Form commands_form = {FORM_LIST,
                            .item = FORM(FORM_OBJECT, .keys = command_settings, .decider = "do",
                                         .is_needed = command_needs),
                            .high = MOST_COMMANDS};
