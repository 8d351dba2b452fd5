#include "fleet/carrying/team.h"

#include "fleet/carrying/gathering.h"
#include "fleet/carrying/journey.h"
#include "robot/streams.h"

#define NOISE_BERTH 3.0 /* deviations of a reported pose, added to the load's size */

static const char *const halt_names[] = {
    [HALT_LOAD] = "load_held_back", [HALT_LINK] = "link", [HALT_STALL] = "stall"};

static void clear_team(Team *team)
{
    robot_free(&team->stand_in);
    pilot_free(&team->pilot);
    *team = (Team){0};
}

void teams_free(Teams *teams)
{
    for (int i = 0; i < teams->count; i++)
        clear_team(&teams->items[i]);
    free(teams->items);
}

void team_announce(const Teams *teams, const Team *team, Event event)
{
    event.task = team_task(teams, team)->spec.id;
    event.payload = team->job->name;
    ARRAY_PUSH(*teams->board->events, event);
}

void team_add_fellows(const Team *team, Robot *robot)
{
    for (const Member *other = team->members; other < team->members + team->count; other++) {
        double speed = shape_outline_speed(robot_shape(other->robot), other->robot->twist);
        if (other->robot != robot)
            ARRAY_PUSH(robot->orders.peers, (Peer){.robot = other->number,
                                                   .shape = robot_shape(other->robot),
                                                   .frame = frame_of(other->robot->pose),
                                                   .speed = speed,
                                                   .standing = speed == 0});
    }
}

void team_unlist(const Teams *teams, Member *member, bool unlisted)
{
    if (teams->traffic && unlisted != member->unlisted)
        traffic_stand_in(teams->traffic, member->number, unlisted ? NULL : member->robot);
    member->unlisted = unlisted;
}

/* Tells a carrier which robots are about, so that it does not take them for obstacles. */
static void brief_carrier(const Team *team, Robot *robot)
{
    robot->orders.peers.count = 0;
    ARRAY_EACH (peer, team->stand_in.orders.peers) {
        Peer moved = *peer;
        moved.frame.origin =
            vec_add(peer->frame.origin, vec_scale(peer->travel, peer->speed * TICK));
        ARRAY_PUSH(robot->orders.peers, moved);
    }
    team_add_fellows(team, robot);
}

void team_shape_stand_in(const Teams *teams, Team *team)
{
    const Robot *first = team->members[0].robot;
    double berth = NOISE_BERTH * teams->settings->link.pose_noise;
    team->stand_in_spec = *first->spec;
    team->stand_in_spec.vehicle = formation_vehicle(
        &team->formation, vec_add(team->job->size, (Vec){berth, berth}), team->job->mass);
    team->stand_in_spec.rig = NULL;
    robot_free(&team->stand_in);
    team->stand_in = (Robot){.spec = &team->stand_in_spec,
                             .map = first->map,
                             .pose = team->load,
                             .orders = {.other = NOBODY, .speed_limit = INFINITY},
                             .job = first->job,
                             .doors = door_work_beside(&first->doors),
                             .courtesy.settings = first->courtesy.settings,
                             .zoning.zones = first->zoning.zones,
                             .cannot_make_way = true,
                             .state = STATE_STALLED};
}

static void join_link(const Teams *teams, Team *team, int place)
{
    Member *member = &team->members[place];
    const LinkSettings *settings = &teams->settings->link;
    link_open(
        &member->link, settings,
        random_stream(teams->seed, LINK_STREAMS + (uint64_t)(team->task * MOST_CARRIERS + place)));
    member->carrier = (Carrier){.formation = &team->formation,
                                .team_drive = robot_drive(&team->stand_in),
                                .place = place,
                                .command_life = ticks_in(settings->command_life),
                                .schedule.sent = team->since,
                                .halt = HALT_LINK};
}

void team_lift(Teams *teams, Team *team)
{
    Pose poses[MOST_CARRIERS];
    for (int i = 0; i < team->count; i++) {
        poses[i] = team->members[i].robot->pose;
        robot_fire(team->members[i].robot, OUTCOME_LIFTED);
    }
    formation_fix(&team->formation, team->load, poses);
    team_shape_stand_in(teams, team);
    team->phase = TEAM_CARRYING;
    team->since = teams->board->tick;
    team->coordinator =
        coordinator_new(&team->formation, &teams->settings->link, team->load, team->since);
    for (int i = 0; i < team->count; i++) {
        join_link(teams, team, i);
        team_unlist(teams, &team->members[i], true);
    }
    if (teams->traffic)
        traffic_stand_in(teams->traffic, team->members[0].number, &team->stand_in);
    team_announce(teams, team,
                  (Event){.kind = "carry_lifted",
                          .name = team->job->name,
                          .has_place = true,
                          .place = team->load.at,
                          .heading = team->load.yaw});
    journey_begin(teams, team);
}

static void announce_mode(const Teams *teams, const Team *team, const Member *member, bool pressing)
{
    team_announce(teams, team,
                  (Event){.kind = "carry_mode",
                          .robot = member->robot->spec->name,
                          .to = pressing ? "pressing" : "velocity"});
}

static void free_carriers(const Teams *teams, Team *team)
{
    for (Member *member = team->members; member < team->members + team->count; member++) {
        robot_withdraw_job(member->robot);
        member->robot->orders.peers.count = 0;
        team_unlist(teams, member, false);
    }
}

void team_dissolve(Teams *teams, Team *team)
{
    if (team->phase == TEAM_GATHERING)
        free_carriers(teams, team);
    else
        team_announce(teams, team, (Event){.kind = "carry_handed_over"});
    clear_team(team);
}

static void wind_up(Teams *teams, Team *team)
{
    const Task *task = team_task(teams, team);
    for (const Member *member = team->members; member < team->members + team->count; member++) {
        if (member->carrier.pressing)
            announce_mode(teams, team, member, false);
        team_announce(
            teams, team,
            (Event){.kind = "carry_result",
                    .robot = member->robot->spec->name,
                    .name = team->job->name,
                    .result = task->status == TASK_DONE ? "success" : "failed",
                    .reason = task->status == TASK_CANCELLED ? "cancelled" : task->reason});
    }
    if (team->phase == TEAM_CARRYING)
        team->phase = TEAM_STOPPING;
    else
        team_dissolve(teams, team);
}

void team_finish(Teams *teams, Team *team, const char *failure)
{
    board_end_carry(teams->board, team->task, failure);
    wind_up(teams, team);
}

/* A paused team keeps its load and its carriers. One that has not lifted yet breaks up. */
static void heed_task(Teams *teams, Team *team)
{
    const Task *task = team_task(teams, team);
    if (task->status == TASK_CANCELLED)
        wind_up(teams, team);
    else if (task->status != TASK_CURRENT && team->phase == TEAM_GATHERING)
        team_dissolve(teams, team);
    else if (task->status == TASK_QUEUED)
        board_mark_started(teams->board, team->task, team->members[0].number);
    team->stand_in.job.priority = task->spec.priority;
    for (int i = 0; i < team->count; i++)
        team->members[i].robot->job.priority = task->spec.priority;
}

static void exchange_reports(Team *team, int tick)
{
    for (int i = 0; i < team->count; i++) {
        Member *member = &team->members[i];
        const Robot *robot = member->robot;
        member->link.dropped = tick < robot->unlinked_until;
        link_send_report(&member->link, (CarrierReport){.sent = tick,
                                                        .epoch = member->carrier.schedule.epoch,
                                                        .pose = robot->pose,
                                                        .halt = member->carrier.halt,
                                                        .still = twist_is_zero(robot->twist)});
        const CarrierReport *report = link_report_due(&member->link, tick);
        if (report)
            team->coordinator.heard[i] = *report;
    }
}

static void coordinate(Teams *teams, Team *team)
{
    Coordinator *coordinator = &team->coordinator;
    Task *task = team_task(teams, team);
    int tick = teams->board->tick, epoch = coordinator->epoch;
    exchange_reports(team, tick);
    Hitch hitch = coordinator_review(coordinator, tick);
    team->stand_in.pose = coordinator_foresee(coordinator, tick);
    team->stand_in.twist = coordinator_twist(coordinator, tick + coordinator->lead - 1);
    bool going = task->status == TASK_CURRENT && !coordinator->holding;
    team->stand_in.state = going ? STATE_NAVIGATE_TO_GOAL : STATE_STALLED;
    if (team->phase != TEAM_CARRYING)
        return;
    if (hitch.halt != HALT_NONE) {
        task->carried.halts++;
        team_announce(teams, team,
                      (Event){.kind = "carry_halted",
                              .robot = team->members[hitch.carrier].robot->spec->name,
                              .reason = halt_names[hitch.halt]});
    } else if (coordinator->epoch > epoch && epoch > 0) {
        team_announce(teams, team, (Event){.kind = "carry_resumed"});
    }
    int silence = tick - coordinator->heard[coordinator_quietest(coordinator)].sent;
    if (silence >= ticks_in(teams->settings->link.timeout))
        team_finish(teams, team, REASON_LINK_LOST);
    else if (task->status == TASK_CURRENT)
        journey_review(teams, team);
}

static bool carriers_rest(const Team *team)
{
    for (int i = 0; i < team->count; i++)
        if (!twist_is_zero(team->members[i].robot->twist))
            return false;
    return true;
}

static bool is_deserted(const Team *team)
{
    for (int i = 0; i < team->count; i++)
        if (robot_has_job(team->members[i].robot))
            return true;
    return !carriers_rest(team);
}

static void review_team(Teams *teams, Team *team)
{
    int tick = teams->board->tick;
    if (team->phase == TEAM_GATHERING || team->phase == TEAM_CARRYING)
        heed_task(teams, team);
    for (int i = 0; i < team->count; i++)
        if ((team->phase == TEAM_GATHERING || team->phase == TEAM_CARRYING) &&
            robot_is_flat(team->members[i].robot))
            team_finish(teams, team, REASON_BATTERY_FLAT);
    if (team->phase == TEAM_GATHERING)
        gathering_review(teams, team);
    if (team_holds_load(team))
        coordinate(teams, team);
    if (team->phase == TEAM_STOPPING && carriers_rest(team)) {
        free_carriers(teams, team);
        team->phase = TEAM_PARKED;
        team->since = tick;
    } else if (team->phase == TEAM_PARKED &&
               (is_deserted(team) || tick - team->since >= ticks_in(teams->settings->handover))) {
        team_dissolve(teams, team);
    }
}

void teams_review(Teams *teams)
{
    for (int i = 0; i < teams->count; i++)
        review_team(teams, &teams->items[i]);
}

void teams_brief_carriers(Teams *teams)
{
    for (Team *team = teams->items; team < teams->items + teams->count; team++) {
        for (int i = 0; i < team->count; i++) {
            Robot *robot = team->members[i].robot;
            if (team->members[i].unlisted || (robot->state == STATE_DOCK && !teams->traffic))
                brief_carrier(team, robot);
        }
    }
}

void teams_steer(Teams *teams)
{
    for (Team *team = teams->items; team < teams->items + teams->count; team++) {
        team->stand_in.command = AT_REST;
        if (team->phase == TEAM_GATHERING)
            gathering_steer(teams, team);
        else if (team->phase == TEAM_CARRYING)
            journey_steer(teams, team);
    }
}

static void command_carrier(const Teams *teams, const Team *team, Member *member)
{
    int tick = teams->board->tick;
    Carrier before = member->carrier, *carrier = &member->carrier;
    Robot *robot = member->robot;
    robot->command = carrier_command(carrier, tick, link_schedule_due(&member->link, tick),
                                     member->feel, tick < robot->stalled_until);
    if (team->phase != TEAM_CARRYING)
        return;
    if (carrier->expired && !before.expired)
        team_announce(teams, team, (Event){.kind = "command_expired", .robot = robot->spec->name});
    if (carrier->pressing != before.pressing)
        announce_mode(teams, team, member, carrier->pressing);
}

void teams_command(Teams *teams)
{
    int tick = teams->board->tick;
    for (Team *team = teams->items; team < teams->items + teams->count; team++) {
        if (!team_holds_load(team))
            continue;
        const Robot *stand_in = &team->stand_in;
        Twist next = formation_ramp(&team->formation, robot_drive(stand_in), stand_in->twist,
                                    stand_in->command);
        Schedule schedule = coordinator_schedule(&team->coordinator, tick, next);
        schedule.pressing = team->phase == TEAM_CARRYING &&
                            tick - team->since >= ticks_in(teams->settings->press_after);
        for (Member *member = team->members; member < team->members + team->count; member++) {
            link_send_schedule(&member->link, &schedule);
            command_carrier(teams, team, member);
        }
    }
}
