/* The people that a robot has picked out of its scans: arcs of returns that fit a person's disc. */
#pragma once

#include "lidar/lidar.h"
#include "plan/polyline.h"

#define PERSON_RADIUS 0.25

typedef struct Figure {
    int number;
    Vec at, velocity;
    Vec heading;       /* over its last few steps; zero until it has walked */
    Vec trail;         /* where those began */
    int seen;          /* the tick */
    Vec rest;          /* where it came to stand, or was a moment ago */
    int rest_tick;     /* and when */
    double rest_range; /* how far off it was then */
    bool in_plans;     /* it stands, and routes are planned round it */
    int declined;      /* how often it has been given way to, and stayed where it was */
    int ignored_until; /* the tick */
} Figure;

/* Zeroed is empty. */
typedef struct Figures {
    ARRAY(Figure) all;
    int numbered;
} Figures;

/* `hits` are the scan's returns that nothing else explains, in the order of its beams. */
void figures_observe(Figures *figures, const Polyline *hits, const Scan *scan, Vec lidar, int tick);

/* NULL once it is forgotten. */
Figure *figures_find(const Figures *figures, int number);

/* For how many ticks it has been seen to stand. */
static inline int figure_stood(const Figure *figure)
{
    return figure->seen - figure->rest_tick;
}

static inline bool figure_walks(const Figure *figure)
{
    return vec_length(figure->velocity) > 0.2;
}
