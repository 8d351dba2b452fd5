#include "fleet/carrying/team_dispatch.h"

#include "fleet/carrying/gathering.h"
#include "fleet/carrying/journey.h"
#include "fleet/dispatch/travel.h"

#define LONGEST_OUTRIGGER 1.0 /* between a carrier and its load */
#define ROOM_AROUND 0.1
enum { PLACES_TRIED = 400, HEADINGS_TRIED = 24 };

static Vec where_to_meet(const TaskBoard *board, const Task *task)
{
    for (int i = 0; i < board->robot_count && !task->spec.carry->fetched; i++)
        if (board->earmarks[i] == task - board->tasks.items)
            return board->robots[i].pose.at;
    return task->spec.goal.at;
}

/* A meeting place that moves with a robot is not worth a field of travel times. */
static double remoteness(const Teams *teams, int robot, Vec place, bool is_fixed)
{
    Vec at = teams->board->robots[robot].pose.at;
    if (!travel_connects(teams->travel, robot, at, place))
        return 2 * MAX_COORDINATE + vec_distance(at, place);
    return is_fixed ? travel_way(teams->travel, robot, at, place).seconds : vec_distance(at, place);
}

/* Idle lifters come before busy ones, and those with no way there come last. */
static int nearest_lifter(const Teams *teams, const Task *task)
{
    const TaskBoard *board = teams->board;
    Vec place = where_to_meet(board, task);
    int best = NOBODY;
    double least = INFINITY;
    for (int i = 0; i < board->robot_count; i++) {
        const Robot *robot = &board->robots[i];
        if (!is_lifter(robot->spec) || robot_is_flat(robot) || board->earmarks[i] != NO_TASK ||
            ints_hold(&task->declined_by, i))
            continue;
        double distance = remoteness(teams, i, place, task->spec.carry->fetched) +
                          (robot_has_task(robot) ? MAX_COORDINATE : 0);
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    return best;
}

void earmark_carriers(Teams *teams)
{
    TaskBoard *board = teams->board;
    for (int i = 0; i < board->robot_count; i++)
        board->earmarks[i] = NO_TASK;
    for (int place = board->carries.count - 1; place >= 0; place--) {
        int number = board->carries.items[place];
        const Task *task = &board->tasks.items[number];
        const CarrySpec *job = task->spec.carry;
        for (int i = 0; i < job->carrier_count; i++) {
            int robot = job->named ? job->carriers[i] : nearest_lifter(teams, task);
            if (robot != NOBODY && board->earmarks[robot] == NO_TASK)
                board->earmarks[robot] = number;
        }
    }
}

static bool is_ready(const TaskBoard *board, int number, int task)
{
    const Robot *robot = &board->robots[number];
    return board->earmarks[number] == task && !board->held[number] && !robot_has_job(robot) &&
           robot->state == STATE_WAIT_FOR_GOAL && twist_is_zero(robot->twist) &&
           board->tick >= greater_int(robot->remote_until, robot->stalled_until);
}

/* False while any of them is not ready. */
static bool enlist(const TaskBoard *board, Team *team)
{
    const CarrySpec *job = team->job;
    for (int i = 0; i < (job->named ? job->carrier_count : board->robot_count); i++) {
        int number = job->named ? job->carriers[i] : i;
        if (!is_ready(board, number, team->task))
            continue;
        team->formation.specs[team->count] = board->robots[number].spec;
        team->members[team->count++] = (Member){.robot = &board->robots[number], .number = number};
    }
    team->formation.count = team->count;
    return team->count == job->carrier_count;
}

/* True if any of the carriers still had an earlier load over it. */
static bool hand_over_old_loads(Teams *teams, const Team *team)
{
    bool any = false;
    for (Team *old = teams->items; old < teams->items + teams->count; old++) {
        for (int i = 0; i < team->count; i++) {
            if (team_has_member(old, team->members[i].number)) {
                team_dissolve(teams, old);
                any = true;
            }
        }
    }
    return any;
}

static bool place_is_taken(const Teams *teams, const Team *team, double spare)
{
    const Scene *scene = teams->scene;
    for (int i = 0; i < scene->bodies.count; i++) {
        const Body *body = &scene->bodies.items[i];
        if (body->shape && !team_has_member(team, i) &&
            shape_gap(&team->load_shape, frame_of(team->load), body->shape, body->frame) <= spare)
            return true;
    }
    return false;
}

/* Sets the load on the carriers where they stand, and returns how far off it the furthest is. */
static double set_on_carriers(Team *team)
{
    Pose poses[MOST_CARRIERS];
    for (int i = 0; i < team->count; i++)
        poses[i] = team->members[i].robot->pose;
    team->load = formation_frame(poses, team->count);
    formation_fix(&team->formation, team->load, poses);
    double furthest = -INFINITY;
    for (int i = 0; i < team->count; i++)
        furthest =
            greater(furthest, shape_distance(&team->load_shape, team->formation.offsets[i].at));
    return furthest;
}

/* The nearest place to the first carrier where the load fits, on a spiral. */
static void set_beside_first(const Teams *teams, Team *team)
{
    const Robot *first = team->members[0].robot;
    Vehicle whole = formation_vehicle(&team->formation, team->job->size, team->job->mass);
    Surroundings around = {.field = first->map.keep_out, .vehicle = &whole};
    for (int i = 0; i < PLACES_TRIED * HEADINGS_TRIED; i++) {
        int place = i / HEADINGS_TRIED;
        Vec at = vec_add(first->pose.at, vec_scale(vec_heading(2.4 * place), 0.15 * sqrt(place)));
        team->load = (Pose){at, wrap_angle(i * PI / HEADINGS_TRIED)};
        if (clearance_at(&around, team->load, AMPLE_ROOM) >= ROOM_AROUND &&
            field_line_clear(around.field, first->pose.at, at, ROOM_AROUND) &&
            !place_is_taken(teams, team, ROOM_AROUND))
            return;
    }
    team->load = first->pose;
}

static bool meets_a_wall(const Teams *teams, const Team *team)
{
    return grid_overlaps(teams->scene->walls->grid, &team->load_shape, team->load);
}

/* Chooses where the load stands and the carriers' places, and says whether they have to gather. */
static bool place_load(const Teams *teams, Team *team, const char **refusal)
{
    const CarrySpec *job = team->job;
    double off = set_on_carriers(team);
    bool gathers = job->planned && (job->fetched || off > 0 || meets_a_wall(teams, team));
    if (gathers)
        formation_lay_out(&team->formation, job->size);
    if (job->fetched)
        team->load = team_task(teams, team)->spec.goal;
    else if (gathers)
        set_beside_first(teams, team);
    if (!gathers && off > LONGEST_OUTRIGGER)
        *refusal = REASON_CARRIERS_APART;
    else if (meets_a_wall(teams, team))
        *refusal = REASON_NO_ROOM;
    return gathers;
}

static void start_team(Teams *teams, Team *team, bool gathers, const char *refusal)
{
    Task *task = team_task(teams, team);
    task->carried = (CarryRecord){.carrier_count = team->count, .pose = team->load};
    board_mark_started(teams->board, team->task, team->members[0].number);
    team->phase = TEAM_GATHERING;
    for (int i = 0; i < team->count; i++) {
        task->carried.carriers[i] = team->members[i].number;
        robot_take_job(team->members[i].robot, (Job){.task = team->task,
                                                     .goal = task->spec.destination,
                                                     .priority = task->spec.priority,
                                                     .started = teams->board->tick});
    }
    team_shape_stand_in(teams, team);
    if (!refusal && (gathers || !team->job->planned))
        refusal = journey_obstacle(teams, team);
    if (refusal)
        team_finish(teams, team, refusal);
    else if (gathers)
        gathering_begin(teams, team);
    else
        team_lift(teams, team);
}

/* Returns whether anything changed. */
static bool try_to_start(Teams *teams, int task)
{
    const CarrySpec *job = teams->board->tasks.items[task].spec.carry;
    Team *team = teams->items;
    Team draft = {.task = task, .job = job, .load_shape = shape_box(job->size.x, job->size.y)};
    if (!enlist(teams->board, &draft)) {
        board_explain_wait(teams->board, task, REASON_CARRIERS_BUSY);
        return false;
    }
    if (hand_over_old_loads(teams, &draft))
        return true;
    const char *refusal = NULL;
    bool gathers = place_load(teams, &draft, &refusal);
    if (!refusal && place_is_taken(teams, &draft, 0)) {
        board_explain_wait(teams->board, task, REASON_PLACE_TAKEN);
        return false;
    }
    while (team->phase != TEAM_NONE)
        team++;
    *team = draft;
    start_team(teams, team, gathers, refusal);
    return true;
}

void dispatch_teams(Teams *teams)
{
    const IntArray *queue = &teams->board->carries;
    for (int place = queue->count - 1; place >= 0; place--)
        if (try_to_start(teams, queue->items[place]))
            return;
}
