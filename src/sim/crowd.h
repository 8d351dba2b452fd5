/* The people of a run. They choose their steps one after another, once the robots have their
 * commands. */
#pragma once

#include "sim/sim.h"

/* A body near a person. Robots and people count as discs, swept over the ground that they need. */
typedef struct Neighbour {
    int body;
    BodyKind kind;
    const Shape *shape; /* NULL for such a disc */
    Frame frame;
    Vec velocity;
    Vec stop;      /* where the sweep ends */
    double radius; /* of the disc, or to add to the shape */
    double gap;    /* from the person, now */
} Neighbour;

typedef ARRAY(Neighbour) Neighbours;

typedef struct Crowd {
    Sim *sim;
    Person *people;
    int count;
    Shape shape;
    const DistanceField *walls, *known; /* `known` blocks unknown cells too */

    Neighbour *robots; /* as they are this tick */
    double longest_sweep;
    Neighbours near; /* of the person who is choosing */
    IntArray found;
    PlanScratch plan;
    Outline outline;
    Polyline avoided; /* the ways that someone must stand clear of */
} Crowd;

/* Puts the scenario's people into the world. NULL when it has none. */
Crowd *crowd_new(Sim *sim);

/* These three take NULL. */
void crowd_free(Crowd *crowd);
void crowd_walk(Crowd *crowd);
bool crowd_is_walking(const Crowd *crowd);

/* The space between a neighbour and a person who stood at a point. */
double neighbour_gap(const Neighbour *neighbour, Vec point);

/* The least that a person leaves. */
static inline double neighbour_berth(const Neighbour *neighbour)
{
    return neighbour->kind == BODY_ROBOT || neighbour->kind == BODY_PAYLOAD ? 0.1 : 0.03;
}

/* NULL for a body of another kind. */
static inline Person *crowd_person(const Crowd *crowd, int body)
{
    int number = body - crowd->sim->first_body[BODY_PERSON];
    return number >= 0 && number < crowd->count ? &crowd->people[number] : NULL;
}

static inline int sim_person_count(const Sim *sim)
{
    return sim->crowd ? sim->crowd->count : 0;
}
