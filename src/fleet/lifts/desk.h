/* The desk that gives out rides in lifts, and sends robots to shelter in an alarm. Each tick it
 * works out what every robot needs from its job and its place alone. So a job may end or change at
 * any moment, and nothing that it held is left behind. */
#pragma once

#include "fleet/traffic.h"

enum { NO_CAR = -1 };

typedef enum CarPhase { CAR_SHUT, CAR_OPENING, CAR_OPEN, CAR_CLOSING, CAR_MOVING } CarPhase;

extern const char *const car_phase_names[];

typedef struct CarCounts {
    int trips, riders, wait_ticks, longest_wait_ticks, busy_ticks, longest_queue;
} CarCounts;

typedef struct Car {
    const LiftSpec *spec;
    CarPhase phase;
    int ticks; /* spent in that */
    int floor; /* while it moves, the one that it left */
    int bound_for, came_from;
    IntArray riders;   /* in the order that they were let in; the last is first out */
    bool delivered;    /* they are at their floor */
    bool turning_back; /* they could not get out there */
    bool obstructed;   /* its sensors find something that is no rider in the car or the doorway */
    int stuck_ticks;   /* for which a rider has been trying to get out */
    int last_out, last_out_at;
    CarCounts counts;
} Car;

/* A place in the queue for one lift. */
typedef struct Ticket {
    int car; /* NO_CAR for no ticket */
    int to_floor;
    bool called; /* the robot is near enough for the car to come */
    bool ready;  /* and to be let in */
    int since;   /* the tick of its call */
    int waited_ticks;
} Ticket;

typedef enum Role { ROLE_NONE, ROLE_BOARDING, ROLE_ABOARD, ROLE_LEAVING } Role;

/* Where a lift's own sensors find a robot, whatever that robot believes. */
typedef enum Presence { PRESENCE_OUTSIDE, PRESENCE_DOORWAY, PRESENCE_INSIDE } Presence;

typedef ARRAY(const Landing *) Landings;

typedef struct Passenger {
    Robot *robot;
    const DistanceField *field; /* the building as the fleet knows it, for this robot */
    int floor;
    Job job; /* with `floor`, what the rest was worked out for */
    bool planned;
    Ticket ticket;
    int next_review;   /* ticks */
    int resting_until; /* it is not let in before then */

    Role role;
    int car;
    Vec seat;
    int deadline; /* for reaching that */
    bool willing; /* its job still needs this ride */
    Presence presence;
    int sensed_by; /* the car, unless it is outside */

    int failures;
    const char *last_failure;
    Landings barred;    /* that it could not use */
    Polyline bad_spots; /* that it could not reach */
} Passenger;

/* The lengths of the ways to each landing, for robots of one size. */
typedef struct Reach {
    const DistanceField *field;
    double radius;
    int columns;
    uint16_t **blocks; /* by stop */
} Reach;

/* One lift's landing, numbered among those of all lifts. */
typedef struct Stop {
    int car;
    const Landing *landing;
    double onward; /* working memory: seconds from getting out here to the goal */
    bool settled;
} Stop;

typedef struct LiftDesk {
    const Floors *floors;
    const LiftSpecs *lifts;
    const Pose *muster;
    int muster_count;
    Traffic *traffic; /* for its events, gauge, stations, zones and working memory */
    ARRAY(Car) cars;
    ARRAY(Stop) stops;
    ARRAY(Passenger) passengers; /* by robot */
    ARRAY(Reach) reaches;
    IntArray found;
    bool alarm;
    int alarm_until; /* the tick */
} LiftDesk;

void lift_desk_open(LiftDesk *desk, Robot *robots, int count);
void lift_desk_free(LiftDesk *desk);

/* After the sensors are read, and before traffic is arbitrated. */
void lift_desk_direct(LiftDesk *desk);

/* Whether no robot is in a lift or still has to get out of the way. */
bool lift_desk_is_quiet(const LiftDesk *desk);

/* Gives up a robot's place in a queue, if it has one, and says why. */
void drop_ticket(LiftDesk *desk, Passenger *passenger, const char *reason);

/* A robot could not get to a landing or into its car. After a few times it tries others only. */
void count_failure(Passenger *passenger, const Landing *landing, const char *reason);

/* How many robots have called a car to a floor. */
int car_queue_length(const LiftDesk *desk, int car, int floor);

static inline int desk_tick(const LiftDesk *desk)
{
    return desk->traffic->work->tick;
}

static inline int passenger_floor(const LiftDesk *desk, const Passenger *passenger)
{
    return floor_at(desk->floors, passenger->robot->pose.at);
}

static inline bool passenger_is_stalled(const LiftDesk *desk, const Passenger *passenger)
{
    return desk_tick(desk) < passenger->robot->stalled_until;
}

static inline const Landing *car_landing(const Car *car)
{
    return lift_landing(car->spec, car->floor);
}

/* An event of a robot at a lift, on the floor where the robot is. */
static inline Event lift_event(const LiftDesk *desk, const char *kind, const Passenger *passenger,
                               int car)
{
    return (Event){.kind = kind,
                   .robot = passenger->robot->spec->name,
                   .lift = desk->cars.items[car].spec->name,
                   .floor = floor_name(desk->floors, passenger_floor(desk, passenger))};
}
