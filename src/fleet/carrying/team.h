/* Two to four carriers and their load, from gathering under it to handing it over. */
#pragma once

#include "fleet/carrying/carrier.h"
#include "fleet/carrying/coordinator.h"
#include "fleet/task_board.h"
#include "fleet/traffic.h"
#include "robot/pilot.h"

typedef enum TeamPhase {
    TEAM_NONE,
    TEAM_GATHERING,
    TEAM_CARRYING,
    TEAM_STOPPING, /* the task has ended, and the load is still moving */
    TEAM_PARKED,   /* the load stands over carriers that are free again */
} TeamPhase;

typedef struct Member {
    Robot *robot;
    int number;
    int slot;      /* the place under the load that it is making for */
    bool stranded; /* it has come as near as its own navigator can bring it */
    bool docked;
    bool unlisted; /* the traffic rules do not know of it as a robot of its own */
    RadioLink link;
    Carrier carrier;
    Feel feel; /* kept up to date by the team's owner */
} Member;

typedef struct Team {
    TeamPhase phase;
    int task;
    const CarrySpec *job;
    Shape load_shape;
    Pose load; /* where it stood before it was lifted */
    int count;
    Member members[MOST_CARRIERS];
    Formation formation;
    Coordinator coordinator;
    int since;   /* the tick at which the phase began */
    int waited;  /* ticks spent on this waypoint, or since the last progress */
    int retries; /* in that time */

    /* The whole team as one robot, for planning and in traffic. It is where the load will be when
     * its next command takes effect, so that command meets no delay. */
    RobotSpec stand_in_spec;
    Robot stand_in;
    Pilot pilot; /* the stand-in's, or while they gather the docking carrier's */
    int docking; /* that carrier, or NOBODY */
    int next_plan, failed_plans;
    int still_ticks;
    double least_left;    /* of its way, so far */
    bool aside;           /* its path only takes it out of the way */
    bool has_pulled_over; /* since its last progress */
    bool squeezing;       /* it drives on although the traffic rules hold it */
    bool settling;        /* it is near enough to the last waypoint to stop and look */
} Team;

typedef struct Teams {
    Team *items; /* a place for as many as the robots could form */
    int count;
    const CarrySettings *settings;
    uint64_t seed;
    TaskBoard *board;
    struct Travel *travel;
    Traffic *traffic; /* NULL when there are no rules */
    const Scene *scene;
    Workspace *work;
} Teams;

void teams_free(Teams *teams);

/* The stages of a tick, in order. The first two come before the traffic rules, the third after the
 * robots have decided, and the last after the interlock. */
void teams_review(Teams *teams);
void teams_brief_carriers(Teams *teams);
void teams_steer(Teams *teams);
void teams_command(Teams *teams);

/* The rest is for the files that make up a team. */

/* Builds the stand-in from the formation. */
void team_shape_stand_in(const Teams *teams, Team *team);

/* Couples the carriers to the load where they stand. */
void team_lift(Teams *teams, Team *team);

/* Ends the task: done without a reason, or failed with one. */
void team_finish(Teams *teams, Team *team, const char *failure);

/* Takes the load away, and frees the team's place. */
void team_dissolve(Teams *teams, Team *team);

/* Adds the task's id and the load's name. */
void team_announce(const Teams *teams, const Team *team, Event event);

/* Takes a carrier out of the traffic rules, or puts it back. */
void team_unlist(const Teams *teams, Member *member, bool unlisted);

/* Adds the other carriers to a carrier's peers. */
void team_add_fellows(const Team *team, Robot *robot);

static inline Task *team_task(const Teams *teams, const Team *team)
{
    return &teams->board->tasks.items[team->task];
}

static inline bool team_holds_load(const Team *team)
{
    return team->phase == TEAM_CARRYING || team->phase == TEAM_STOPPING;
}

static inline bool team_has_member(const Team *team, int robot)
{
    for (int i = 0; i < team->count; i++)
        if (team->members[i].number == robot)
            return true;
    return false;
}
