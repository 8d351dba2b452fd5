#include "fleet/carrying/journey.h"

#include "fleet/carrying/detours.h"
#include "fleet/carrying/team_route.h"
#include "robot/doors/routing.h"

#define AIMED_SHARE 0.2    /* of each tolerance: where it stops */
#define ACCEPTED_SHARE 0.6 /* and what it settles for, as its estimate may be out */
#define PROGRESS 0.5
#define ASIDE 0.02 /* near enough to where it pulls over */
enum { FIRST_BUDGET = 1000000 };
enum { SETTLING_TICKS = 10, TICKS_BETWEEN_POSES = 10 };

static const Waypoint *next_waypoint(const Teams *teams, const Team *team)
{
    return &team->job->waypoints[team_task(teams, team)->carried.reached];
}

static void set_speeds(Pilot *pilot, const CarrySettings *settings, const Waypoint *waypoint)
{
    pilot->speed = waypoint->speed > 0 ? waypoint->speed : settings->speed;
    pilot->turn_rate = waypoint->speed > 0 ? waypoint->turn_rate : settings->turn_rate;
}

static PlanResult plan_on_map(const Teams *teams, Team *team)
{
    PilotGoal goal = {team->job->waypoints[0].pose, false, INFINITY, FIRST_BUDGET};
    return pilot_plan(&team->pilot, &team->stand_in, teams->work, goal);
}

/* Doors are to blame if there is a way without them. */
static const char *why_no_way(const Teams *teams, Team *team)
{
    Robot *stand_in = &team->stand_in;
    int doors = stand_in->doors.count;
    stand_in->doors.count = 0;
    bool found = doors > 0 && plan_on_map(teams, team) == PLAN_FOUND;
    stand_in->doors.count = doors;
    Polyline *line = &teams->work->plan.path;
    line->count = 0;
    for (int i = 0; found && i < team->pilot.path.points.count; i++)
        ARRAY_PUSH(*line, team->pilot.path.points.items[i].pose.at);
    const char *door = found ? door_in_the_way(stand_in, line) : NULL;
    return door ? door : REASON_NO_PATH;
}

const char *journey_obstacle(const Teams *teams, Team *team)
{
    const CarrySpec *job = team->job;
    Pose from = team->stand_in.pose;
    for (int i = 0; i < job->waypoint_count && !job->planned; from = job->waypoints[i++].pose)
        if (!pilot_can_slide(&team->stand_in, from, job->waypoints[i].pose))
            return REASON_NO_PATH;
    if (!job->planned)
        return NULL;
    set_speeds(&team->pilot, teams->settings, job->waypoints);
    PlanResult result = plan_on_map(teams, team);
    if (result == PLAN_NO_WAY)
        return why_no_way(teams, team);
    return result == PLAN_FOUND ? NULL : REASON_NO_ROOM;
}

static void adopt_path(const Teams *teams, Team *team, const char *why)
{
    team_route_publish(&team->stand_in, &team->pilot.path, teams->board->tick);
    if (!team->aside)
        team->least_left = team->pilot.path.length;
    team->settling = false;
    if (team->job->planned)
        team_announce(teams, team,
                      (Event){.kind = "carry_plan",
                              .reason = why,
                              .measure = "length",
                              .value = team->stand_in.navigator.route.length});
}

static void begin_leg(const Teams *teams, Team *team)
{
    const Waypoint *waypoint = next_waypoint(teams, team);
    set_speeds(&team->pilot, teams->settings, waypoint);
    pilot_slide(&team->pilot, &team->stand_in, waypoint->pose);
    adopt_path(teams, team, NULL);
}

static void note_progress(Team *team)
{
    team->waited = team->retries = team->failed_plans = 0;
    team->has_pulled_over = false;
    team->coordinator.trusted = ALL_CARRIERS;
}

static void set_out(Teams *teams, Team *team, const char *why)
{
    team->aside = false;
    const char *obstacle = journey_obstacle(teams, team);
    if (obstacle)
        team_finish(teams, team, obstacle);
    else if (team->job->planned)
        adopt_path(teams, team, why);
    else
        begin_leg(teams, team);
}

void journey_begin(Teams *teams, Team *team)
{
    note_progress(team);
    set_out(teams, team, "goal");
}

static bool is_within(Pose pose, const Waypoint *waypoint, double share)
{
    Vec off = vec_sub(pose.at, waypoint->pose.at);
    return fabs(off.x) <= share * waypoint->tolerance.at.x &&
           fabs(off.y) <= share * waypoint->tolerance.at.y &&
           !(fabs(wrap_angle(pose.yaw - waypoint->pose.yaw)) > share * waypoint->tolerance.yaw);
}

static void announce_pose(const Teams *teams, const Team *team, const char *kind)
{
    team_announce(teams, team,
                  (Event){.kind = kind,
                          .name = team->job->name,
                          .measure = "waypoint",
                          .value = team_task(teams, team)->carried.reached,
                          .has_place = true,
                          .place = team->coordinator.estimate.at,
                          .heading = team->coordinator.estimate.yaw});
}

/* It goes on from a waypoint without stopping, once it is no faster than the next allows. */
static bool passes(const Teams *teams, const Team *team, const Waypoint *waypoint)
{
    Pilot next = {0};
    set_speeds(&next, teams->settings, waypoint + 1);
    Twist twist = coordinator_twist(&team->coordinator, teams->board->tick - 1);
    return is_within(team->coordinator.estimate, waypoint, ACCEPTED_SHARE) &&
           vec_length(twist.linear) <= next.speed && fabs(twist.turn) <= next.turn_rate;
}

/* Noisy poses are given time to average out. */
static bool has_settled(const Teams *teams, Team *team, const Waypoint *waypoint)
{
    const LinkSettings *link = &teams->settings->link;
    team->settling |= is_within(team->stand_in.pose, waypoint, AIMED_SHARE);
    if (!team->settling || !coordinator_at_rest(&team->coordinator, teams->board->tick) ||
        (link->pose_noise + link->yaw_noise > 0 && team->still_ticks < SETTLING_TICKS))
        return false;
    team->settling = is_within(team->coordinator.estimate, waypoint, ACCEPTED_SHARE);
    return team->settling;
}

static void run_out_of_time(Teams *teams, Team *team)
{
    if (team->retries == teams->settings->retries) {
        bool blocked = team->job->planned && !team->coordinator.holding;
        team_finish(teams, team, blocked ? REASON_BLOCKED : REASON_TIMEOUT);
        return;
    }
    team->retries++;
    team->waited = 0;
    team_task(teams, team)->carried.retries++;
    int trusted = team->coordinator.trusted = coordinator_freshest(&team->coordinator);
    team_announce(
        teams, team,
        (Event){.kind = "carry_retry", .robot = team->members[trusted].robot->spec->name});
    if (!team->job->planned)
        begin_leg(teams, team);
}

/* A planned way may be of any length, so its time runs from the last progress, and not while it
 * waits its turn in traffic. */
static void count_time(Teams *teams, Team *team)
{
    double left = team->pilot.path.length - team->pilot.along;
    if (team->job->planned && !team->aside && left < team->least_left - PROGRESS) {
        team->least_left = left;
        note_progress(team);
    }
    bool in_turn = pilot_is_held(&team->stand_in) && !team->stand_in.orders.hopeless;
    team->waited += !(team->job->planned && in_turn);
    if (team->waited > ticks_in(teams->settings->timeout))
        run_out_of_time(teams, team);
}

void journey_review(Teams *teams, Team *team)
{
    CarryRecord *record = &team_task(teams, team)->carried;
    const Waypoint *waypoint = next_waypoint(teams, team);
    bool last = record->reached == team->job->waypoint_count - 1;
    team->still_ticks = twist_is_zero(team->stand_in.twist) ? team->still_ticks + 1 : 0;
    if (team->job->planned && team->stand_in.doors.route_is_stale && team->still_ticks > 0) {
        set_out(teams, team, "door");
        return;
    }
    if (team->coordinator.holding ||
        !(last ? has_settled(teams, team, waypoint) : passes(teams, team, waypoint))) {
        if ((teams->board->tick - team->since) % TICKS_BETWEEN_POSES == 0)
            announce_pose(teams, team, "carry_pose");
        count_time(teams, team);
        return;
    }
    announce_pose(teams, team, "carry_waypoint");
    record->reached++;
    note_progress(team);
    if (last)
        team_finish(teams, team, NULL);
    else
        begin_leg(teams, team);
}

void journey_steer(Teams *teams, Team *team)
{
    team_route_pool_sightings(team);
    if (team->stand_in.state == STATE_NAVIGATE_TO_GOAL && !team->settling) {
        if (detours_review(teams, team))
            adopt_path(teams, team, team->aside ? "pull_over" : "obstacle");
        if (!team->aside ||
            vec_distance(team->stand_in.pose.at, pilot_end(&team->pilot).at) > ASIDE)
            pilot_steer(&team->pilot, &team->stand_in, teams->work);
    }
    team_route_track(&team->stand_in, &team->pilot);
}
