#include "robot/lost.h"

#include "robot/navigator.h"
#include "robot/people/wariness.h"

bool robot_is_free_to_search(const Robot *robot)
{
    return robot->spec->behaviour != BEHAVIOUR_TASKS ||
           state_after(robot_activity(robot), OUTCOME_LOST) == STATE_LOCALISE;
}

/* The board takes the job back, and the robot goes on looking. */
static void give_up_in_time(Robot *robot, int tick)
{
    int patience = ticks_in(robot->spec->navigation.patience);
    if (!robot_has_job(robot) ||
        lesser_int(robot->state_ticks, tick - robot->job.started) <= patience)
        return;
    job_fail(&robot->job, REASON_LOST);
}

Outcome find_itself(Robot *robot, Workspace *work)
{
    if (robot->state_ticks++ == 0) {
        navigator_stop(&robot->navigator);
        robot->wanderer = wanderer_new(&robot->scan);
    }
    if (!robot_is_lost(robot)) {
        obstacle_layer_forget_all(&robot->obstacles);
        return twist_is_zero(robot->twist) ? OUTCOME_LOCALISED : OUTCOME_NONE;
    }
    give_up_in_time(robot, work->tick);
    RobotSpec careful = *robot->spec;
    careful.wander.max_speed =
        lesser(careful.wander.max_speed, careful.localisation.amcl.search_speed);
    Twist wanted =
        wander_steer(&robot->wanderer, &careful, &robot->scan, robot->twist, &robot->random);
    robot->command = wariness_wander(robot, work, wanted);
    return OUTCOME_NONE;
}
