#include "io/read_carry.h"

#include "io/read_floors.h"

#define DEGREE (PI / 180)
#define USUAL_MASS 100.0
#define USUAL_TOLERANCE ((Pose){{0.01, 0.01}, DEGREE})

static const Setting link_settings[] = {
    {"delay", "each way; it counts in whole tenths of a second",
     NUMBER_IN(LinkSettings, delay, 0, LONGEST_DELAY, "s")},
    {"loss", "the share of messages that never arrive", NUMBER_IN(LinkSettings, loss, 0, 1, "")},
    {"pose_noise", "the deviation of a reported x and y",
     NUMBER_IN(LinkSettings, pose_noise, 0, 0.1, "m")},
    {"yaw_noise", "and of a reported yaw", NUMBER_IN(LinkSettings, yaw_noise, 0, 0.1, "rad")},
    {"command_life", "a carrier drops a command this long after it was sent",
     NUMBER_IN(LinkSettings, command_life, 0, LONGEST_TIME, "s")},
    {"pose_life", "an older pose is left out of the estimate, and halts the team",
     NUMBER_IN(LinkSettings, pose_life, 0, LONGEST_POSE_LIFE, "s")},
    {"timeout", "a pose this old fails the task with `link_lost`",
     NUMBER_IN(LinkSettings, timeout, TICK, LONGEST_TIME, "s")},
    {0},
};

const Setting carry_settings[] = {
    {"speed", "of a load, where a waypoint gives none",
     NUMBER_IN(CarrySettings, speed, 0.001, 20, "m/s")},
    {"turn_rate", "likewise", NUMBER_IN(CarrySettings, turn_rate, 0.001, 20, "rad/s")},
    {"press_after", "how long after lifting the drives change to the pressing mode",
     NUMBER_IN(CarrySettings, press_after, 0, LONGEST_TIME, "s")},
    {"timeout", "the time for each try at a waypoint; on a planned way, the time without progress",
     NUMBER_IN(CarrySettings, timeout, TICK, 100000, "s")},
    {"retries", "further tries, on one carrier's pose, before the task fails",
     WHOLE_IN(CarrySettings, retries, 0, 100)},
    {"give", "how far a mount can move before it meets its stop",
     NUMBER_IN(CarrySettings, give, 0.001, 0.1, "m")},
    {"handover", "how long a load stays after its task, unless a carrier leaves sooner",
     NUMBER_IN(CarrySettings, handover, 0, LONGEST_TIME, "s")},
    {"link", "the radio between a team's coordinator and its carriers",
     GROUP_IN(CarrySettings, link, link_settings)},
    {0},
};

/* A job as it is being read. */
typedef struct Draft {
    const char *name;
    int mode;
    int carrier_count;
    int carriers[MOST_CARRIERS];
    bool named;
    ARRAY(Waypoint) waypoints;
} Draft;

static bool read_carrier(Reader *reader, cJSON *value, void *target)
{
    Draft *draft = target;
    int robot;
    if (!read_reference(reader, value, &reader->robots, "a robot", &robot))
        return false;
    const RobotSpec *spec = &reader->scenario->robots.items[robot];
    if (spec->vehicle.drive.kind != DRIVE_HOLONOMIC)
        return FAIL(reader->error,
                    "\"%s\" has a differential drive; a carrier must be holonomic, as a triorb is",
                    spec->name);
    if (spec->behaviour != BEHAVIOUR_TASKS)
        return FAIL(reader->error, "\"%s\" needs \"behaviour\": \"tasks\" for this", spec->name);
    for (int i = 0; i < draft->carrier_count; i++)
        if (draft->carriers[i] == robot)
            return FAIL(reader->error, "\"%s\" is listed twice; keep one", spec->name);
    draft->carriers[draft->carrier_count++] = robot;
    return true;
}

static bool read_named_carriers(Reader *reader, cJSON *value, void *target)
{
    Draft *draft = target;
    int count = cJSON_IsArray(value) ? cJSON_GetArraySize(value) : 0;
    if (count < FEWEST_CARRIERS || count > MOST_CARRIERS)
        return FAIL(reader->error, "this should be a list of %d to %d robots' names",
                    FEWEST_CARRIERS, MOST_CARRIERS);
    draft->named = true;
    return read_list(reader, value, MOST_CARRIERS, read_carrier, draft);
}

static bool read_waypoint(Reader *reader, cJSON *value, void *target)
{
    static const char form[] = "[x, y, deg, tol_x, tol_y, tol_deg], and then a speed and a turn "
                               "rate, both or neither";
    Draft *draft = target;
    double n[8] = {0};
    int count = read_numbers(reader, value, 6, 8, form, n);
    if (count == 0 || count == 7)
        return count != 0 && FAIL(reader->error, "this should be %s", form);
    if (lesser(lesser(n[3], n[4]), n[5]) < 0)
        return FAIL(reader->error, "a tolerance cannot be negative");
    if (count == 8 && lesser(n[6], n[7]) < 1e-6)
        return FAIL(reader->error, "the speed and the turn rate must be over 0");
    Vec at = {n[0], n[1]};
    if (!place_on_floor(reader, &at))
        return false;
    ARRAY_PUSH(
        draft->waypoints,
        (Waypoint){{at, wrap_angle(n[2] * DEGREE)}, {{n[3], n[4]}, n[5] * DEGREE}, n[6], n[7]});
    return true;
}

static bool read_waypoint_list(Reader *reader, cJSON *value, void *target)
{
    const Draft *draft = target;
    if (draft->waypoints.count > 0)
        return FAIL(reader->error, "give \"route\" or \"waypoint_list\", not both");
    return read_list(reader, value, MOST_ROUTE_POINTS, read_waypoint, target) &&
           (draft->waypoints.count > 0 || FAIL(reader->error, "this needs at least one waypoint"));
}

static const char *const mode_names[] = {"sync_move", NULL};
static const Form waypoint_form = {FORM_EITHER, "waypoint",
                                   .parts = FORMS(NUMBERS(6, 6), NUMBERS(8, 8))};
const Form carriers_form = {FORM_LIST, .item = A_NAME, .low = FEWEST_CARRIERS,
                            .high = MOST_CARRIERS};

const Setting job_settings[] = {
    {"name", "of the load, in events and the trace; the task's id if left out",
     NAME_IN(Draft, name)},
    {"mode", "there is only one", CHOICE_IN(Draft, mode, mode_names)},
    {"robots", "the carriers; the load's heading points from the first to the second",
     READ_BY(read_named_carriers), .required = true, .form = &carriers_form},
    {"route", "one waypoint: [x, y, deg, tol_x, tol_y, tol_deg], and perhaps m/s and rad/s",
     READ_BY(read_waypoint), .form = &waypoint_form},
    {"waypoint_list", "or a list of them", READ_BY(read_waypoint_list),
     .form = A_LIST(&waypoint_form, 1, MOST_ROUTE_POINTS)},
    {0},
};

static bool read_job(Reader *reader, cJSON *value, void *target)
{
    return read_settings(reader, value, job_settings, target);
}

static bool read_carriers(Reader *reader, cJSON *value, void *target)
{
    Draft *draft = target;
    if (draft->named)
        return FAIL(reader->error, "the job names its robots already; keep one list");
    if (!cJSON_IsNumber(value))
        return read_named_carriers(reader, value, draft);
    return read_whole(reader, value, FEWEST_CARRIERS, MOST_CARRIERS, &draft->carrier_count);
}

static bool read_if_given(Reader *reader, cJSON *task, const char *key, SettingReader *read,
                          void *target)
{
    cJSON *value = cJSON_GetObjectItem(task, key);
    int mark = enter_key(reader, key);
    if (value && !read(reader, value, target))
        return false;
    leave_to(reader, mark);
    return true;
}

static bool check_lifters(Reader *reader, int needed)
{
    int lifters = 0;
    ARRAY_EACH (robot, reader->scenario->robots)
        lifters += is_lifter(robot);
    return lifters >= needed || FAIL(reader->error,
                                     "this needs %d lifters, and there are %d; add triorbs, or "
                                     "name holonomic robots in \"carriers\"",
                                     needed, lifters);
}

static bool check_draft(Reader *reader, const cJSON *value, const Draft *draft)
{
    bool has_to = cJSON_HasObjectItem(value, "to");
    if (draft->waypoints.count > 0 && (has_to || cJSON_HasObjectItem(value, "from")))
        return FAIL(
            reader->error,
            "a job with waypoints starts where its robots stand, and takes no \"from\" or \"to\"");
    if (draft->waypoints.count == 0 && !has_to)
        return FAIL(reader->error,
                    "where to? Give \"to\", or a \"job\" with a \"route\" or a \"waypoint_list\"");
    const LinkSettings *link = &reader->scenario->carrying.link;
    if (ticks_in(link->delay) > ticks_in(lesser(link->pose_life, link->command_life)))
        return FAIL(reader->error, "every message would be too old to use; carrying.link.delay "
                                   "must be within its pose_life and command_life");
    return draft->named || check_lifters(reader, draft->carrier_count);
}

static CarrySpec *keep_draft(Reader *reader, const Draft *draft, CarrySpec spec)
{
    size_t bytes = (size_t)draft->waypoints.count * sizeof(Waypoint);
    CarrySpec *kept = allocate(1, sizeof spec + bytes);
    *kept = spec;
    kept->name = draft->name;
    kept->named = draft->named;
    kept->carrier_count = draft->carrier_count;
    kept->waypoint_count = draft->waypoints.count;
    memcpy(kept->carriers, draft->carriers, sizeof draft->carriers);
    memcpy(kept->waypoints, draft->waypoints.items, bytes);
    ARRAY_PUSH(reader->scenario->carries, kept);
    return kept;
}

bool read_carry(Reader *reader, cJSON *value, TaskSpec *task)
{
    Draft draft = {.name = task->id};
    CarrySpec spec = {.size = task->needs.size.x > 0 ? task->needs.size : BED_SIZE,
                      .mass = cJSON_HasObjectItem(value, "mass") ? task->needs.mass : USUAL_MASS,
                      .fetched = cJSON_HasObjectItem(value, "from")};
    int floor = reader->floor;
    bool read = read_if_given(reader, value, "floor", read_floor_key, NULL) &&
                read_if_given(reader, value, "job", read_job, &draft) &&
                read_if_given(reader, value, "carriers", read_carriers, &draft);
    draft.carrier_count = greater_int(draft.carrier_count, FEWEST_CARRIERS);
    reader->floor = floor;
    const Floors *floors = &reader->scenario->floors;
    read = read && check_draft(reader, value, &draft) &&
           (!spec.fetched ||
            floor_at(floors, task->goal.at) == floor_at(floors, task->destination.at) ||
            FAIL(reader->error, "\"from\" and \"to\" are on two floors; teams take no lifts"));
    if (read) {
        spec.planned = draft.waypoints.count == 0;
        if (spec.planned)
            ARRAY_PUSH(draft.waypoints, (Waypoint){task->destination, USUAL_TOLERANCE, 0, 0});
        task->destination = draft.waypoints.items[draft.waypoints.count - 1].pose;
        task->goal = spec.fetched ? (Pose){task->goal.at,
                                           isnan(task->goal.yaw) ? 0 : wrap_angle(task->goal.yaw)}
                                  : task->destination;
        task->carry = keep_draft(reader, &draft, spec);
    }
    free(draft.waypoints.items);
    return read;
}
