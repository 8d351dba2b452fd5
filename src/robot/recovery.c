#include "robot/recovery.h"

#include "robot/robot_costmap.h"
#include "robot/speed_limit.h"

#define FRESH_START_GAIN 1.0 /* getting this much nearer than ever before earns new attempts */
#define BACK_UP_DISTANCE 0.3
#define BLIND_SPOT_REACH 0.6
enum { WAIT_TICKS = 50, REFUSED_TICKS = 3 };

Outcome recovery_choose(Robot *robot)
{
    static const Outcome round[RECOVERIES_IN_A_ROUND] = {
        OUTCOME_TRY_CLEARING, OUTCOME_TRY_TURNING, OUTCOME_TRY_BACKING_UP, OUTCOME_TRY_WAITING};
    Recovery *recovery = &robot->recovery;
    double distance = vec_distance(robot->pose.at, robot_aim(robot).at);
    if (distance < recovery->nearest - FRESH_START_GAIN)
        *recovery = (Recovery){.nearest = distance};
    if (recovery->attempts >= COUNT_OF(round) * robot->spec->navigation.recovery_rounds)
        return OUTCOME_NONE;
    robot->counts.recoveries++;
    return round[recovery->attempts++ % COUNT_OF(round)];
}

/* What it sees now stays, and so does what is close enough to touch. A robot with no map keeps what
 * it has learnt further off, too. */
Outcome recover_by_clearing(Robot *robot, Workspace *work)
{
    (void)work;
    obstacle_layer_forget_unseen(&robot->obstacles, robot->pose.at,
                                 robot_shape(robot)->circumscribed + BLIND_SPOT_REACH);
    if (robot->spec->known_map != NO_MAP)
        robot->obstacles.far.count = 0;
    return OUTCOME_RECOVERED;
}

/* Drives one leg from rest, for as far as it is safe. */
static Outcome drive_leg(Robot *robot, Workspace *work, Arc leg)
{
    Recovery *recovery = &robot->recovery;
    Manoeuvre *manoeuvre = &robot->navigator.manoeuvre;
    if (robot->orders.manner == MANNER_YIELD)
        return OUTCOME_MUST_YIELD;
    if (robot->state_ticks == 0) {
        manoeuvre_single(manoeuvre, robot->pose, leg);
        recovery->ticks_left = REFUSED_TICKS;
    }
    Twist wanted;
    if (!manoeuvre_steer(manoeuvre, robot_drive(robot), robot->pose, robot->twist, &wanted))
        return OUTCOME_RECOVERED;
    gather_surroundings(robot, work);
    robot->command = guard_command(&work->around, robot->pose, robot->twist,
                                   govern_command(robot, wanted), manoeuvre->margin);
    recovery->ticks_left -= twist_is_zero(robot->twist);
    return recovery->ticks_left > 0 ? OUTCOME_NONE : OUTCOME_RECOVERED;
}

/* A full turn shows the lidar everything, and ends facing as it began. */
Outcome recover_by_turning(Robot *robot, Workspace *work)
{
    return drive_leg(robot, work, (Arc){{{0, 0}, 1}, 2 * PI});
}

Outcome recover_by_backing_up(Robot *robot, Workspace *work)
{
    return drive_leg(robot, work, (Arc){{{-1, 0}, 0}, BACK_UP_DISTANCE});
}

/* A random wait keeps two robots that block each other from trying again in step. */
Outcome recover_by_waiting(Robot *robot, Workspace *work)
{
    (void)work;
    if (robot->orders.manner == MANNER_YIELD)
        return OUTCOME_MUST_YIELD;
    if (robot->state_ticks == 0)
        robot->recovery.ticks_left = WAIT_TICKS + random_below(&robot->random, WAIT_TICKS);
    return --robot->recovery.ticks_left > 0 ? OUTCOME_NONE : OUTCOME_RECOVERED;
}
