/* A flood over the robot's own costmap, so a place is always free and reachable. */
#include "fleet/lifts/standing.h"

#include "plan/corridors.h"
#include "robot/doors/routing.h"
#include "robot/robot_costmap.h"

/* Costs are in the costmap's tolled metres. */
#define FARTHEST 250.0
#define STATION_COST 9.0
#define SWING_COST 30.0
#define CORRIDOR_COST 5.0
#define CORRIDOR_COST_IN_ALARM 90.0
#define BLOCKING_COST 120.0
#define MID_FLOOR_COST 4.0
#define WALL_GAP 0.14
#define BY_A_WALL 0.32
#define SPARE 0.45      /* between two robots that stand */
#define LOBBY_REACH 6.0 /* from a lift's door */
#define BAD_SPOT_REACH 1.0
#define START_SLACK 1.0
enum { STRIDE = 3, MID_FLOOR_STRIDE = 12 };

typedef struct StandingSearch {
    LiftDesk *desk;
    const Passenger *passenger;
    const Costmap *costmap;
    bool in_alarm;
    double radius;
} StandingSearch;

static bool holds_a_place(const Passenger *passenger)
{
    TransitStage stage = passenger->robot->transit.stage;
    return stage == TRANSIT_QUEUE || stage == TRANSIT_ASIDE || stage == TRANSIT_SHELTER;
}

/* A robot with another map than the building's is told the way by the fleet. */
static StandingSearch prepare(LiftDesk *desk, const Passenger *passenger, bool with_marks)
{
    const Robot *robot = passenger->robot;
    Workspace *work = desk->traffic->work;
    Costmap *costmap = &work->plan.costmap;
    if (robot->map.keep_out == passenger->field) {
        prepare_costmap(robot, work, with_marks);
    } else {
        costmap_reset(costmap, passenger->field, robot_shape(robot)->inscribed,
                      &robot->spec->navigation.inflation);
        stamp_lift_doors(robot, costmap);
    }
    stamp_shut_doors(robot, costmap);
    return (StandingSearch){desk, passenger, costmap, desk->alarm,
                            robot_shape(robot)->circumscribed};
}

static bool begin_flood_near(const StandingSearch *search, Vec from)
{
    (void)costmap_find_room(search->costmap, &from, START_SLACK);
    return begin_flood(&search->desk->traffic->work->plan, from);
}

static bool is_missed(const Passenger *passenger, Vec at)
{
    ARRAY_EACH (bad, passenger->bad_spots)
        if (vec_distance(*bad, at) < BAD_SPOT_REACH)
            return true;
    return false;
}

/* By one that has been sent there, one that is at rest there, or one whose goal it is. */
static bool is_taken(const StandingSearch *search, Vec at)
{
    ARRAY_EACH (other, search->desk->passengers) {
        const Robot *robot = other->robot;
        double apart = search->radius + robot_shape(robot)->circumscribed + SPARE;
        bool stays = robot_is_fixed(robot) || !robot_is_bound(robot);
        if (other != search->passenger &&
            ((holds_a_place(other) && vec_distance(robot->transit.goal.at, at) < apart) ||
             (stays && vec_distance(robot->pose.at, at) < apart) ||
             (!search->in_alarm && robot_has_job(robot) &&
              vec_distance(robot->job.goal.at, at) < apart)))
            return true;
    }
    return false;
}

static bool is_in_a_swing(const StandingSearch *search, Vec at)
{
    const DoorWork *doors = &search->passenger->robot->doors;
    for (const Door *door = doors->doors; door < doors->doors + doors->count; door++)
        if (swing_distance(door->spec, at) < 2 * search->radius + SPARE)
            return true;
    return false;
}

static bool is_thoroughfare(const StandingSearch *search, Vec at)
{
    ARRAY_EACH (stop, search->desk->stops)
        if (search->in_alarm && vec_distance(stop->landing->frame.origin, at) < LOBBY_REACH &&
            frame_to_local(stop->landing->frame, at).x > 0)
            return true;
    return is_corridor(search->costmap->field, at);
}

static bool blocks(const StandingSearch *search, Vec at)
{
    return place_blocks(
        place_kind(search->costmap, &search->desk->traffic->gauge, at, search->radius));
}

/* The dearer tests are left out once the place is known to be no better than `best`. */
static double cost_of_place(const StandingSearch *search, Vec at, double cost, double best)
{
    LiftDesk *desk = search->desk;
    if (lifts_need(desk->lifts, at, search->radius + WALL_GAP) || is_taken(search, at) ||
        is_missed(search->passenger, at))
        return INFINITY;
    buckets_find(&desk->traffic->stations,
                 box_around(at, search->radius + desk->traffic->gauge.most_radius + SPARE),
                 &desk->found);
    cost += (desk->found.count > 0 && !search->in_alarm ? STATION_COST : 0) +
            (is_in_a_swing(search, at) ? SWING_COST : 0) +
            (near_limited_zone(desk->traffic, at, search->radius + SPARE) ? BLOCKING_COST : 0);
    if (cost < best && is_thoroughfare(search, at))
        cost += search->in_alarm ? CORRIDOR_COST_IN_ALARM : CORRIDOR_COST;
    return cost < best && blocks(search, at) ? cost + BLOCKING_COST : cost;
}

static bool flood(const StandingSearch *search, Vec from, Vec *spot)
{
    GridSearch *grid = &search->desk->traffic->work->plan.search;
    const DistanceField *field = search->costmap->field;
    double best = INFINITY;
    if (!begin_flood_near(search, from))
        return false;
    for (int node; (node = search_next(grid)) != NO_NODE;) {
        double travel = search_lower_bound(grid);
        if (travel > lesser(best, FARTHEST))
            break;
        bool by_a_wall = field->steps[node] * FIELD_UNIT < search->radius + BY_A_WALL;
        int stride = by_a_wall ? STRIDE : MID_FLOOR_STRIDE;
        if (node % field->columns % stride != 0 || node / field->columns % stride != 0 ||
            costmap_steps(search->costmap, node) * FIELD_UNIT < search->radius + WALL_GAP)
            continue;
        Vec at = field_node_position(field, node);
        double cost = cost_of_place(search, at, travel + (by_a_wall ? 0 : MID_FLOOR_COST), best);
        if (cost < best) {
            best = cost;
            *spot = at;
        }
    }
    return best < INFINITY;
}

/* So that a place is not chosen where it and another's together close a way. */
static void stamp_places_held(const StandingSearch *search, Vec from)
{
    ARRAY_EACH (other, search->desk->passengers) {
        Disc held = {other->robot->transit.goal.at, robot_shape(other->robot)->inscribed};
        if (other != search->passenger && holds_a_place(other) &&
            floor_at(search->desk->floors, held.centre) == floor_at(search->desk->floors, from))
            costmap_stamp_disc(&search->desk->traffic->work->plan.costmap, held);
    }
}

/* What it has seen, and the places of others, may shut it in only for now. */
bool find_standing_place(LiftDesk *desk, const Passenger *passenger, Vec from, Vec *spot)
{
    StandingSearch search = prepare(desk, passenger, true);
    stamp_places_held(&search, from);
    if (flood(&search, from, spot))
        return true;
    search = prepare(desk, passenger, false);
    return flood(&search, from, spot);
}

bool is_sheltered(LiftDesk *desk, const Passenger *passenger)
{
    Vec at = passenger->robot->pose.at;
    if (vec_length(passenger->robot->twist.linear) > 0)
        return false;
    StandingSearch search = prepare(desk, passenger, false);
    return !lifts_need(desk->lifts, at, search.radius) && !is_in_a_swing(&search, at) &&
           !is_thoroughfare(&search, at) && !blocks(&search, at);
}

static bool is_spoken_for(const StandingSearch *search, Vec at)
{
    ARRAY_EACH (other, search->desk->passengers) {
        const Robot *robot = other->robot;
        double apart = search->radius + robot_shape(robot)->circumscribed + WALL_GAP;
        Vec place =
            robot->transit.stage == TRANSIT_SHELTER ? robot->transit.goal.at : robot->pose.at;
        if (other != search->passenger && vec_distance(place, at) < apart)
            return true;
    }
    return false;
}

Muster find_muster(LiftDesk *desk, const Passenger *passenger, Pose *place)
{
    if (desk->muster_count == 0)
        return MUSTER_NONE;
    StandingSearch search = prepare(desk, passenger, false);
    Muster found = MUSTER_NONE;
    double least = INFINITY;
    if (!begin_flood_near(&search, passenger->robot->pose.at))
        return MUSTER_NONE;
    for (const Pose *muster = desk->muster; muster < desk->muster + desk->muster_count; muster++) {
        int node = costmap_node_at(search.costmap, muster->at);
        if (node == NO_NODE || is_missed(passenger, muster->at) ||
            floor_at(desk->floors, muster->at) != passenger_floor(desk, passenger))
            continue;
        bool taken = is_spoken_for(&search, muster->at);
        double cost = search_cost_to(&desk->traffic->work->plan.search, node, INFINITY) +
                      (taken ? MAX_COORDINATE : 0);
        if (cost < least) {
            least = cost;
            found = taken ? MUSTER_TAKEN : MUSTER_FREE;
            *place = *muster;
        }
    }
    return found;
}
