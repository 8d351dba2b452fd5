/* How robots have spent their time, and where they were held up. It is measured from ground truth
 * after each step, changes nothing, and grows by no more than a number for each ride in a lift. */
#pragma once

#include "sim/heat_map.h"
#include "sim/sim.h"

/* The states, in groups few enough to tell apart by colour. */
typedef enum Activity {
    ACTIVITY_DRIVING,
    ACTIVITY_AT_STATION,
    ACTIVITY_GIVING_WAY,
    ACTIVITY_DOOR,
    ACTIVITY_LIFT,
    ACTIVITY_TROUBLE,
    ACTIVITY_ALARM,
    ACTIVITY_CHARGING,
    ACTIVITY_IDLE,
    ACTIVITY_COUNT
} Activity;

extern const char *const activity_names[ACTIVITY_COUNT];

Activity activity_of(State state);

typedef struct RobotUsage {
    int state_ticks[STATE_COUNT];
    int held_ticks; /* spent standing still on its way somewhere, in stops of a second or more */
    int stop_ticks; /* of the present stop */
} RobotUsage;

typedef struct Usage {
    RobotUsage *robots;
    ARRAY(HeatMap) floors;
    ARRAY(IntArray) lift_waits; /* by lift: the ticks that each rider waited */
} Usage;

Usage *usage_new(const Sim *sim);
void usage_free(Usage *usage);

/* After each step. */
void usage_measure(Sim *sim);

/* The share of all robots' time that was not idle or spent on charging; NAN before there is any. */
double usage_busy_share(const Sim *sim);

/* Watt-hours used from all batteries; NAN if there are none. */
double usage_energy(const Sim *sim);

static inline bool twist_is_still(Twist twist)
{
    const double least_speed = 0.05, least_turn = 0.05;
    return vec_dot(twist.linear, twist.linear) < square(least_speed) &&
           fabs(twist.turn) < least_turn;
}
