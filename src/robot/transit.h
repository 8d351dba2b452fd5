/* Where the fleet sends a robot before it goes on to its job's goal: to a lift, through a ride, out
 * of the way, or to shelter in an alarm. With or without a job, it does that first. */
#pragma once

#include "map/lift.h"
#include "plan/costmap.h"
#include "robot/peer.h"
#include "robot/state_machine.h"

struct Robot;

#define TRANSIT_TOLERANCE ((Tolerance){0.1, 0.3})

typedef enum TransitStage {
    TRANSIT_NONE,
    TRANSIT_QUEUE,
    TRANSIT_BOARD,
    TRANSIT_RIDE,
    TRANSIT_ASIDE,
    TRANSIT_SHELTER,
} TransitStage;

typedef struct TransitCounts {
    int rides, wait_ticks, longest_wait_ticks, ride_ticks;
} TransitCounts;

/* Zeroed is a robot in a building with no lifts. */
typedef struct Transit {
    const LiftSpecs *lifts;
    const Floors *floors;
    const Landing *access; /* the one lift door that is not a wall to it */
    bool leaving;          /* by that door */
    TransitStage stage;
    Pose goal;
    bool arrived;
    const char *failure; /* why it could not get there */
    const char *no_way;  /* why no lift will take it to its job's goal */
    TransitCounts counts;
    Vec carried; /* all that lifts have moved it in the world, added up */
} Transit;

void transit_send(struct Robot *robot, TransitStage stage, Pose goal);

/* It has arrived where it is. */
void transit_hold(struct Robot *robot, TransitStage stage);

/* It may go on to its job's goal. */
void transit_release(struct Robot *robot);

/* What takes it toward the state that its stage calls for; OUTCOME_NONE if nothing does. */
Outcome transit_prompt(const struct Robot *robot);

/* A lift has moved it by `shift`. */
void robot_change_floor(struct Robot *robot, Vec shift);

void stamp_lift_doors(const struct Robot *robot, Costmap *costmap);

/* Those within `reach` of it that it may not pass. */
void add_lift_doors(const struct Robot *robot, double reach, Peers *peers);
