/* All that a run starts from, checked and with every name resolved. */
#pragma once

#include "fleet/carrying/carry_job.h"
#include "fleet/dispatch/dispatch_spec.h"
#include "fleet/task_board.h"
#include "fleet/traffic.h"
#include "map/door.h"
#include "map/lift.h"
#include "sim/demand.h"
#include "sim/person.h"

typedef struct Station {
    const char *name;
    Pose pose;
} Station;

typedef struct Obstacle {
    const char *name;
    Shape shape;
    Vec centre;
    bool at_start; /* otherwise a command adds it */
} Obstacle;

typedef enum CommandKind {
    COMMAND_ADD_TASK,
    COMMAND_CANCEL,
    COMMAND_PAUSE,
    COMMAND_RESUME,
    COMMAND_SET_PRIORITY,
    COMMAND_ADD_OBSTACLE,
    COMMAND_REMOVE_OBSTACLE,
    COMMAND_DRIVE,
    COMMAND_START,
    COMMAND_SET_GLOBAL_PLANNER,
    COMMAND_SET_LOCAL_PLANNER,
    COMMAND_STALL,
    COMMAND_DROP_LINK,
    COMMAND_LOCK,
    COMMAND_UNLOCK,
    COMMAND_MOVE_BY_HAND,
    COMMAND_ALARM,
} CommandKind;

extern const char *const command_names[];

/* The one way that anything outside changes a run. */
typedef struct Command {
    double at;
    int sequence; /* its place in the file, which orders the commands of one tick */
    CommandKind kind;
    bool live;  /* it was given while the run went on */
    int target; /* a task, an obstacle, a door or a robot, by its number */
    int priority;
    int planner;
    Twist twist;
    Pose pose;
    double seconds;
} Command;

typedef struct Scenario {
    int seed;
    double duration, step;
    TrafficKind traffic;
    RuleSettings rules;
    CarrySettings carrying;
    DispatchSettings dispatch;
    Demand demand; /* its trips are among the tasks */
    Berths berths;
    ARRAY(char *) names; /* those that are not in the file */
    ARRAY(Grid) maps;    /* the world's first, then any that robots know in its place */
    Floors floors;
    LiftSpecs lifts;
    ARRAY(Pose) muster;
    ARRAY(Station) stations;
    ARRAY(RobotSpec) robots;
    ARRAY(TaskSpec) tasks;
    ARRAY(CarrySpec *) carries; /* owns what `carry` tasks point to */
    ARRAY(Obstacle) obstacles;
    ARRAY(PersonSpec) people;
    CourtesySettings courtesy;
    Zones zones;
    ARRAY(DoorSpec) doors;
    ARRAY(Command) commands; /* in order of time; one adds each task */
} Scenario;

void scenario_free(Scenario *scenario);
