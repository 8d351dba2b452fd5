/* A scenario's `tasks`. One that a command brings joins the same list as the others, so later
 * commands can name it. */
#include "base/suggest.h"
#include "io/read_carry.h"
#include "io/read_dispatch.h"
#include "io/sections.h"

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

static const char *const fitting_names[] = {"arm", "lifter", NULL};

const Form needs_form = {FORM_EITHER, "needs",
                         .parts =
                             FORMS(A_CHOICE(fitting_names), A_LIST(A_CHOICE(fitting_names), 0, 2))};
const Form load_size_form = {FORM_LIST, .item = A_NUMBER(SMALLEST_LOAD, LARGEST_LOAD), .low = 2,
                             .high = 2};

static bool read_need(Reader *reader, cJSON *value, void *target)
{
    const char *name;
    if (!read_name(reader, value, &name))
        return false;
    int need = choose_name(fitting_names, name, "a thing that a task can need", reader->error);
    *(int *)target |= need >= 0 ? 1 << need : 0;
    return need >= 0;
}

bool read_needs(Reader *reader, cJSON *value, void *target)
{
    *(int *)target = 0;
    return cJSON_IsArray(value) ? read_list(reader, value, 2, read_need, target)
                                : read_need(reader, value, target);
}

bool read_load_size(Reader *reader, cJSON *value, void *target)
{
    Vec *size = target;
    if (!read_two_numbers(reader, value, "[length, width]", size))
        return false;
    return (lesser(size->x, size->y) >= SMALLEST_LOAD &&
            greater(size->x, size->y) <= LARGEST_LOAD) ||
           FAIL(reader->error, "each side must be from %g to %g", SMALLEST_LOAD, LARGEST_LOAD);
}

const Setting task_settings[] = {
    FLOOR_SETTING,
    {"id", "`task_1`, `task_2` and so on if left out", NAME_IN(TaskSpec, id)},
    {"type",
     "`move` drives to the station; `wait` also stays there; `deliver` fetches from one station "
     "for another; `carry` moves one load with several robots",
     CHOICE_IN(TaskSpec, type, task_type_names)},
    {"station", "where to go: a station, [x, y] or [x, y, yaw]",
     READ_INTO(TaskSpec, goal, read_place)},
    {"from", "where a `deliver` task loads, or where the load of a `carry` task stands",
     READ_INTO(TaskSpec, goal, read_place)},
    {"to", "where it unloads, or where that load is to go",
     READ_INTO(TaskSpec, destination, read_place)},
    {"load", "how long loading takes", NUMBER_IN(TaskSpec, wait, 0, LONGEST_TIME, "s")},
    {"unload", "how long unloading takes", NUMBER_IN(TaskSpec, unload, 0, LONGEST_TIME, "s")},
    {"wait", "how long a `wait` task stays", NUMBER_IN(TaskSpec, wait, 0, LONGEST_TIME, "s")},
    {"job", "a `carry` task's robots and waypoints, in degrees; see below", READ_BY(NULL),
     .form = AN_OBJECT(job_settings, NULL)},
    {"carriers",
     "or how many lifters the dispatcher is to pick (2 if left out), or a list of names",
     READ_BY(NULL), .form = EITHER(A_WHOLE(FEWEST_CARRIERS, MOST_CARRIERS), &carriers_form)},
    {"size",
     "the load's [length, width]; a delivery's must fit on its robot, and a carried one is a "
     "bed's [2.1, 0.95] if left out",
     READ_INTO(TaskSpec, needs.size, read_load_size), .form = &load_size_form},
    {"mass", "the load's; if left out, nothing for a delivery and 100 for a carried one",
     NUMBER_IN(TaskSpec, needs.mass, 0.1, 10000, "kg")},
    {"needs", "what its robot must have: `arm`, `lifter`, or a list of both",
     READ_INTO(TaskSpec, needs.fittings, read_needs), .form = &needs_form},
    {"priority", "higher goes first, in the queue and in traffic",
     WHOLE_IN(TaskSpec, priority, LOWEST_PRIORITY, HIGHEST_PRIORITY)},
    {"at", "when it joins the queue", NUMBER_IN(TaskSpec, at, 0, LONGEST_TIME, "s")},
    {"robot", "the dispatcher chooses if left out", READ_INTO(TaskSpec, robot, read_worker),
     .form = EITHER(A_NAME, A_NULL)},
    {"deadline", "it is late if it is not done by then; the dispatcher serves the earlier first",
     NUMBER_IN(TaskSpec, deadline, 0, LONGEST_TIME, "s")},
    {0},
};

static const struct {
    const char *key;
    unsigned needed_by, taken_by;
    const char *meaning;
} typed_keys[] = {
    {"station", 1 << TASK_MOVE | 1 << TASK_WAIT, 0, "where to go"},
    {"wait", 1 << TASK_WAIT, 0, "how many seconds to stay"},
    {"from", 1 << TASK_DELIVER, 1 << TASK_CARRY, "where to load"},
    {"to", 1 << TASK_DELIVER, 1 << TASK_CARRY, "where to unload"},
    {"load", 0, 1 << TASK_DELIVER, NULL},
    {"unload", 0, 1 << TASK_DELIVER, NULL},
    {"job", 0, 1 << TASK_CARRY, NULL},
    {"carriers", 0, 1 << TASK_CARRY, NULL},
    {"size", 0, 1 << TASK_DELIVER | 1 << TASK_CARRY, NULL},
    {"mass", 0, 1 << TASK_DELIVER | 1 << TASK_CARRY, NULL},
    {"needs", 0, 1 << TASK_MOVE | 1 << TASK_WAIT | 1 << TASK_DELIVER, NULL},
};

static bool task_needs(int type, const char *key)
{
    for (int i = 0; i < COUNT_OF(typed_keys); i++)
        if (strcmp(typed_keys[i].key, key) == 0)
            return typed_keys[i].needed_by >> type & 1;
    return false;
}

static bool check_task_keys(Reader *reader, const cJSON *value, TaskType type)
{
    for (int i = 0; i < COUNT_OF(typed_keys); i++) {
        const cJSON *given = cJSON_GetObjectItem(value, typed_keys[i].key);
        unsigned types = typed_keys[i].needed_by | typed_keys[i].taken_by;
        if (given && !(types >> type & 1) && cJSON_GetNumberValue(given) != 0)
            return FAIL(reader->error, "\"%s\" needs \"type\": \"%s\"", typed_keys[i].key,
                        task_type_names[__builtin_ctz(types)]);
    }
    for (int i = 0; i < COUNT_OF(typed_keys); i++)
        if (typed_keys[i].needed_by >> type & 1 && !cJSON_HasObjectItem(value, typed_keys[i].key))
            return FAIL(reader->error, "\"%s\" is missing: %s", typed_keys[i].key,
                        typed_keys[i].meaning);
    return true;
}

void add_task(Reader *reader, const TaskSpec *task, bool live)
{
    add_command(reader, (Command){.at = task->at,
                                  .kind = COMMAND_ADD_TASK,
                                  .live = live,
                                  .target = reader->scenario->tasks.count});
    ARRAY_PUSH(reader->scenario->tasks, *task);
}

/* `target` is the command that brings the task, if one does. */
bool read_task(Reader *reader, cJSON *value, void *target)
{
    const Command *bringer = target;
    TaskSpec task = default_task;
    supply_name(value, "id", "task", reader->scenario->tasks.count + 1);
    if (!check_total(reader, reader->scenario->tasks.count + 1, MOST_TASKS, "tasks", NULL) ||
        !read_settings(reader, value, task_settings, &task) ||
        !claim_name(reader, &reader->tasks, task.id) || !check_task_keys(reader, value, task.type))
        return false;
    if (task.type == TASK_CARRY && task.robot != NOBODY)
        return FAIL(reader->error, "a carry task has no one \"robot\"; list them in \"carriers\"");
    if (task.type == TASK_CARRY && !read_carry(reader, value, &task))
        return false;
    task.at = greater(task.at, bringer ? bringer->at : 0);
    if (task.carry)
        task.needs = (Needs){0};
    add_task(reader, &task, bringer && bringer->live);
    return true;
}

bool read_tasks(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    return read_list(reader, value, MOST_TASKS, read_task, NULL);
}

const Form task_form = {FORM_OBJECT,           "task",
                        .keys = task_settings, .defaults = &default_task,
                        .decider = "type",     .is_needed = task_needs};
const Form tasks_form = {FORM_LIST, .item = &task_form, .high = MOST_TASKS};
