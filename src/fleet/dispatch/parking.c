/* Where an idle robot waits: at the nearest free parking place. One that has lost its charger and
 * has none finds a spot nearby. */
#include "fleet/dispatch/depot.h"

#include "robot/mapping.h"

#define SPOT_STEP 0.25
#define ELBOW_ROOM 0.15
#define NEAR_CHARGERS 3.0 /* how much more the way on to a charger counts, for one that is low */

enum { SPOT_RINGS = 32, SPOT_BEARINGS = 24, RETRY_TICKS = 10 * TICKS_PER_SECOND };

static int nearest_parking(const Depot *depot, int robot)
{
    Vec at = depot->board->robots[robot].pose.at;
    int best = NO_BERTH;
    double least = INFINITY;
    for (int i = 0; i < depot->berths->count; i++) {
        const Berth *berth = &depot->berths->items[i];
        if (is_charger(berth) || depot->holders[i] != NOBODY ||
            ints_hold(&depot->tenants[robot].failed, i) ||
            !travel_connects(depot->travel, robot, at, berth->pose.at) ||
            depot_occupant(depot, robot, berth->pose) != NOBODY)
            continue;
        Way way = travel_survey(depot->travel, robot, at, berth->pose.at);
        const Battery *battery = &depot->batteries[robot];
        double home = depot_cost_home(depot, robot, berth->pose.at, 0);
        double there = depot_cost(depot, robot, way, 0);
        if (there + home > battery->charge - battery->spec->reserve / 2)
            continue;
        double cost = battery_is_low(battery) ? there + NEAR_CHARGERS * home : way.seconds;
        if (cost < least) {
            least = cost;
            best = i;
        }
    }
    return best;
}

static bool is_wanted(const Depot *depot, int number, Vec spot, double apart)
{
    const Robot *robots = depot->board->robots, *robot = &robots[number];
    ARRAY_EACH (berth, *depot->berths)
        if (vec_distance(berth->pose.at, spot) < 1.5 * apart)
            return true;
    ARRAY_EACH (station, *depot->stations)
        if (vec_distance(*station, spot) < apart)
            return true;
    if (robot->transit.lifts && lifts_need(robot->transit.lifts, spot, apart))
        return true;
    for (int i = 0; i < robot->doors.count; i++)
        if (doorway_distance(robot->doors.doors[i].spec, spot) <
            robot->doors.doors[i].spec->width + apart)
            return true;
    for (int i = 0; i < depot->board->robot_count; i++) {
        Vec other = robot_has_job(&robots[i]) ? robots[i].job.goal.at : robots[i].pose.at;
        if (i != number &&
            vec_distance(other, spot) < apart / 2 + robot_shape(&robots[i])->circumscribed)
            return true;
    }
    return false;
}

/* Near, and beside a wall rather than in the middle of the floor. */
static bool find_spot(const Depot *depot, int number, Vec *best)
{
    const Robot *robot = &depot->board->robots[number];
    const DistanceField *field = depot->travel->building.fields[number];
    double radius = robot_shape(robot)->circumscribed + ELBOW_ROOM, least = INFINITY;
    for (int ring = 1; ring <= SPOT_RINGS && ring * SPOT_STEP < least; ring++) {
        for (int i = 0; i < SPOT_BEARINGS; i++) {
            Vec spot = vec_add(robot->pose.at, vec_scale(vec_heading(2 * PI * i / SPOT_BEARINGS),
                                                         ring * SPOT_STEP));
            double room = field_distance(field, spot);
            double cost = ring * SPOT_STEP + 2 * lesser(room - radius, 1);
            if (room >= radius && cost < least && !is_wanted(depot, number, spot, 2 * radius) &&
                field_line_clear(field, robot->pose.at, spot, robot_shape(robot)->inscribed / 2)) {
                least = cost;
                *best = spot;
            }
        }
    }
    return least < INFINITY;
}

static void step_aside(Depot *depot, int number)
{
    Robot *robot = &depot->board->robots[number];
    Vec spot = robot->pose.at;
    bool on_charger = false;
    ARRAY_EACH (berth, *depot->berths)
        on_charger |=
            is_charger(berth) && depot->holders[berth - depot->berths->items] != NOBODY &&
            vec_distance(berth->pose.at, robot->pose.at) < 3 * robot_shape(robot)->circumscribed;
    if (on_charger && find_spot(depot, number, &spot))
        robot_take_job(
            robot, (Job){.task = CHORE_PARK, .goal = {spot, NAN}, .started = depot->board->tick});
}

void find_parking(Depot *depot, int robot)
{
    Tenant *tenant = &depot->tenants[robot];
    int tick = depot->board->tick;
    if (tenant->berth != NO_BERTH || !depot_may_send(depot, robot) ||
        robot_has_job(&depot->board->robots[robot]) ||
        robot_is_exploring(&depot->board->robots[robot]) ||
        (!tenant->in_the_way &&
         tick < greater_int(tenant->busy_at + depot->park_ticks, tenant->parks_at)))
        return;
    int berth = nearest_parking(depot, robot);
    if (berth != NO_BERTH) {
        depot_send(depot, robot, berth);
        return;
    }
    step_aside(depot, robot);
    tenant->in_the_way = false;
    tenant->parks_at = tick + RETRY_TICKS * (1 + 5 * tenant->failed.count);
    if (!battery_is_low(&depot->batteries[robot]))
        tenant->failed.count = 0;
}
