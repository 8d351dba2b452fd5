/* A scenario's `tasks`, `obstacles` and `commands`. A task or obstacle that a command brings joins
 * the same list as the others, so later commands can name it. */
#include "base/suggest.h"
#include "io/sections.h"

enum { MOST_TASKS = 1000000, MOST_OBSTACLES = 100000, MOST_COMMANDS = 1000000 };

#define LARGEST_OBSTACLE 10000.0

const TaskSpec default_task = {.priority = DEFAULT_PRIORITY, .robot = NOBODY, .deadline = INFINITY};

static bool read_worker(Reader *reader, cJSON *value, void *target)
{
    int *robot = target;
    if (cJSON_IsNull(value))
        return true;
    if (!read_reference(reader, value, &reader->robots, "a robot", robot))
        return false;
    return reader->scenario->robots.items[*robot].behaviour == BEHAVIOUR_TASKS ||
           FAIL(reader->error, "\"%s\" needs \"behaviour\": \"tasks\" for this",
                value->valuestring);
}

const Setting task_settings[] = {
    {"id", "`task_1`, `task_2` and so on if left out", NAME_IN(TaskSpec, id)},
    {"type", "`move` drives to the station; `wait` also stays there",
     CHOICE_IN(TaskSpec, type, task_type_names)},
    {"station", "where to go: a station, [x, y] or [x, y, yaw]",
     READ_INTO(TaskSpec, goal, read_place), .required = true},
    {"wait", "how long a `wait` task stays", NUMBER_IN(TaskSpec, wait, 0, LONGEST_TIME, "s")},
    {"priority", "higher goes first, in the queue and in traffic",
     WHOLE_IN(TaskSpec, priority, LOWEST_PRIORITY, HIGHEST_PRIORITY)},
    {"at", "when it joins the queue", NUMBER_IN(TaskSpec, at, 0, LONGEST_TIME, "s")},
    {"robot", "the nearest free robot if left out", READ_INTO(TaskSpec, robot, read_worker)},
    {"deadline", "the report calls it late if it is not done by then",
     NUMBER_IN(TaskSpec, deadline, 0, LONGEST_TIME, "s")},
    {0},
};

static void add_command(Reader *reader, Command command)
{
    command.sequence = reader->scenario->commands.count;
    ARRAY_PUSH(reader->scenario->commands, command);
}

/* `target` is the command that brings the task, if one does. */
static bool read_task(Reader *reader, cJSON *value, void *target)
{
    const Command *bringer = target;
    TaskSpec task = default_task;
    int number = reader->scenario->tasks.count;
    supply_name(value, "id", "task", number + 1);
    if (!read_settings(reader, value, task_settings, &task) ||
        !claim_name(reader, &reader->tasks, task.id))
        return false;
    if (task.type == TASK_WAIT && !cJSON_HasObjectItem(value, "wait"))
        return FAIL(reader->error, "\"wait\" is missing: how many seconds to stay");
    if (task.type != TASK_WAIT && task.wait > 0)
        return FAIL(reader->error, "\"wait\" needs \"type\": \"wait\"");
    task.at = greater(task.at, bringer ? bringer->at : 0);
    ARRAY_PUSH(reader->scenario->tasks, task);
    add_command(reader, (Command){.at = task.at,
                                  .kind = COMMAND_ADD_TASK,
                                  .live = bringer && bringer->live,
                                  .target = number});
    return true;
}

bool read_tasks(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    return read_list(reader, value, MOST_TASKS, read_task, NULL);
}

static bool read_circle(Reader *reader, cJSON *value, void *target)
{
    Obstacle *obstacle = target;
    double parts[3] = {0};
    if (!read_numbers(reader, value, 3, 3, "[x, y, radius]", parts))
        return false;
    obstacle->centre = (Vec){parts[0], parts[1]};
    obstacle->shape = shape_disc(parts[2]);
    return (parts[2] >= 0.001 && parts[2] <= LARGEST_OBSTACLE) ||
           FAIL(reader->error, "the radius must be from 0.001 to %g", LARGEST_OBSTACLE);
}

static bool read_solid_box(Reader *reader, cJSON *value, void *target)
{
    Obstacle *obstacle = target;
    Box box;
    if (!read_box(reader, value, &box))
        return false;
    obstacle->centre = vec_lerp(box.low, box.high, 0.5);
    obstacle->shape = shape_box(box.high.x - box.low.x, box.high.y - box.low.y);
    return true;
}

const Setting obstacle_settings[] = {
    {"name", "`obstacle_1`, `obstacle_2` and so on if left out", NAME_IN(Obstacle, name)},
    {"circle", "[x, y, radius]", READ_BY(read_circle)},
    {"box", "[x0, y0, x1, y1]", READ_BY(read_solid_box)},
    {0},
};

/* `target` is the command that brings the obstacle, if one does. Such a one may take the name of an
 * earlier obstacle, and the name then means the new one. */
static bool read_obstacle(Reader *reader, cJSON *value, void *target)
{
    Command *bringer = target;
    Obstacle obstacle = {.at_start = !bringer};
    int number = reader->scenario->obstacles.count;
    supply_name(value, "name", "obstacle", number + 1);
    if (!read_settings(reader, value, obstacle_settings, &obstacle))
        return false;
    if (cJSON_HasObjectItem(value, "circle") == cJSON_HasObjectItem(value, "box"))
        return FAIL(reader->error, "an obstacle needs one of \"circle\" and \"box\"");
    ARRAY_PUSH(reader->scenario->obstacles, obstacle);
    if (!bringer)
        return claim_name(reader, &reader->obstacles, obstacle.name);
    name_index_add(&reader->obstacles, obstacle.name);
    bringer->target = number;
    return true;
}

bool read_obstacles(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    return read_list(reader, value, MOST_OBSTACLES, read_obstacle, NULL);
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
    {"task", "a task's id; for `add_task`, the task itself", READ_BY(read_command_task)},
    {"priority", "for `set_priority`",
     WHOLE_IN(Command, priority, LOWEST_PRIORITY, HIGHEST_PRIORITY)},
    {"obstacle", "for `add_obstacle`: the obstacle", READ_BY(read_obstacle)},
    {"name", "for `remove_obstacle`: its name", READ_INTO(Command, target, read_obstacle_name)},
    {"robot", "for `drive`, which takes any robot over for a time, and for setting a planner",
     READ_INTO(Command, target, read_command_robot)},
    {"planner", "for `set_global_planner` and `set_local_planner`", READ_BY(read_planner)},
    {"twist", "for `drive`: [vx, vy, w] in the robot's frame",
     READ_INTO(Command, twist, read_twist)},
    {"for", "for `drive`: how long, after which the robot brakes or goes on with its work",
     NUMBER_IN(Command, seconds, 0, LONGEST_TIME, "s")},
    {0},
};

enum { COMMON_KEYS = 3 }; /* the first in the table, which any command takes */

static bool check_command_keys(Reader *reader, const cJSON *value, CommandKind kind)
{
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
                                         [COMMAND_SET_LOCAL_PLANNER] = "robot, planner"};
    for (const Setting *setting = command_settings + COMMON_KEYS; setting->key; setting++) {
        bool given = cJSON_HasObjectItem(value, setting->key);
        if (given != (strstr(needed[kind], setting->key) != NULL))
            return FAIL(reader->error, "\"%s\" %s; %s takes %s", setting->key,
                        given ? "does not belong here" : "is missing", command_names[kind],
                        needed[kind]);
    }
    return true;
}

bool read_command(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    Command command = {0};
    if (!read_settings(reader, value, command_settings, &command) ||
        !check_command_keys(reader, value, command.kind))
        return false;
    if (command.kind != COMMAND_ADD_TASK)
        add_command(reader, command);
    return true;
}

bool read_commands(Reader *reader, cJSON *value, void *target)
{
    return read_list(reader, value, MOST_COMMANDS, read_command, target);
}
