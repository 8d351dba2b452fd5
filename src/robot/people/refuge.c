#include "robot/people/refuge.h"

#include "plan/places.h"
#include "robot/people/wariness.h"
#include "robot/robot_costmap.h"

#define FARTHEST 80.0 /* in the costmap's tolled metres */
#define WALL_GAP 0.06
#define WAY_STRIDE 0.2
#define WAY_COMFORT 0.6  /* people keep about this far from walls */
#define BERTH 0.3        /* that it leaves the way */
#define LEAST_BERTH 0.22 /* that lets someone by who keeps to the way */
#define SHORTFALL_WEIGHT 4.0
#define ON_WAY_COST 2.0
#define TRAVEL_WEIGHT 0.5
#define STAND_OFF_GAP 1.2
#define LEAST_RETREAT 0.4
enum { WAY_POINTS = 200 };

/* They are taken to walk straight on, but for where walls turn them. One who is not known to be
 * heading for the robot is taken to be. */
static void foresee_way(Robot *robot, const Figure *figure)
{
    const DistanceField *walls = robot->map.walls;
    Polyline *way = &robot->courtesy.way;
    Vec at = figure->at, toward = vec_unit(vec_sub(robot->pose.at, at));
    Vec heading = vec_dot(figure->heading, toward) > 0.5 ? figure->heading : toward;
    way->count = 0;
    while (way->count < WAY_POINTS && field_distance(walls, at) > PERSON_RADIUS / 2) {
        ARRAY_PUSH(*way, at);
        Vec next = vec_add(at, vec_scale(heading, WAY_STRIDE));
        double lacking = greater(WAY_COMFORT - field_distance(walls, next), 0);
        next = vec_add(next,
                       vec_scale(field_slope(walls, next, 0.1), lesser(lacking, 0.9 * WAY_STRIDE)));
        if (vec_dot(vec_sub(next, at), heading) < WAY_STRIDE / 6 && vec_distance(next, at) < 0.04)
            break;
        heading = vec_unit(vec_lerp(heading, vec_unit(vec_sub(next, at)), 0.4));
        at = next;
    }
}

static int nearest_on_way(const Polyline *way, Vec point)
{
    int nearest = 0;
    double least = INFINITY;
    for (int i = 0; i < way->count; i++) {
        double distance = vec_distance_squared(way->items[i], point);
        nearest = distance < least ? i : nearest;
        least = lesser(least, distance);
    }
    return nearest;
}

double distance_to_way(const Polyline *way, Vec point)
{
    return way->count ? vec_distance(way->items[nearest_on_way(way, point)], point) : INFINITY;
}

/* Whether a robot there would part the floor round it in two, for someone on foot. */
static bool blocks_passage(const Robot *robot, Vec at)
{
    static const Gauge person = {PERSON_RADIUS, PERSON_RADIUS, PERSON_RADIUS, PERSON_RADIUS};
    Costmap bare = {.field = robot->map.walls};
    return place_blocks(place_kind(&bare, &person, at, robot_shape(robot)->circumscribed));
}

/* The next place with room to turn. Every other node is close enough for a spot. */
static bool flood_on(const Robot *robot, Workspace *work, double limit, Vec *at)
{
    const Costmap *costmap = &work->plan.costmap;
    int columns = costmap->field->columns;
    double room = robot_shape(robot)->circumscribed + WALL_GAP;
    for (;;) {
        int node = search_next(&work->plan.search);
        if (node == NO_NODE || search_lower_bound(&work->plan.search) > limit)
            return false;
        if ((node % columns + node / columns) % 2 == 0 &&
            costmap_steps(costmap, node) * FIELD_UNIT >= room) {
            *at = field_node_position(costmap->field, node);
            return true;
        }
    }
}

static bool peer_is_there(const Robot *robot, Vec at)
{
    ARRAY_EACH (peer, robot->orders.peers)
        if (peer_distance(peer, at) < robot_shape(robot)->circumscribed + 0.15)
            return true;
    return false;
}

/* It will not cross just in front of someone who is walking. */
static void stamp_people(const Robot *robot, Workspace *work)
{
    Shape disc = shape_disc(PERSON_RADIUS + 0.03);
    ARRAY_EACH (figure, robot->obstacles.figures.all) {
        double lead =
            lesser(vec_length(figure->velocity), greater(figure_gap(robot, figure) - 0.6, 0));
        for (int i = 0; i <= floor_int(lead / 0.5); i++) {
            Vec at = vec_add(figure->at, vec_scale(vec_unit(figure->velocity), 0.5 * i));
            stamp_peer(&(Peer){.shape = &disc, .frame = {at, {1, 0}}}, work);
        }
    }
}

static double spot_cost(const Robot *robot, Vec at, double travel_cost, double best)
{
    double wanted = robot_shape(robot)->circumscribed + PERSON_RADIUS + BERTH;
    double shortfall = greater(wanted - distance_to_way(&robot->courtesy.way, at), 0);
    bool on_way = shortfall > BERTH - LEAST_BERTH;
    double cost = travel_cost + SHORTFALL_WEIGHT * shortfall + (on_way ? ON_WAY_COST : 0);
    bool too_near = (on_way && robot->courtesy.wide_berth) || wanted - shortfall < PERSON_RADIUS;
    return too_near || cost >= best || peer_is_there(robot, at) || blocks_passage(robot, at)
               ? INFINITY
               : cost;
}

/* With a blind side, it faces the way that they come by. */
static double watching_yaw(const Robot *robot, Vec at)
{
    const Polyline *way = &robot->courtesy.way;
    if (robot->scan.beams->full_circle || way->count == 0)
        return NAN;
    int before = greater_int(nearest_on_way(way, at) - 5, 0);
    return vec_angle(vec_sub(way->items[before], at));
}

bool refuge_from_person(Robot *robot, Workspace *work, const Figure *figure)
{
    foresee_way(robot, figure);
    prepare_costmap(robot, work, true);
    stamp_people(robot, work);
    ARRAY_EACH (peer, robot->orders.peers)
        if (peer->standing && robot->courtesy.wide_berth)
            stamp_peer(peer, work);
    if (!begin_flood(&work->plan, robot->pose.at))
        return false;
    double best = INFINITY;
    double keep_off = figure_stood(figure) > STAND_OFF_TICKS
                          ? robot_shape(robot)->circumscribed + PERSON_RADIUS + STAND_OFF_GAP
                          : 0;
    Vec at, spot = robot->pose.at;
    while (flood_on(robot, work, lesser(FARTHEST, best / TRAVEL_WEIGHT), &at)) {
        double travel = TRAVEL_WEIGHT * search_lower_bound(&work->plan.search);
        double cost =
            vec_distance(at, figure->at) < keep_off ? INFINITY : spot_cost(robot, at, travel, best);
        bool deeper = vec_distance(at, figure->at) > vec_distance(spot, figure->at);
        if (cost < best || (best == INFINITY && deeper && !peer_is_there(robot, at)))
            spot = at;
        best = lesser(best, cost);
    }
    robot->courtesy.spot = (Pose){spot, watching_yaw(robot, spot)};
    return best < INFINITY || vec_distance(spot, robot->pose.at) > LEAST_RETREAT;
}

static bool find_nearest(Robot *robot, Workspace *work,
                         bool (*is_unfit)(const Robot *robot, Vec at))
{
    prepare_costmap(robot, work, true);
    robot->courtesy.way.count = 0;
    robot->courtesy.spot.yaw = NAN;
    Vec *at = &robot->courtesy.spot.at;
    if (!begin_flood(&work->plan, robot->pose.at))
        return false;
    while (flood_on(robot, work, INFINITY, at))
        if (!is_unfit(robot, *at) && !peer_is_there(robot, *at))
            return true;
    return false;
}

static bool is_near_keep_out(const Robot *robot, Vec at)
{
    return field_distance(robot->map.keep_out, at) < robot_shape(robot)->circumscribed + 0.15;
}

bool refuge_from_zone(Robot *robot, Workspace *work)
{
    return find_nearest(robot, work, is_near_keep_out);
}

bool refuge_from_passage(Robot *robot, Workspace *work)
{
    return blocks_passage(robot, robot->pose.at) && find_nearest(robot, work, blocks_passage);
}
