#include "io/estimate_outputs.h"

#include "io/localisation_settings.h"
#include "io/report_parts.h"
#include "io/trace.h"
#include "sim/estimates.h"

void report_estimate(cJSON *entry, const Sim *sim, int robot)
{
    const Robot *mind = &sim->robots[robot];
    if (!mind->belief.estimator)
        return;
    const Reckoning *reckoning = &sim->reckonings[robot];
    const PoseErrors *errors = &reckoning->errors;
    const Floors *floors = &sim->scenario->floors;
    Vec at =
        floor_from_world(floors, floor_at(floors, sim_true_pose(sim, robot).at), mind->pose.at);
    cJSON_AddItemToObject(entry, "estimate",
                          report_numbers((double[]){at.x, at.y, mind->pose.yaw}, 3));
    /* One that has never been localised has no error to speak of, and must not pass for exact. */
    bool known = errors->ticks > 0;
    cJSON *error = cJSON_AddObjectToObject(entry, "pose_error");
    report_add_number(error, "mean", known ? errors->sum / errors->ticks : NAN);
    report_add_number(error, "max", known ? errors->most : NAN);
    report_add_number(error, "mean_yaw", known ? errors->yaw_sum / errors->ticks : NAN);
    report_add_number(error, "final", sim_pose_error(sim, robot));
    cJSON_AddBoolToObject(entry, "localised", !robot_is_lost(mind));
    cJSON_AddNumberToObject(entry, "times_lost", reckoning->times_lost);
    cJSON_AddNumberToObject(entry, "seconds_lost", seconds_in(reckoning->lost_ticks));
}

void summarise_estimate(Text *text, const Sim *sim, int robot)
{
    const Reckoning *reckoning = &sim->reckonings[robot];
    const PoseErrors *errors = &reckoning->errors;
    if (!sim->robots[robot].belief.estimator)
        return;
    text_printf(text, "           by %s", localisation_names[sim->specs[robot].localisation.kind]);
    if (errors->ticks > 0)
        text_printf(text, ", off by %.3f m on average and %.3f m at most",
                    errors->sum / errors->ticks, errors->most);
    if (reckoning->times_lost > 0)
        text_printf(text, "; lost for %.1f s", seconds_in(reckoning->lost_ticks));
    text_add(text, "\n");
}

void trace_estimates(Text *text, const Sim *sim)
{
    ARRAY_EACH (number, sim->estimating) {
        const Robot *robot = &sim->robots[*number];
        trace_row(text, sim,
                  &(TraceRow){.kind = "estimate",
                              .name = robot->spec->name,
                              .pose = robot->pose,
                              .twist = robot->twist,
                              .state = robot_is_lost(robot) ? "LOST" : NULL});
    }
}
