/* One robot's mind. It reads its own senses and the fleet's orders, and writes only to itself, so
 * robots can run on any number of threads. */
#pragma once

#include "base/stock.h"
#include "plan/local_scratch.h"
#include "plan/manoeuvre.h"
#include "robot/belief.h"
#include "robot/doors/work.h"
#include "robot/event.h"
#include "robot/obstacle_layer.h"
#include "robot/people/courtesy.h"
#include "robot/state_machine.h"
#include "robot/stopwatch.h"
#include "robot/transit.h"
#include "robot/wander.h"
#include "robot/zoning.h"

#define REASON_NO_PATH "no_path"
#define REASON_BLOCKED "blocked"
#define REASON_LOCAL_MINIMUM "local_minimum"

/* A job that is no task, in place of a task's number. */
enum { CHORE_CHARGE = -2, CHORE_PARK = -3, CHORE_EXPLORE = -4 };

enum { FOR_GOOD = 1000000000 }; /* a tick that no run reaches */

/* The task or chore in hand. The fleet gives it, and takes it back once `ended`. */
typedef struct Job {
    int task;
    Pose goal;
    int wait_ticks; /* still to spend there */
    int priority;
    int started; /* the tick */
    bool ended;
    const char *failure; /* the reason, if it ended badly */
} Job;

static inline void job_fail(Job *job, const char *reason)
{
    job->ended = true;
    job->failure = reason;
}

#define SPOT_TOLERANCE ((Tolerance){0.1, 0.08})
#define HELD_SPEED 0.02     /* a lower speed limit is an order to stand */
#define STANDING_SPEED 0.03 /* a slower robot counts as standing */

typedef enum Manner {
    MANNER_GO,
    MANNER_PASS,
    MANNER_YIELD,
    MANNER_SWERVE, /* it yields without leaving its route, which has been bent for the other */
    MANNER_WAIT,
} Manner;

/* What the traffic rules tell a robot each tick. */
typedef struct Orders {
    Manner manner;
    int other;       /* the robot that it gives way to */
    Pose spot;       /* where to stand aside */
    int spot_number; /* changes when `spot` does */
    double speed_limit;
    bool drives_on; /* in every manner it drives as far as `speed_limit` lets it */
    bool hopeless;  /* it waits on robots that show no sign of moving */
    Peers peers;
} Orders;

typedef enum NavigatorMode {
    NAVIGATOR_IDLE,
    NAVIGATOR_PLANNING,
    NAVIGATOR_FOLLOWING,
    NAVIGATOR_ARRIVING,
    NAVIGATOR_HALTING, /* to plan a manoeuvre from rest */
    NAVIGATOR_MANOEUVRING,
    NAVIGATOR_SHIFTING, /* braking between two stages */
} NavigatorMode;

/* A planned course, which is driven a stage at a time. It is empty for a plain route. */
typedef struct Stages {
    Course course;
    int next;      /* the first leg of the next stage */
    bool is_route; /* the present stage is not a manoeuvre */
} Stages;

typedef struct Navigator {
    NavigatorMode mode;
    int errand; /* 0 for the job's goal; a spot's number from the fleet; negative for its own */
    Pose goal;
    Tolerance tolerance;
    Route route;
    double along;
    LocalMemory local;
    bool in_local_minimum;
    Stages stages;
    Manoeuvre manoeuvre;
    Polyline avoided; /* gaps that it has found it does not fit through */
    int planned_at;   /* the tick */
    int next_detour;  /* the tick before which it does not try again to go round robots */
    int failed_detours;
    bool insists; /* its route runs through a standing robot, and there is no way round */
    bool wedged;  /* it found no manoeuvre, and has got nowhere since */
    int still_ticks, crawl_ticks;
    int idle_ticks;    /* since it last got anywhere */
    Vec last_progress; /* where that was */
    double progress_along;
    int progress_plan; /* the `planned_at` of the route that it was on */
    double least_left; /* the least route that has been left at any manoeuvre */
    int manoeuvres;    /* since that last fell */
} Navigator;

typedef struct Recovery {
    int attempts;
    double nearest; /* to the goal, at any attempt */
    int ticks_left;
} Recovery;

typedef struct RobotCounts {
    int yields, passes, recoveries, collisions, manoeuvres, planner_faults;
} RobotCounts;

typedef struct PlannerFaults {
    PlannerFault fresh; /* not yet counted */
    const char *last_reason;
    int last_tick;
} PlannerFaults;

typedef struct Robot {
    const RobotSpec *spec;
    KnownMap map;
    Random random;
    VectorUnit vector_unit;

    Pose pose; /* where it believes it is */
    Belief belief;
    struct Mapping *mapping; /* NULL unless it makes its own map */
    Twist twist;
    Scan scan; /* its frame is a belief too */
    bool scan_is_new;
    Orders orders;
    Job job;
    Twist remote; /* what an external robot was last told to do */
    int remote_until;
    int stalled_until;  /* the tick before which it only brakes, in whatever state */
    int unlinked_until; /* the tick before which it and a team's coordinator hear nothing */
    bool cannot_make_way;
    PlannerFaults planner_faults;

    State state;
    State interrupted; /* by a stall */
    int state_ticks;
    int hopeless_ticks;
    bool spot_unreachable;
    Twist command;
    Events events; /* of this tick */
    RobotCounts counts;

    ObstacleLayer obstacles;
    Navigator navigator;
    Recovery recovery;
    Courtesy courtesy;
    Zoning zoning;
    Wanderer wanderer;
    DoorWork doors;
    Transit transit;
} Robot;

/* Working memory for one thread. Zeroed is ready. */
typedef struct Workspace {
    int tick;
    Stock stock;
    Stopwatch stopwatch;
    LidarScratch lidar;
    MarkIndex marks;
    PlanScratch plan;
    LocalScratch local;
    ManoeuvreScratch manoeuvre;
    Surroundings around;
    Outline outline;
    Peers explainers;
} Workspace;

void workspace_free(Workspace *work);

Robot robot_new(const RobotSpec *spec, KnownMap map, const Beams *beams, Random random);
void robot_free(Robot *robot);

/* Decides on `command`, with at most one change of state. */
void robot_tick(Robot *robot, Workspace *work);

/* Makes the move that the table has for this outcome, if it has one. */
void robot_fire(Robot *robot, Outcome outcome);

void robot_take_job(Robot *robot, Job job);

/* Drops the job, in whatever state, and brakes. */
void robot_withdraw_job(Robot *robot);

static inline bool robot_has_job(const Robot *robot)
{
    return robot->job.task != NO_TASK;
}

/* It has somewhere to get to. One that waits for a lift, or for an alarm to end, has not, and makes
 * way as an idle one does. */
static inline bool robot_is_bound(const Robot *robot)
{
    return robot->transit.stage == TRANSIT_NONE ? robot_has_job(robot) : !robot->transit.arrived;
}

/* Where its transit or else its job takes it. */
static inline Pose robot_aim(const Robot *robot)
{
    return robot->transit.stage == TRANSIT_NONE ? robot->job.goal : robot->transit.goal;
}

/* From being let into a lift until it is out again. */
static inline bool transit_in_lift(const Robot *robot)
{
    return robot->transit.access || robot->transit.stage == TRANSIT_RIDE;
}

/* In traffic. One that holds a lift's doors open goes before any task. */
static inline int robot_priority(const Robot *robot)
{
    enum { ENTERING = 10, LEAVING = 11 };
    if (robot->transit.access)
        return robot->transit.leaving ? LEAVING : ENTERING;
    return robot_has_job(robot) ? robot->job.priority : 0;
}

/* The most that traffic and doors allow. */
static inline double robot_ordered_speed(const Robot *robot)
{
    return lesser(robot->orders.speed_limit, robot->doors.orders.speed_limit);
}

static inline bool robot_has_task(const Robot *robot)
{
    return robot->job.task >= 0;
}

static inline bool robot_has_chore(const Robot *robot)
{
    return robot->job.task < NO_TASK;
}

static inline bool robot_is_flat(const Robot *robot)
{
    return robot->stalled_until == FOR_GOOD;
}

/* Its state, or the one that a stall has suspended. */
static inline State robot_activity(const Robot *robot)
{
    return robot->state == STATE_STALLED ? robot->interrupted : robot->state;
}

/* On a charger or a parking place. */
static inline bool robot_rests(const Robot *robot)
{
    return robot_activity(robot) == STATE_CHARGING || robot_activity(robot) == STATE_PARKED;
}

/* It is busy where it stands, and others must wait for it. */
static inline bool robot_is_fixed(const Robot *robot)
{
    return robot->state == STATE_EXECUTING_GOAL || robot->state == STATE_STALLED ||
           robot->state == STATE_DOCK || robot->state == STATE_RIDE_LIFT ||
           state_works_door(robot->state);
}

static inline bool robot_is_recovering(const Robot *robot)
{
    return robot->state >= STATE_RECOVER_CLEAR && robot->state <= STATE_RECOVER_WAIT;
}

/* Its pose is only a guess. */
static inline bool robot_is_lost(const Robot *robot)
{
    return robot->belief.estimator && robot->belief.estimator->estimate.lost;
}

/* Where its wheels alone put it. */
static inline Pose robot_odometry(const Robot *robot)
{
    return robot->belief.estimator ? robot->belief.odometry : robot->pose;
}

static inline const Shape *robot_shape(const Robot *robot)
{
    return &robot->spec->vehicle.shape;
}

static inline const Drive *robot_drive(const Robot *robot)
{
    return &robot->spec->vehicle.drive;
}
