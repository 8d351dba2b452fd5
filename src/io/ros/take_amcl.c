/* AMCL's tuning and its model of the wheels. They count once the robot's `localisation` says so. */
#include "io/ros/translation.h"

/* One at a time, so that a bad one is named. Each has Nav2's name, then ROS 1's. */
static void take_alphas(Translation *to, const char *scope)
{
    static const char *const names[][2] = {{"alpha1", "odom_alpha1"},
                                           {"alpha2", "odom_alpha2"},
                                           {"alpha3", "odom_alpha3"},
                                           {"alpha4", "odom_alpha4"},
                                           {"alpha5", "odom_alpha5"}};
    for (int i = 0; i < COUNT_OF(names); i++) {
        const OdometryNoise *noise = &to->robot.localisation.noise;
        double alphas[] = {noise->turn_from_turn, noise->turn_from_travel,
                           noise->travel_from_travel, noise->travel_from_turn,
                           noise->strafe_from_travel};
        Param *param = given(to, scope, names[i][0]);
        param = param ? param : given(to, scope, names[i][1]);
        alphas[i] = param_number(&to->params, param);
        if (param)
            put(to, "odometry_noise", cJSON_CreateDoubleArray(alphas, COUNT_OF(alphas)), param);
    }
}

void take_amcl(Translation *to)
{
    static const Counterpart table[] = {{"min_particles", "amcl.min_particles"},
                                        {"max_particles", "amcl.max_particles"},
                                        {"pf_err", "amcl.kld_error"},
                                        {"kld_err", "amcl.kld_error"},
                                        {"pf_z", "amcl.kld_z"},
                                        {"kld_z", "amcl.kld_z"},
                                        {"max_beams", "amcl.beams"},
                                        {"laser_max_beams", "amcl.beams"},
                                        {"sigma_hit", "amcl.sigma_hit"},
                                        {"laser_sigma_hit", "amcl.sigma_hit"},
                                        {"update_min_d", "amcl.update_distance"},
                                        {"update_min_a", "amcl.update_angle"},
                                        {0}};
    const char *scope = params_last_within(&to->params, "amcl.") ? "amcl." : "";
    take_alphas(to, scope);
    put_counterparts(to, scope, table);
}
