#include "sim/manners.h"

#include "sim/footpath.h"
#include "sim/gait.h"
#include "sim/right_of_way.h"

#define SHORT_DETOUR 5.0
#define OFF_PATH 1.5
#define HEEDLESS_SENIORITY (INT64_C(1) << 60)
enum {
    PROGRESS_POINTS = 3,
    TAKEN_TICKS = 50,        /* before a waypoint that is taken counts as reached */
    LONG_DETOUR_TICKS = 200, /* between looks for another way altogether */
    REST_TICKS = 100,
};

static void tell_waypoint(const Crowd *crowd, const Person *person, const char *kind)
{
    Event event = person_event(person, kind);
    event.measure = "waypoint";
    event.value = person->waypoint;
    ARRAY_PUSH(crowd->sim->events, event);
}

static void set_out(Crowd *crowd, Person *person)
{
    const PersonSpec *spec = person->spec;
    person->way.next = person->way.points.count = person->stuck_ticks = 0;
    if (person->waypoint + 1 == spec->route.count && !spec->loop) {
        person->arrived = true;
        ARRAY_PUSH(crowd->sim->events, person_event(person, "person_arrived"));
        return;
    }
    person->waypoint = (person->waypoint + 1) % spec->route.count;
    person->seniority = ((int64_t)crowd->sim->tick << 30) + ((int64_t)person->body << 12) -
                        (spec->attentive ? 0 : HEEDLESS_SENIORITY);
    if (!footpath_plan_leg(crowd, person)) {
        tell_waypoint(crowd, person, "person_no_path");
        person->resting_until = crowd->sim->tick + REST_TICKS;
    }
}

static void reach_waypoint(Crowd *crowd, Person *person)
{
    if (person->way.points.count > 0) {
        person->waypoints_reached++;
        tell_waypoint(crowd, person, "person_waypoint");
    }
    set_out(crowd, person);
}

/* Whether they are as near to the waypoint as they will get, and have waited long enough. */
static bool waypoint_is_taken(const Crowd *crowd, const Person *person, const Neighbour *other)
{
    const Footpath *way = &person->way;
    const Person *standing = crowd_person(crowd, other->body);
    bool covered =
        neighbour_gap(other, way->points.items[way->points.count - 1]) < neighbour_berth(other);
    bool near = (way->points.count - way->next) * 0.1 < NEAR_WAYPOINT;
    if (standing)
        return near && (covered || standing->arrived) && person->stuck_ticks >= 2 * REVIEW_TICKS;
    if (other->kind == BODY_DOOR || !(covered || near))
        return false;
    if (!person->spec->attentive && other->kind != BODY_OBSTACLE)
        return person->stuck_ticks >= LONGEST_WAIT_TICKS;
    return person->stuck_ticks >= (covered ? TAKEN_TICKS : 3 * TAKEN_TICKS);
}

/* A team with a load does not withdraw, so even the inattentive go round it in the end. */
static bool may_go_round(const Crowd *crowd, const Person *person, const Neighbour *other)
{
    if (person->spec->attentive || !other)
        return true;
    bool noticed = other->kind == BODY_PERSON;
    ARRAY_EACH (near, crowd->near)
        noticed |= near->kind == BODY_PAYLOAD && near->gap < other->gap + 1;
    return noticed ? person->stuck_ticks >= HEEDLESS_TICKS : other->kind != BODY_ROBOT;
}

/* The longer they have been stuck, the less often they look. */
static bool go_round(Crowd *crowd, Person *person, const Neighbour *other)
{
    int reviews = person->stuck_ticks / REVIEW_TICKS;
    if (person_gives_way(person) || !may_go_round(crowd, person, other))
        return false;
    if (reviews % (LONG_DETOUR_TICKS / REVIEW_TICKS) == 0)
        return footpath_detour(crowd, person, INFINITY);
    return reviews % 2 == 1 && (reviews < 8 || reviews % 5 == 0) &&
           footpath_detour(crowd, person, SHORT_DETOUR);
}

static const Neighbour *blocker_of(const Crowd *crowd, const Person *person)
{
    const Neighbour *met = gait_meeting(crowd, person).other;
    if (met && met->gap < 1)
        return met;
    Vec ahead = vec_sub(person_ahead(person, 0.5), person->at);
    ARRAY_EACH (other, crowd->near)
        if (neighbour_hems(other, person, ahead))
            return other;
    return met;
}

static void get_unstuck(Crowd *crowd, Person *person)
{
    const Neighbour *other = blocker_of(crowd, person);
    if (other && !person_gives_way(person) && waypoint_is_taken(crowd, person, other)) {
        reach_waypoint(crowd, person);
        return;
    }
    if (go_round(crowd, person, other) || !other)
        return;
    Person *walker = crowd_person(crowd, other->body);
    if (walker && walker->arrived && person->stuck_ticks > LONGEST_WAIT_TICKS &&
        !person_gives_way(person)) {
        tell_waypoint(crowd, person, "person_no_path");
        set_out(crowd, person);
    } else if (!should_let_out(crowd, person, other) ||
               !stand_aside_for(crowd, person, other->body)) {
        settle_with_all(crowd, person, other);
    }
}

/* Obstacles may have been put down since the path was planned, and a person may be jostled off it.
 */
static void mend_path(Crowd *crowd, Person *person)
{
    const Footpath *way = &person->way;
    const Neighbour *met = gait_meeting(crowd, person).other;
    if (met && met->kind == BODY_OBSTACLE && person->stuck_ticks < REVIEW_TICKS)
        (void)footpath_detour(crowd, person, SHORT_DETOUR);
    else if (vec_distance(way->points.items[way->next], person->at) > OFF_PATH ||
             !field_line_clear(crowd->walls, person->at, way->points.items[way->next], 0.1))
        (void)footpath_rejoin(crowd, person);
}

static void count_progress(Person *person)
{
    int next = person_path(person)->next;
    person->stuck_ticks++;
    if (next >= person->furthest + (person->spec->speed < 0.5 ? 1 : PROGRESS_POINTS)) {
        person->furthest = next;
        person->stuck_ticks = 0;
    }
}

void manners_review(Crowd *crowd, Person *person)
{
    bool due = (crowd->sim->tick + person->body) % REVIEW_TICKS == 0;
    count_progress(person);
    if (person_gives_way(person)) {
        bool there = footpath_ended(&person->aside);
        if (due && (leader_has_passed(crowd, person) ||
                    person->stuck_ticks > (there ? LONGEST_WAIT_TICKS : LONG_DETOUR_TICKS)))
            stop_giving_way(crowd, person);
    } else if (person->arrived) {
        if (due && person->spec->attentive)
            let_robots_by(crowd, person);
    } else if (footpath_ended(&person->way)) {
        if (crowd->sim->tick >= person->resting_until)
            reach_waypoint(crowd, person);
    } else if (due) {
        mend_path(crowd, person);
    }
    double slowest =
        person_gives_way(person) ? 3 : greater(REVIEW_TICKS, 0.15 / (person->spec->speed * TICK));
    if (due && person->stuck_ticks >= slowest && !footpath_ended(person_path(person)))
        get_unstuck(crowd, person);
}
