/* A lift: its car, and the shaft and door that it has on each floor that it serves. */
#pragma once

#include "map/floors.h"

#define LIFT_DOOR_THICKNESS 0.06
#define LIFT_WALL_GAP 0.15 /* that a robot in the car keeps from its walls */
#define LIFT_DOOR_GAP 0.2  /* and from its door */

typedef struct Landing {
    int floor;
    Frame frame; /* in the world, at the middle of the car's front; x points out of the car */
    double door_middle, door_width; /* of the opening in the wall, along y */
} Landing;

typedef struct LiftSpec {
    const char *name;
    Pose pose; /* of the car's centre, in each floor's own coordinates */
    double depth, width;
    double cut_width; /* of a doorway that the map lacks; 0 to take the map's */
    int capacity;
    double door_time, travel_time;
    int start; /* the floor */
    ARRAY(Landing) landings;
    Shape door;
} LiftSpec;

typedef ARRAY(LiftSpec) LiftSpecs;

/* Places a landing, walls its shaft in where the map does not, and measures its doorway. */
bool landing_build(const LiftSpec *lift, Landing *landing, const Floors *floors, Grid *world,
                   OrdError *error);

/* NULL if it does not stop there. */
const Landing *lift_landing(const LiftSpec *lift, int floor);

/* Whether a robot gets through all its doors, and can turn round inside. */
bool lift_takes(const LiftSpec *lift, const Shape *shape);

/* From gate to gate with no queue: the car's coming, its doors, driving in, the ride, and out. */
double lift_expected_seconds(const LiftSpec *lift, int from_floor, int to_floor);

/* From a point to the car, door included; 0 inside. */
double car_distance(const LiftSpec *lift, const Landing *landing, Vec world);

/* Whether a disc reaches into the floor before the door, which those who go in and out need. */
bool landing_needs(const Landing *landing, Vec world, double radius);

/* Whether a disc reaches into any car. */
bool cars_hold(const LiftSpecs *lifts, Vec world, double radius);

/* Whether a disc is before any door, or its centre in any car. */
bool lifts_need(const LiftSpecs *lifts, Vec world, double radius);

void lifts_free(LiftSpecs *lifts);

/* Free floor just outside the door. */
Vec landing_gate(const Landing *landing);

static inline Frame landing_door(const Landing *landing)
{
    return (Frame){frame_to_world(landing->frame, (Vec){LIFT_DOOR_THICKNESS / 2, 0}),
                   landing->frame.axis};
}

static inline double lift_ride_seconds(const LiftSpec *lift, int from_floor, int to_floor)
{
    return lift->travel_time * abs(to_floor - from_floor);
}
