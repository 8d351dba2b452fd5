/* Everything a scenario says about one robot. Fixed during a run. */
#pragma once

#include "arm/rig.h"
#include "lidar/beams.h"
#include "localise/settings.h"
#include "plan/global_planner.h"
#include "plan/local_planner.h"
#include "robot/battery.h"

typedef enum Behaviour {
    BEHAVIOUR_TASKS,
    BEHAVIOUR_WANDER,
    BEHAVIOUR_EXTERNAL,
    BEHAVIOUR_EXPLORE, /* only while it is read: it becomes BEHAVIOUR_TASKS with `explores` */
} Behaviour;

typedef struct NavigationSettings {
    Inflation inflation;
    double window; /* the side of the local costmap */
    int recovery_rounds;
    double patience; /* seconds that it stays stuck among robots before its task fails */
} NavigationSettings;

typedef struct WanderSettings {
    double max_speed, max_turn, ramp;
    double side_distance, front_distance;
    int blocked_ticks;
    double side_way_distance, side_way_chance;
    int turn_ticks, ignore_ticks;
} WanderSettings;

typedef struct Tolerance {
    double distance, yaw;
} Tolerance;

enum { NO_MAP = -1, WORLD_MAP = 0 };

typedef struct RobotSpec {
    const char *name;
    Pose start;
    Behaviour behaviour;
    bool explores;
    Vehicle vehicle;
    double mass;
    bool lifter;
    double payload; /* the most that it delivers at once, in kg */
    BatterySpec battery;
    LidarSpec lidar;
    LocalisationSpec localisation;
    const Rig *rig; /* NULL without arms */
    bool shuts_doors;
    int known_map; /* among the scenario's maps, or NO_MAP */
    bool allow_unknown;
    GlobalPlannerKind global_planner;
    GlobalSettings global;
    LocalSettings local;
    Tolerance tolerance;
    NavigationSettings navigation;
    WanderSettings wander;
} RobotSpec;

/* What a robot starts out knowing of the floor. Robots that know the same share the fields. */
typedef struct KnownMap {
    const DistanceField *walls;
    const DistanceField *keep_out; /* walls, and unknown space unless it may go there */
} KnownMap;
