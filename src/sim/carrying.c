#include "sim/carrying.h"

#include "fleet/carrying/team_dispatch.h"
#include "sim/dispatching.h"

_Static_assert((int)MOST_CARRIERS <= (int)MOST_MOUNTS, "every carrier needs a mount");

Carrying *carrying_new(Sim *sim)
{
    int count = sim->first_body[BODY_PAYLOAD + 1] - sim->first_body[BODY_PAYLOAD];
    Carrying *carrying = NEW(Carrying);
    *carrying = (Carrying){.teams = {.items = NEW_ARRAY(Team, count),
                                     .count = count,
                                     .settings = &sim->scenario->carrying,
                                     .seed = (uint64_t)sim->scenario->seed,
                                     .board = &sim->board,
                                     .travel = &sim->dispatching->dispatcher.travel,
                                     .traffic = sim->has_traffic ? &sim->traffic : NULL,
                                     .scene = &sim->scene},
                           .loads = NEW_ARRAY(Load, count)};
    for (int i = 0; i < count; i++)
        carrying->loads[i].task = NO_TASK;
    for (int i = 0; i < sim->robot_count; i++)
        ARRAY_PUSH(sim->scene.loads, 0);
    return carrying;
}

void carrying_free(Carrying *carrying)
{
    teams_free(&carrying->teams);
    free(carrying->loads);
    free(carrying);
}

static void add_load(Sim *sim, Load *load, const Team *team, int body)
{
    *load = (Load){.task = team->task,
                   .payload = {.body = body,
                               .mass = team->job->mass,
                               .give = sim->scenario->carrying.give,
                               .mount_count = team->count}};
    for (int i = 0; i < team->count; i++) {
        load->payload.mounts[i].carrier = team->members[i].number;
        sim->scene.loads.items[team->members[i].number] = body;
    }
    payload_add(&load->payload, sim->world, &team->load_shape, team->load);
    sim_show_body(sim, body, &team->load_shape, team->job->name);
    sim->carrying->count++;
}

static void remove_load(Sim *sim, Load *load)
{
    for (int i = 0; i < load->payload.mount_count; i++)
        sim->scene.loads.items[load->payload.mounts[i].carrier] = 0;
    sim_show_body(sim, load->payload.body, NULL, NULL);
    world_remove(sim->world, load->payload.body);
    load->task = NO_TASK;
    sim->carrying->count--;
}

static void match_loads_to_teams(Sim *sim)
{
    for (int i = 0; i < sim->carrying->teams.count; i++) {
        Team *team = &sim->carrying->teams.items[i];
        Load *load = &sim->carrying->loads[i];
        if (load->task != NO_TASK && team->phase == TEAM_NONE)
            remove_load(sim, load);
        else if (load->task == NO_TASK && team->phase != TEAM_NONE)
            add_load(sim, load, team, sim->first_body[BODY_PAYLOAD] + i);
        if (team_holds_load(team) && !load->payload.lifted)
            payload_lift(&load->payload);
        else if (!team_holds_load(team) && load->payload.lifted)
            payload_set_down(&load->payload);
    }
}

static bool is_quiet(const Sim *sim)
{
    return sim->carrying->count == 0 && sim->board.carries.count == 0;
}

void dispatch_with_teams(Sim *sim)
{
    Teams *teams = &sim->carrying->teams;
    if (is_quiet(sim)) {
        dispatch_tasks(&sim->dispatching->dispatcher);
        return;
    }
    teams->work = sim->workspaces;
    teams_review(teams);
    match_loads_to_teams(sim);
    earmark_carriers(teams);
    dispatch_tasks(&sim->dispatching->dispatcher);
    if (!sim_in_alarm(sim))
        dispatch_teams(teams);
    match_loads_to_teams(sim);
    teams_brief_carriers(teams);
}

void steer_teams(Sim *sim)
{
    if (sim->carrying->count > 0)
        teams_steer(&sim->carrying->teams);
}

void command_teams(Sim *sim)
{
    Teams *teams = &sim->carrying->teams;
    if (sim->carrying->count == 0)
        return;
    teams_command(teams);
    for (int i = 0; i < teams->count; i++) {
        const Team *team = &teams->items[i];
        for (int j = 0; j < team->count && team_holds_load(team); j++)
            payload_pace_carrier(&sim->carrying->loads[i].payload, j,
                                 team->members[j].robot->command);
    }
}

static double spread_of(const Sim *sim, const Payload *payload)
{
    double most = 0;
    for (const Mount *a = payload->mounts; a < payload->mounts + payload->mount_count; a++) {
        for (const Mount *b = payload->mounts; b < a; b++) {
            double apart = vec_distance(world_body(sim->world, a->carrier)->pose.at,
                                        world_body(sim->world, b->carrier)->pose.at);
            most = greater(most, fabs(apart - vec_distance(a->offset.at, b->offset.at)));
        }
    }
    return most;
}

static bool names(const Event *event, const char *name)
{
    return event->payload == name || event->robot == name || event->other == name;
}

/* A blow to any part of a team jolts every carrier, and counts against each. */
static void share_collisions(const Sim *sim, const Team *team)
{
    ARRAY_EACH (event, sim->events) {
        if (strcmp(event->kind, "collision") != 0)
            continue;
        bool struck = names(event, team->job->name);
        for (int i = 0; i < team->count; i++)
            struck |= names(event, team->members[i].robot->spec->name);
        for (int i = 0; i < team->count && struck; i++)
            team->members[i].robot->counts.collisions +=
                !names(event, team->members[i].robot->spec->name);
    }
}

static void measure_load(Sim *sim, Load *load, Team *team)
{
    CarryRecord *record = &sim->board.tasks.items[load->task].carried;
    record->pose = world_body(sim->world, load->payload.body)->pose;
    load->strain = 0;
    if (team->phase == TEAM_GATHERING)
        team->load = record->pose;
    if (!load->payload.lifted)
        return;
    for (int i = 0; i < team->count; i++) {
        team->members[i].feel = payload_feel(&load->payload, i);
        load->strain = greater(load->strain, vec_length(team->members[i].feel.shift.at));
    }
    record->strain = greater(record->strain, load->strain);
    record->force = payload_force(&load->payload, record->strain);
    record->spread = greater(record->spread, spread_of(sim, &load->payload));
    share_collisions(sim, team);
}

void measure_loads(Sim *sim)
{
    for (int i = 0; i < sim->carrying->teams.count && sim->carrying->count > 0; i++) {
        Load *load = &sim->carrying->loads[i];
        Team *team = &sim->carrying->teams.items[i];
        if (load->task == NO_TASK)
            continue;
        measure_load(sim, load, team);
        Pose pose = world_body(sim->world, load->payload.body)->pose;
        double numbers[] = {pose.at.x,
                            pose.at.y,
                            pose.yaw,
                            team->phase,
                            team->coordinator.epoch,
                            team->coordinator.estimate.at.x};
        for (int j = 0; j < COUNT_OF(numbers); j++)
            sim->hash = hash_number(sim->hash, numbers[j]);
    }
}

const Team *sim_team_of(const Sim *sim, int robot)
{
    const Teams *teams = &sim->carrying->teams;
    for (const Team *team = teams->items; team < teams->items + teams->count; team++)
        if (team->phase != TEAM_PARKED && team_has_member(team, robot))
            return team;
    return NULL;
}

const Robot *sim_driver_of(const Sim *sim, int body)
{
    if (body < sim->robot_count)
        return &sim->robots[body];
    return &sim->carrying->teams.items[body - sim->first_body[BODY_PAYLOAD]].stand_in;
}
