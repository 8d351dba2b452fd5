#include "fleet/carrying/detours.h"

#include "fleet/reserve/ledger.h"

#define LONGEST_DETOUR 60.0
#define PASSING_GAP 0.06
#define SIDESTEP 0.05
#define FURTHEST_ASIDE 1.0
#define WORTH_A_SIDESTEP 0.15
enum { BUDGET = 150000, TICKS_BEFORE_DETOUR = 15, TICKS_BETWEEN_DETOURS = 20, MOST_DOUBLINGS = 3 };
enum { STAND_OFF_TICKS = 40 };

/* The robot that holds the team up and shows no sign of moving; NULL if there is none. A team that
 * has a place in the order of passage keeps it. */
static const Mover *stands_off_with(const Teams *teams, const Team *team)
{
    if (!teams->traffic || !pilot_is_held(&team->stand_in))
        return NULL;
    const Mover *own = &teams->traffic->movers[team->members[0].number];
    const Ledger *ledger = teams->traffic->ledger;
    int number = own->held_by != NOBODY ? own->held_by : team->stand_in.orders.other;
    if (number == NOBODY || (ledger && ledger->parties[team->members[0].number].refusals == 0))
        return NULL;
    const Mover *other = &teams->traffic->movers[number];
    return lesser_int(other->standing_ticks, team->still_ticks) >= STAND_OFF_TICKS ? other : NULL;
}

static bool path_clears(const Team *team, const Mover *other)
{
    const PosePath *path = &team->pilot.path;
    const PathPoint *end = path->points.items + path->points.count;
    for (const PathPoint *point = pose_path_point(path, team->pilot.along); point < end; point++)
        if (shape_gap(robot_shape(&team->stand_in), frame_of(point->pose),
                      robot_shape(other->robot), other->frame) < PASSING_GAP)
            return false;
    return true;
}

/* To the right, so that two teams that meet leave each other room. */
static bool pull_over(Team *team)
{
    const Robot *stand_in = &team->stand_in;
    const PosePath *path = &team->pilot.path;
    Vec ahead = vec_sub(pose_path_at(path, team->pilot.along + 1).at, stand_in->pose.at);
    Vec step = vec_scale(vec_left(vec_unit(ahead)), -SIDESTEP);
    Pose aside = stand_in->pose;
    for (Pose next = aside;
         vec_distance(aside.at, stand_in->pose.at) < FURTHEST_ASIDE && vec_length(step) > 0;
         aside = next) {
        next.at = vec_add(aside.at, step);
        if (!pilot_can_slide(stand_in, aside, (Pose){vec_add(next.at, step), next.yaw}))
            break;
    }
    team->has_pulled_over = team->aside =
        vec_distance(aside.at, stand_in->pose.at) >= WORTH_A_SIDESTEP;
    if (team->aside)
        pilot_slide(&team->pilot, stand_in, aside);
    return team->aside;
}

static bool plan_round(const Teams *teams, Team *team, const Mover *other)
{
    Robot *stand_in = &team->stand_in;
    if (other)
        ARRAY_PUSH(stand_in->orders.peers, (Peer){.robot = traffic_number(teams->traffic, other),
                                                  .shape = robot_shape(other->robot),
                                                  .frame = other->frame,
                                                  .standing = true});
    team->next_plan = teams->board->tick +
                      (TICKS_BETWEEN_DETOURS << lesser_int(team->failed_plans++, MOST_DOUBLINGS));
    PilotGoal goal = {team->job->waypoints[0].pose, true, 3 * team->least_left + LONGEST_DETOUR,
                      BUDGET};
    bool found = pilot_plan(&team->pilot, stand_in, teams->work, goal) == PLAN_FOUND;
    if (!found && !team->has_pulled_over && pull_over(team))
        return true;
    /* Others can make way only for a route that shows where it means to go. */
    goal.heeds_sightings = false;
    if (!found && team->aside)
        found = pilot_plan(&team->pilot, stand_in, teams->work, goal) == PLAN_FOUND;
    team->aside &= !found;
    return found;
}

/* It plans from rest, and only once what is in the way has had a moment to leave. */
static bool should_plan(const Teams *teams, const Team *team, const Mover *other)
{
    const Robot *stand_in = &team->stand_in;
    if (!team->job->planned || team->still_ticks < TICKS_BEFORE_DETOUR ||
        teams->board->tick < team->next_plan || stand_in->doors.orders.speed_limit < HELD_SPEED)
        return false;
    return other || team->aside || team->pilot.obstructed ||
           !(pilot_is_held(stand_in) || team->pilot.waiting);
}

bool detours_review(const Teams *teams, Team *team)
{
    Robot *stand_in = &team->stand_in;
    stand_in->orders.drives_on = teams->traffic && teams->traffic->ledger;
    const Mover *other = stands_off_with(teams, team);
    /* Two teams that wait for each other go on, and sort it out where they meet. */
    bool mutual =
        other && other->robot->cannot_make_way && other->held_by == team->members[0].number;
    bool clears = other && !team->aside && (mutual || path_clears(team, other));
    bool replanned = (!clears || team->pilot.obstructed) && should_plan(teams, team, other) &&
                     plan_round(teams, team, other);
    team->squeezing &= pilot_is_held(stand_in);
    team->squeezing |= clears || (other && replanned && (team->aside || path_clears(team, other)));
    /* The interlock and its own lookout still keep it from touching anything. */
    if (team->squeezing) {
        stand_in->orders.speed_limit = INFINITY;
        stand_in->orders.drives_on = true;
    }
    return replanned;
}
