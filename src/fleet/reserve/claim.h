/* The floor that one robot has yet to cross: a line of points, in legs that it drives one by one.
 * A robot that stands has a claim of one point. */
#pragma once

#include "robot/robot.h"

#define CLAIM_MARGIN 0.18 /* kept between two robots' circumscribed circles */
#define OFF_CLAIM 0.11    /* a robot that stands further from its claim has left it */

enum { CHUNK_POINTS = 16 };

typedef struct ClaimPoint {
    Vec at;
    Vec direction;  /* nil in a claim of one point */
    double room;    /* to the nearest wall */
    double along;   /* metres from the first point */
    double seconds; /* from the point before */
    double free;    /* when it would get here with the floor to itself */
    double due;     /* and when it will, waiting for those that go first */
    bool stops;     /* a leg ends here */
} ClaimPoint;

/* The points for which a robot takes one of the places in a zone of limited capacity. */
typedef struct Visit {
    int zone, place;
    int from, to;
} Visit;

/* The points for which a robot needs the swing of a door to itself. */
typedef struct DoorUse {
    const Door *door;
    Disc room;
    int from, to;
    int side; /* that it comes from */
} DoorUse;

typedef enum Custody {
    LEG_FINISHED, /* the robot stands at `leg_end` */
    LEG_DRAFTED,  /* the fleet drew the leg, and the robot has yet to be given it */
    LEG_DRIVEN,
} Custody;

typedef struct Claim {
    ARRAY(ClaimPoint) points;
    ARRAY(Box) chunks; /* round each CHUNK_POINTS points */
    Box bounds;
    ARRAY(Visit) visits;
    ARRAY(DoorUse) door_uses;
    double radius;
    int at, leg_end;
    Custody custody;
    bool at_door;    /* its robot is working a door, and may be anywhere in the swing */
    bool compelled;  /* it must take its way aside, whatever route of its own it has */
    bool from_rest;  /* the leg starts where the robot will stop, so it gets it only then */
    bool own;        /* the leg in hand is the robot's errand; all others take it aside */
    int plan;        /* the navigator's `planned_at` for that leg */
    int aside_for;   /* the robot that it makes way for */
    int swerves_for; /* the higher robot that its leg was last bent for */
    struct SpareClaims *spares;
} Claim;

/* Claims that have been let go, kept with their arrays for the next. Zeroed is ready. */
typedef struct SpareClaims {
    ARRAY(Claim *) all;
} SpareClaims;

void spare_claims_free(SpareClaims *spares);

Claim *claim_standing(SpareClaims *spares, const Robot *robot, Vec at);

/* What is left of the route in the robot's navigator. */
Claim *claim_of_route(SpareClaims *spares, const Robot *robot, Stock *stock);

/* What is left of a claim, with `leg` in place of the leg in hand unless it is NULL, and then one
 * more leg unless `extra` is NULL. */
Claim *claim_revised(const Claim *claim, const Robot *robot, const Polyline *leg,
                     const Polyline *extra);

void claim_free(Claim *claim);

/* Moves `at` on to the point nearest the robot. */
void claim_track(Claim *claim, Vec position);

void claim_begin_next_leg(Claim *claim);

/* What is left of the leg in hand. */
void claim_trace_leg(const Claim *claim, Polyline *path);

/* The first point at least `distance` past `at`, within the leg in hand. */
int claim_index_ahead(const Claim *claim, double distance);

/* Whether a robot of `radius` at a point would be in a swing that the claim has yet to use. */
bool claim_needs_swing_at(const Claim *claim, Vec at, double radius);

static inline int claim_last(const Claim *claim)
{
    return claim->points.count - 1;
}

static inline Vec claim_point(const Claim *claim, int index)
{
    return claim->points.items[index].at;
}

static inline Vec claim_direction(const Claim *claim, int index)
{
    return claim->points.items[index].direction;
}

static inline double claim_distance_to(const Claim *claim, int index)
{
    return claim->points.items[index].along - claim->points.items[claim->at].along;
}

static inline double claims_apart(const Claim *a, const Claim *b)
{
    return a->radius + b->radius + CLAIM_MARGIN;
}
