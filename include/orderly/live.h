/* Looking into a run, and steering one in lockstep. One thread at a time may use a run. */
#ifndef ORDERLY_LIVE_H
#define ORDERLY_LIVE_H

#include <orderly/sim.h>
#include <orderly/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A run that takes commands, which never change `scenario` itself. It steps until the scenario's
 * duration, whether or not anything is left to do, and may be finished at any time. */
OrdSim *ord_sim_new_live(const OrdScenario *scenario, OrdError *error);

/* Starts a live run again, without its commands and unfinished outputs. What was worked out from
 * the maps is kept. A negative seed means the scenario's. On failure the run is as it was. */
bool ord_sim_reset(OrdSim *sim, int seed, OrdError *error);

/* ord_sim_finish for a live run that its caller did not mean to end here. Unless its duration is
 * up, it does not pass and replaces no file. */
bool ord_sim_interrupt(OrdSim *sim, OrdError *error);

/* Gives a live run one of a scenario's `commands`, as JSON with no "at". Returns it as it would be
 * recorded, with any id that it was given, valid until the next call. NULL when it is wrong, or
 * makes no sense just now. */
const char *ord_sim_command(OrdSim *sim, const char *json, OrdError *error);

/* The command "drive", made cheap enough for every step. INFINITY means until the next. */
bool ord_sim_drive(OrdSim *sim, int robot, OrdTwist twist, double seconds, OrdError *error);

/* The rest works for any run. Robots and stations count from 0, in the scenario's order. Positions
 * are in the coordinates of their own floor, and floors count from 0. */

/* Whether a run that is not live would end here. */
bool ord_sim_is_done(const OrdSim *sim);

typedef struct OrdRobot {
    size_t size;
    const char *name, *state;
    const char *task; /* the id of the one in hand, or NULL */
    int floor;
    OrdPose pose, estimate; /* where it is, and where it believes it is */
    OrdTwist twist;
    int collisions;
    const OrdVehicle *vehicle;
    const OrdLidar *lidar;
    double charge; /* of its battery, from 0 to 1; NAN without one */
} OrdRobot;

typedef struct OrdStation {
    size_t size;
    const char *name;
    int floor;
    OrdPose pose;
} OrdStation;

int ord_sim_robot_count(const OrdSim *sim);

/* Each is valid until the next step, command, drive or reset. NULL for no such number. */
const OrdRobot *ord_sim_robot(OrdSim *sim, int robot);
const OrdStation *ord_sim_station(OrdSim *sim, int station);

/* NULL past the last, and for the one floor of a scenario with `map` alone. */
const char *ord_sim_floor_name(const OrdSim *sim, int floor);

/* Fills in one item for each robot, with the truth. Any of the arrays may be NULL. */
void ord_sim_read_motion(const OrdSim *sim, OrdPose *poses, OrdTwist *twists, int *floors);

/* The scan that the robot's next step acts on: from where it is now, unless its lidar's rate skips
 * this moment. Fills in at most `capacity` ranges. Returns its beams; 0 for no such robot. */
int ord_sim_read_scan(OrdSim *sim, int robot, float *ranges, int capacity);

/* The last step's events as JSON Lines, valid until the next step or reset. */
const char *ord_sim_events(OrdSim *sim);

/* The report of the run so far, as JSON, valid until the next call. */
const char *ord_sim_report(OrdSim *sim);

#ifdef __cplusplus
}
#endif

#endif
