/* How long a robot would take between two points, along the floor that it fits through and by the
 * doors and lifts that it can use. Nothing is worked out until it is asked for. Robots that are
 * alike share their fields, and the fields used least lately make room for new ones. */
#pragma once

#include "plan/travel_field.h"
#include "robot/robot.h"

/* Both are INFINITY where there is no way. */
typedef struct Way {
    double metres, seconds;
} Way;

/* What there is to know of the building. All of it must outlive the Travel. */
typedef struct Building {
    const DistanceField *const *fields; /* by robot: what it keeps out of */
    const Zones *zones;
    const DoorSpec *doors;
    int door_count;
    const Portage *portages;
    int portage_count;
    const double *portage_seconds; /* a row for each robot; INFINITY for one that it cannot use */
    const Vec *chargers;
    int charger_count;
} Building;

typedef struct GoalField {
    struct TravelClass *owner; /* NULL once it is out of date */
    Vec goal;
    int64_t used;
    ARRAY(Togo) togo;
} GoalField;

typedef struct Travel {
    Building building;
    const Robot *robots;
    ARRAY(FloorGraph *) graphs;
    ARRAY(struct TravelClass *) classes;
    struct TravelClass **class_of; /* by robot; NULL until it is needed */
    ARRAY(GoalField) fields;
    size_t field_bytes;
    int latest; /* the field that was used last */
    GoalField survey;
    int64_t uses, fills;
    Heap heap;
    IntArray stack;
} Travel;

Travel travel_new(Building building, const Robot *robots, int robot_count);
void travel_free(Travel *travel);

/* Takes note of doors that have been locked, unlocked, propped open or shut. */
void travel_review_doors(Travel *travel);

/* Needs no field, so it is cheap for any two points. */
bool travel_connects(Travel *travel, int robot, Vec from, Vec to);

Way travel_way(Travel *travel, int robot, Vec from, Vec goal);
Way travel_to_charger(Travel *travel, int robot, Vec from);

/* For ways from one passing point to many: keeps only the latest point's field. */
Way travel_survey(Travel *travel, int robot, Vec from, Vec to);
