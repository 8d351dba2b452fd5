/* What a `carry` task asks for, the numbers that teams work to, and what came of it. */
#pragma once

#include "base/geometry.h"

enum { FEWEST_CARRIERS = 2, MOST_CARRIERS = 4 };

#define REASON_LINK_LOST "link_lost"
#define REASON_TIMEOUT "timeout"
#define REASON_NO_ROOM "no_room"
#define REASON_CARRIERS_APART "carriers_apart"
#define REASON_CARRIERS_BUSY "carriers_busy"
#define REASON_PLACE_TAKEN "place_taken"

#define BED_SIZE ((Vec){2.1, 0.95})
#define SMALLEST_LOAD 0.1
#define LARGEST_LOAD 20.0

#define LONGEST_DELAY 1.0
#define LONGEST_POSE_LIFE 10.0

typedef struct LinkSettings {
    double delay, loss;
    double pose_noise, yaw_noise;
    double command_life, pose_life, timeout;
} LinkSettings;

typedef struct CarrySettings {
    double speed, turn_rate;
    double press_after;
    double timeout;
    int retries;
    double give;
    double handover;
    LinkSettings link;
} CarrySettings;

#define DEFAULT_CARRY_SETTINGS                                                         \
    {                                                                                  \
        .speed = 0.5, .turn_rate = 0.3, .press_after = 2, .timeout = 60, .retries = 1, \
        .give = 0.008, .handover = 30,                                                 \
        .link = {.delay = 0.1, .command_life = 6, .pose_life = 1, .timeout = 7},       \
    }

/* In radians. A speed of zero stands for the scenario's. */
typedef struct Waypoint {
    Pose pose;
    Pose tolerance; /* along the map's axes */
    double speed, turn_rate;
} Waypoint;

/* One block of memory. */
typedef struct CarrySpec {
    const char *name;
    Vec size;
    double mass;
    int carrier_count;
    int carriers[MOST_CARRIERS];
    bool named;   /* otherwise the dispatcher picks the carriers */
    bool fetched; /* the load stands at the task's `goal`; otherwise it is where its carriers are */
    bool planned; /* the one waypoint is a destination, and the team finds its own way there */
    int waypoint_count;
    Waypoint waypoints[];
} CarrySpec;

typedef struct CarryRecord {
    int carrier_count; /* zero until it has a team */
    int carriers[MOST_CARRIERS];
    Pose pose;            /* the load's, as it truly is */
    double strain, force; /* the most at any mount, so far */
    double spread;        /* the most that the distance between two carriers has changed */
    int reached;          /* waypoints */
    int retries, halts;
} CarryRecord;
