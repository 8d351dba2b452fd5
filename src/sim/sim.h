/* One run of a scenario, a tenth of a second at a time. Commands go in and events come out. */
#pragma once

#include "fleet/lifts/desk.h"
#include "sim/doors.h"
#include "sim/site.h"
#include "world/world.h"

typedef struct Sensor {
    Random noise;
    Frame frame; /* where the lidar truly was at its last scan */
    int64_t scans;
    int64_t next_step; /* the physics step at which it scans next */
} Sensor;

/* In the world and the scene, bodies are numbered a kind at a time, in this order. */
typedef enum BodyKind {
    BODY_ROBOT,
    BODY_PERSON,
    BODY_DOOR,
    BODY_PAYLOAD,
    BODY_LIFT, /* the door of a landing */
    BODY_OBSTACLE,
    BODY_KINDS
} BodyKind;

extern const char *const body_kind_names[BODY_KINDS];

typedef struct Sim {
    const Scenario *scenario;
    Site site;
    World *world;
    Scene scene;
    int first_body[BODY_KINDS];
    ARRAY(const char *) body_names;
    RobotSpec *specs; /* the scenario's, as commands have changed them */
    Robot *robots;
    Sensor *sensors;
    int robot_count;
    IntArray estimating; /* the robots that are not told their true pose */
    struct Reckoning *reckonings;
    struct Crowd *crowd; /* NULL without people */
    TaskBoard board;
    Traffic traffic;
    struct Dispatching *dispatching;
    struct Carrying *carrying;
    struct Senses *senses; /* NULL unless an output wants every scan */
    Doors doors;
    LiftDesk lifts;
    struct Usage *usage;
    bool has_traffic;
    bool has_wanderers;
    bool scans_between_ticks;
    int steps_per_tick;
    struct Crew *crew; /* NULL with one thread */
    Workspace *workspaces;
    int threads;

    int tick;
    bool tick_has_begun;
    int next_command;
    int tasks_to_come; /* those of live commands that are not yet due */
    int driven_until;  /* the tick at which the last drive command runs out */
    Events events;     /* of the last step */
    int collisions;
    uint64_t hash; /* of every state so far */
} Sim;

/* The scenario must outlive it. */
Sim *sim_new(const Scenario *scenario);
void sim_free(Sim *sim);

/* Takes over a site that was built from the same maps. */
Sim *sim_new_on(const Scenario *scenario, Site site);

/* Frees a run and starts its scenario again, keeping what was worked out from the maps. */
Sim *sim_restart(Sim *sim);

/* Neither changes any result. */
void sim_use_threads(Sim *sim, int threads);
void sim_use_vector_unit(Sim *sim, VectorUnit unit);

void sim_step(Sim *sim);

/* Carries out this tick's commands ahead of its step, which changes no result. Call it after a live
 * command has joined the scenario. */
void sim_take_due_commands(Sim *sim);

/* At the scenario's duration, or sooner once nothing is left to happen. */
bool sim_has_ended(const Sim *sim);

/* Lets lidars see a body that is in the world, and contacts name it. A NULL shape hides it. */
void sim_show_body(Sim *sim, int body, const Shape *shape, const char *name);

int64_t sim_ray_count(const Sim *sim);

/* Whether a `start` command would be obeyed. */
static inline bool task_can_start(const Task *task)
{
    return task_is_in_queue(task) && task->robot != NOBODY && !task->spec.carry;
}

static inline BodyKind sim_body_kind(const Sim *sim, int body)
{
    BodyKind kind = BODY_OBSTACLE;
    while (body < sim->first_body[kind])
        kind--;
    return kind;
}

/* `Robot.pose` is only what the robot believes. */
static inline Pose sim_true_pose(const Sim *sim, int robot)
{
    return world_body(sim->world, robot)->pose;
}

static inline bool sim_is_driven(const Sim *sim, int robot)
{
    return sim->tick < sim->robots[robot].remote_until;
}

static inline bool sim_in_alarm(const Sim *sim)
{
    return sim->tick < sim->lifts.alarm_until;
}

static inline bool sim_has_obstacle(const Sim *sim, int obstacle)
{
    return sim->scene.bodies.items[sim->first_body[BODY_OBSTACLE] + obstacle].shape != NULL;
}
