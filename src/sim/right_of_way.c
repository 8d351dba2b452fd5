#include "sim/right_of_way.h"

#include "robot/navigator.h"
#include "sim/carrying.h"
#include "sim/footpath.h"
#include "sim/gait.h"

#define PASSING_ROOM 0.2

enum {
    AVOIDED_POINTS = 400,
    WAY_OUT_POINTS = 45,
    ROBOT_TICKS = 50, /* that an attentive person gives a robot to withdraw */
};

static bool has_no_route(const Crowd *crowd, int body)
{
    return body < crowd->sim->robot_count &&
           !navigator_has_route(&crowd->sim->robots[body].navigator);
}

/* A robot with no route is taken to want out past where the person stands. */
static void add_way_out(Crowd *crowd, int robot, Vec past)
{
    Vec from = sim_true_pose(crowd->sim, robot).at,
        stride = vec_scale(vec_unit(vec_sub(past, from)), 0.1);
    for (int i = 1; i <= WAY_OUT_POINTS; i++)
        ARRAY_PUSH(crowd->avoided, vec_add(from, vec_scale(stride, i)));
}

/* Adds what is ahead of a person or a robot to crowd->avoided. */
static void add_way_of(Crowd *crowd, int body)
{
    const Person *person = crowd_person(crowd, body);
    ARRAY_PUSH(crowd->avoided, crowd->sim->scene.bodies.items[body].frame.origin);
    if (person) {
        const Footpath *path = person_path(person);
        for (int i = path->next; i < lesser_int(path->points.count, path->next + AVOIDED_POINTS);
             i++)
            ARRAY_PUSH(crowd->avoided, path->points.items[i]);
        return;
    }
    const Navigator *navigator = &sim_driver_of(crowd->sim, body)->navigator;
    if (!navigator_has_route(navigator))
        return;
    const Route *route = &navigator->route;
    int first = route_index(route, navigator->along);
    for (int i = first; i < lesser_int(route->points.count, first + AVOIDED_POINTS); i++)
        ARRAY_PUSH(crowd->avoided, route->points.items[i].at);
}

static double room_for(const Crowd *crowd, int body)
{
    const Shape *shape = crowd->sim->scene.bodies.items[body].shape;
    bool is_load = body >= crowd->sim->first_body[BODY_PAYLOAD]; /* which goes lengthwise */
    return (is_load ? 1.3 * shape->inscribed : shape->circumscribed) + PERSON_RADIUS + PASSING_ROOM;
}

/* How near to a point the way ahead of a body comes. */
static double way_distance(Crowd *crowd, int body, Vec point)
{
    crowd->avoided.count = 0;
    add_way_of(crowd, body);
    double least = INFINITY;
    ARRAY_EACH (ahead, crowd->avoided)
        least = lesser(least, vec_distance_squared(*ahead, point));
    return sqrt(least);
}

/* The body whose right of way they have: their own, or that of the one they give way to. */
static int leader_of(const Person *person)
{
    return person_gives_way(person) ? person->gives_way_to : person->body;
}

bool stand_aside_for(Crowd *crowd, Person *person, int pusher)
{
    const Person *pushing = crowd_person(crowd, pusher);
    int leader = pushing ? leader_of(pushing) : pusher;
    crowd->avoided.count = 0;
    add_way_of(crowd, pusher);
    if (leader != pusher)
        add_way_of(crowd, leader);
    if (has_no_route(crowd, leader))
        add_way_out(crowd, leader, person->at);
    if (leader == person->body || !crowd->sim->scene.bodies.items[leader].shape ||
        !footpath_step_aside(crowd, person, pusher, leader, room_for(crowd, leader)))
        return false;
    const Person *leading = crowd_person(crowd, leader);
    if (person->gives_way_to != leader) {
        Event event = person_event(person, "person_gives_way");
        event.other = crowd->sim->body_names.items[leader];
        ARRAY_PUSH(crowd->sim->events, event);
        person->stood_at = person->at;
    }
    person->gives_way_to = leader;
    person->leaders_waypoints = leading ? leading->waypoints_reached : 0;
    person->stuck_ticks = 0;
    return true;
}

bool leader_has_passed(Crowd *crowd, const Person *person)
{
    int leader = person->gives_way_to;
    const Person *leading = crowd_person(crowd, leader);
    if (!crowd->sim->scene.bodies.items[leader].shape) /* a load that has been handed over */
        return true;
    if (leading && (leading->waypoints_reached != person->leaders_waypoints || leading->arrived ||
                    person_gives_way(leading)))
        return true;
    Vec at = crowd->sim->scene.bodies.items[leader].frame.origin;
    if (has_no_route(crowd, leader) && vec_distance(at, person->stood_at) < NEAR_WAYPOINT)
        return false;
    double distance = vec_distance(at, person->at);
    return way_distance(crowd, leader, person->stood_at) > room_for(crowd, leader) &&
           way_distance(crowd, leader, person->at) > distance - 0.05;
}

void stop_giving_way(Crowd *crowd, Person *person)
{
    person->gives_way_to = NOBODY;
    person->stuck_ticks = 0;
    if (!footpath_ended(&person->way) && !footpath_rejoin(crowd, person))
        person->furthest = person->way.next;
}

/* A robot's right is over everyone's, since people only yield to one that cannot withdraw. */
static int64_t seniority_of(const Crowd *crowd, const Person *person)
{
    const Person *leading = crowd_person(crowd, leader_of(person));
    return !leading ? INT64_MIN : leading->arrived ? INT64_MAX : leading->seniority;
}

static bool goes_first(const Crowd *crowd, const Person *person, const Person *other)
{
    if (leader_of(person) == leader_of(other))
        return person_gives_way(other) &&
               (footpath_ended(&other->aside) ||
                (other->stuck_ticks >= HEEDLESS_TICKS && person->stuck_ticks > other->stuck_ticks));
    int64_t own = seniority_of(crowd, person), theirs = seniority_of(crowd, other);
    return own != theirs ? own < theirs : leader_of(person) < leader_of(other);
}

/* If the other has nowhere to go, the two change roles. */
static void push(Crowd *crowd, Person *person, Person *other)
{
    if (stand_aside_for(crowd, other, person->body) || footpath_ended(&other->way))
        return;
    int64_t displaced = seniority_of(crowd, person);
    if (person_gives_way(other))
        stop_giving_way(crowd, other);
    if (stand_aside_for(crowd, person, other->body) && displaced > INT64_MIN)
        other->seniority = displaced - 1;
}

/* One who is merely ahead in the same queue is not pushed, but given the right to push. */
static void settle_with(Crowd *crowd, Person *person, Person *other)
{
    bool held = footpath_ended(person_path(other)) || other->stuck_ticks >= REVIEW_TICKS / 2;
    if (!held || !goes_first(crowd, person, other))
        return;
    Vec theirs = vec_unit(vec_sub(person_ahead(other, 1), other->at));
    int64_t seniority = seniority_of(crowd, person);
    if (vec_dot(theirs, vec_unit(vec_sub(other->at, person->at))) < 0.5)
        push(crowd, person, other);
    else if (leader_of(other) != leader_of(person) && person_gives_way(other))
        stop_giving_way(crowd, other);
    else if (!person_gives_way(other) && seniority > INT64_MIN)
        other->seniority = seniority - 1;
}

void settle_with_all(Crowd *crowd, Person *person, const Neighbour *blocker)
{
    int leader = leader_of(person);
    Vec ahead = vec_sub(person_ahead(person, 0.5), person->at);
    ARRAY_EACH (other, crowd->near) {
        Person *walker = crowd_person(crowd, other->body);
        if (walker && (neighbour_hems(other, person, ahead) || other == blocker) &&
            leader_of(person) == leader)
            settle_with(crowd, person, walker);
    }
}

static bool robot_wants_by(Crowd *crowd, const Person *person, const Neighbour *other)
{
    return (other->kind == BODY_ROBOT || other->kind == BODY_PAYLOAD) && neighbour_stands(other) &&
           !robot_is_fixed(sim_driver_of(crowd->sim, other->body)) &&
           way_distance(crowd, other->body, person->at) <
               lesser(room_for(crowd, other->body) - PASSING_ROOM / 2,
                      vec_distance(other->frame.origin, person->at) - 0.05);
}

static bool is_hemmed_in(const Crowd *crowd, int body, const Person *person)
{
    const Sim *sim = crowd->sim;
    Vec at =
        body < sim->robot_count ? sim_true_pose(sim, body).at : sim_driver_of(sim, body)->pose.at;
    for (const Person *other = crowd->people; other < crowd->people + crowd->count; other++)
        if (other->stuck_ticks >= ROBOT_TICKS && vec_distance(other->at, at) < NEAR_WAYPOINT &&
            vec_dot(vec_sub(other->at, at), vec_sub(person->at, at)) < 0)
            return true;
    return false;
}

/* Wanderers and loads never withdraw, and a robot cannot when people hem it in. Only for those do
 * the inattentive stand back, in the end, as otherwise no one would ever move again. */
bool should_let_out(Crowd *crowd, const Person *person, const Neighbour *other)
{
    if (other->kind != BODY_ROBOT && other->kind != BODY_PAYLOAD)
        return false;
    const Robot *robot = sim_driver_of(crowd->sim, other->body);
    Behaviour behaviour = robot->spec->behaviour;
    bool wants_by = behaviour == BEHAVIOUR_WANDER || robot_wants_by(crowd, person, other);
    bool long_held = person->stuck_ticks >= LONGEST_WAIT_TICKS;
    if (!person->spec->attentive)
        return long_held &&
               ((wants_by && (behaviour == BEHAVIOUR_WANDER || robot->cannot_make_way)) ||
                (behaviour == BEHAVIOUR_TASKS && !robot_is_fixed(robot) &&
                 is_hemmed_in(crowd, other->body, person)));
    if (wants_by)
        return person->stuck_ticks >= ROBOT_TICKS;
    return long_held && other->kind == BODY_ROBOT && behaviour == BEHAVIOUR_TASKS &&
           !robot_is_fixed(robot);
}

void let_robots_by(Crowd *crowd, Person *person)
{
    ARRAY_EACH (other, crowd->near)
        if (other->gap < 1.2 && robot_wants_by(crowd, person, other) &&
            stand_aside_for(crowd, person, other->body))
            return;
}
