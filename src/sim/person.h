/* A person: what the scenario says of them, and where they are on their way. */
#pragma once

#include "base/random.h"
#include "plan/polyline.h"
#include "robot/event.h"
#include "robot/people/figures.h"

typedef struct PersonSpec {
    const char *name;
    Polyline route; /* they start at its first point */
    double speed;
    bool loop, attentive;
} PersonSpec;

/* Points at most 0.1 m apart. */
typedef struct Footpath {
    Polyline points;
    int next; /* the point to reach next; all are behind once it is their count */
} Footpath;

typedef struct Person {
    const PersonSpec *spec;
    int body;
    Random random;
    Vec at;
    Vec velocity; /* over the last tick, until this tick's is chosen */

    int waypoint;   /* the one that they are making for */
    bool arrived;   /* at the end of a route that does not loop */
    Polyline *legs; /* the path to each waypoint from the one before, once planned */
    Footpath way;
    int resting_until; /* the tick, after finding no way */
    int stuck_ticks;   /* since they last got anywhere */
    int furthest;      /* the `next` at which that was */
    int still_ticks;
    int64_t seniority; /* the lower goes first */

    int gives_way_to;      /* a body, or NOBODY */
    Vec stood_at;          /* when they began to */
    int leaders_waypoints; /* how many that person had reached then */
    Footpath aside;

    bool stepping_back; /* out of a door's swing */
    bool startled;
    int waypoints_reached, waiting_ticks, startles;
} Person;

static inline bool person_gives_way(const Person *person)
{
    return person->gives_way_to != NOBODY;
}

/* The path that they are walking now. */
static inline const Footpath *person_path(const Person *person)
{
    return person_gives_way(person) ? &person->aside : &person->way;
}

static inline bool footpath_ended(const Footpath *path)
{
    return path->next >= path->points.count;
}

static inline Event person_event(const Person *person, const char *kind)
{
    return (Event){
        .kind = kind, .person = person->spec->name, .has_place = true, .place = person->at};
}

/* Where they mean to be after walking so many metres more. */
Vec person_ahead(const Person *person, double metres);

/* WALKING, WAITING, GIVING_WAY or ARRIVED. */
const char *person_state_name(const Person *person);
