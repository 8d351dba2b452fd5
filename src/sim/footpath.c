#include "sim/footpath.h"

#include "plan/sight.h"
#include "plan/smooth.h"
#include "robot/robot_costmap.h"
#include "sim/gait.h"

#define GOAL_SLACK 1.0
#define ON_LEG 0.25
#define ROBOT_BERTH 0.05 /* with the outline's stand-off and the padding, more than they keep */
#define FARTHEST_ASIDE 80.0
#define WORTHWHILE 0.04
enum { REJOIN_POINTS = 8, DETOUR_POINTS = 35, BEYOND_POINTS = 10 };

static const Inflation inflation = {.padding = 0.03, .reach = 0.35, .scaling = 8, .weight = 2};

static void stamp_shape(Crowd *crowd, const Shape *shape, Frame frame)
{
    peer_outline(&(Peer){.shape = shape, .frame = frame}, &crowd->outline);
    ARRAY_EACH (point, crowd->outline)
        costmap_stamp(&crowd->plan.costmap, *point);
}

static void stamp_body(Crowd *crowd, int body)
{
    const Body *stamped = &crowd->sim->scene.bodies.items[body];
    BodyKind kind = sim_body_kind(crowd->sim, body);
    if (kind == BODY_PAYLOAD) {
        for (int i = 0; i < 4; i++) {
            Vec shift = vec_scale(vec_heading((i + 0.5) * PI / 2), 1.5 * ROBOT_BERTH);
            stamp_shape(crowd, stamped->shape,
                        (Frame){frame_to_world(stamped->frame, shift), stamped->frame.axis});
        }
        return;
    }
    if (kind != BODY_ROBOT) {
        stamp_shape(crowd, stamped->shape, stamped->frame);
        return;
    }
    Shape disc = shape_disc(stamped->shape->circumscribed + ROBOT_BERTH);
    stamp_shape(crowd, &disc, stamped->frame);
}

/* With the obstacles within `reach`. Someone on unknown ground heeds only real walls. */
static void lay_costmap(Crowd *crowd, Vec from, Vec to, double reach)
{
    const Sim *sim = crowd->sim;
    bool known = lesser(field_distance(crowd->known, from), field_distance(crowd->known, to)) > 0;
    costmap_reset(&crowd->plan.costmap, known ? crowd->known : crowd->walls, PERSON_RADIUS,
                  &inflation);
    for (int i = sim->first_body[BODY_LIFT]; i < sim->scene.bodies.count; i++) {
        const Body *body = &sim->scene.bodies.items[i];
        if (body->shape &&
            vec_distance(body->frame.origin, from) < reach + body->shape->circumscribed)
            stamp_body(crowd, i);
    }
}

/* Into crowd->plan.path: straight, where nothing is in the way. */
static bool plan_between(Crowd *crowd, Vec from, Vec to, double limit)
{
    PlanScratch *plan = &crowd->plan;
    if (sight_cost(&plan->costmap, from, to) == INFINITY) {
        GlobalRequest request = {.planner = GLOBAL_ASTAR,
                                 .start = {from, NAN},
                                 .goal = {to, NAN},
                                 .goal_slack = GOAL_SLACK,
                                 .cost_limit = limit};
        return plan_smooth(&request, plan) == PLAN_FOUND;
    }
    plan->path.count = 0;
    ARRAY_PUSH(plan->path, from);
    ARRAY_PUSH(plan->path, to);
    even_out_path(&plan->path, &plan->spare);
    return true;
}

static void copy_points(Polyline *copy, const Polyline *line, int first)
{
    for (int i = first; i < line->count; i++)
        ARRAY_PUSH(*copy, line->items[i]);
}

static void adopt(Crowd *crowd, Person *person, Footpath *path)
{
    polyline_swap(&path->points, &crowd->plan.path);
    person->furthest = path->next = 1;
}

bool footpath_plan_leg(Crowd *crowd, Person *person)
{
    Polyline *leg = &person->legs[person->waypoint], *path = &crowd->plan.path;
    const Polyline *route = &person->spec->route;
    Vec to = route->items[person->waypoint];
    Vec last = route->items[(person->waypoint + route->count - 1) % route->count];
    if (leg->count > 0 && vec_distance(leg->items[0], person->at) < ON_LEG) {
        path->count = 0;
        copy_points(path, leg, 0);
    } else {
        lay_costmap(crowd, person->at, to, INFINITY);
        if (!plan_between(crowd, person->at, to, INFINITY))
            return false;
        if (leg->count == 0 && vec_distance(last, person->at) < GOAL_SLACK)
            copy_points(leg, path, 0);
    }
    adopt(crowd, person, &person->way);
    return true;
}

static bool splice(Crowd *crowd, Person *person, int point, double limit)
{
    const Polyline *points = &person->way.points;
    if (!plan_between(crowd, person->at, points->items[point], limit))
        return false;
    copy_points(&crowd->plan.path, points, point + 1);
    adopt(crowd, person, &person->way);
    return true;
}

bool footpath_rejoin(Crowd *crowd, Person *person)
{
    const Footpath *way = &person->way;
    int point = lesser_int(way->next + REJOIN_POINTS, way->points.count - 1);
    lay_costmap(crowd, person->at, way->points.items[point], INFINITY);
    return splice(crowd, person, point, INFINITY);
}

bool footpath_detour(Crowd *crowd, Person *person, double extra)
{
    const Footpath *way = &person->way;
    const Costmap *costmap = &crowd->plan.costmap;
    int last = way->points.count - 1;
    int point = extra < INFINITY ? lesser_int(way->next + DETOUR_POINTS, last) : last;
    lay_costmap(crowd, person->at, way->points.items[point], 2 * extra + DETOUR_POINTS * 0.1);
    ARRAY_EACH (other, crowd->near)
        if (other->kind != BODY_OBSTACLE && neighbour_stands(other))
            stamp_body(crowd, other->body);
    while (point < last && !sight_fits(costmap, way->points.items[point]))
        point = lesser_int(point + BEYOND_POINTS, last);
    const Neighbour *met = gait_meeting(crowd, person).other;
    if (!sight_fits(costmap, way->points.items[point]) && !(met && met->kind == BODY_OBSTACLE))
        return false;
    return splice(crowd, person, point, 0.15 * (point - way->next) + extra);
}

/* The distance to the nearest avoided point, unless one is nearer than `least`. `hint` is the last
 * that was, which is likely to be again. */
static double room_at(const Polyline *avoided, Vec at, double least, int *hint)
{
    double nearest = INFINITY;
    for (int turn = 0, i = *hint; turn < avoided->count; turn++, i = (i + 1) % avoided->count) {
        nearest = lesser(nearest, vec_distance_squared(avoided->items[i], at));
        if (nearest < square(least)) {
            *hint = i;
            break;
        }
    }
    return sqrt(nearest);
}

/* No one stands there, or is on their way to. */
static bool is_vacant(const Crowd *crowd, const Person *person, Vec at)
{
    for (const Person *other = crowd->people; other < crowd->people + crowd->count; other++) {
        const Polyline *aside = &other->aside.points;
        Vec taken = person_gives_way(other) ? aside->items[aside->count - 1] : other->at;
        if (other != person && vec_distance_squared(taken, at) < square(2 * PERSON_RADIUS + 0.1))
            return false;
    }
    return true;
}

/* With a bar through it, since others may be following. */
static void stamp_barrier(Crowd *crowd, const Person *person, int body)
{
    Vec centre = crowd->sim->scene.bodies.items[body].frame.origin;
    Vec across = vec_left(vec_unit(vec_sub(person->at, centre)));
    const Person *walker = crowd_person(crowd, body);
    if (walker && !footpath_ended(person_path(walker)))
        across = vec_left(vec_unit(vec_sub(person_ahead(walker, 1), centre)));
    stamp_body(crowd, body);
    for (int side = -1; side <= 1; side += 2)
        costmap_stamp(&crowd->plan.costmap,
                      vec_add(centre, vec_scale(across, side * 2 * PERSON_RADIUS)));
}

static int find_place_aside(Crowd *crowd, const Person *person, double apart)
{
    const Costmap *costmap = &crowd->plan.costmap;
    GridSearch *search = &crowd->plan.search;
    int best = NO_NODE, hint = 0;
    if (!begin_flood(&crowd->plan, person->at))
        return NO_NODE;
    double most =
        person->arrived ? room_at(&crowd->avoided, person->at, 0, &hint) : apart - WORTHWHILE;
    while (most < apart || best == NO_NODE) {
        int node = search_next(search);
        if (node == NO_NODE || search_lower_bound(search) > FARTHEST_ASIDE)
            break;
        Vec at = field_node_position(costmap->field, node);
        double least = lesser(most + WORTHWHILE, apart);
        double room = costmap_cost(costmap, node) > COST_INFLATED
                          ? 0
                          : room_at(&crowd->avoided, at, least, &hint);
        if (room >= least && is_vacant(crowd, person, at)) {
            most = room;
            best = node;
        }
    }
    return best;
}

bool footpath_step_aside(Crowd *crowd, Person *person, int pusher, int leader, double apart)
{
    PlanScratch *plan = &crowd->plan;
    lay_costmap(crowd, person->at, person->at, FARTHEST_ASIDE);
    stamp_barrier(crowd, person, pusher);
    if (leader != pusher)
        stamp_barrier(crowd, person, leader);
    ARRAY_EACH (other, crowd->near)
        if (other->kind != BODY_OBSTACLE && other->kind != BODY_PERSON && neighbour_stands(other))
            stamp_body(crowd, other->body);
    int node = find_place_aside(crowd, person, apart);
    if (node == NO_NODE)
        return false;
    search_trace(&plan->search, node, &plan->path);
    ARRAY_PUSH(plan->path, field_node_position(plan->costmap.field, node));
    plan->path.items[0] = person->at;
    smooth_path(&plan->costmap, &plan->path, &plan->spare);
    adopt(crowd, person, &person->aside);
    return true;
}
