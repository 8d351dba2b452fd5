#include "localise/odometry.h"

#define LEAST_RUN 0.01 /* the bearing of a shorter step says nothing of how the wheels turned */

static double deviation(double alpha, double amount, double other_alpha, double other_amount)
{
    return sqrt(alpha * square(amount) + other_alpha * square(other_amount));
}

/* Reversing is a negative run, and not two half turns. */
static StepModel differential_model(StepModel model, const OdometryNoise *noise)
{
    if (fabs(model.bearing) > PI / 2) {
        model.bearing = wrap_angle(model.bearing + PI);
        model.run = -model.run;
    }
    double first = fabs(model.run) < LEAST_RUN ? 0 : model.bearing;
    double second = wrap_angle(model.turn - first);
    model.bearing_error =
        deviation(noise->turn_from_turn, first, noise->turn_from_travel, model.run);
    model.run_error = deviation(noise->travel_from_travel, model.run, noise->travel_from_turn,
                                vec_length((Vec){first, second}));
    model.turn_error = deviation(noise->turn_from_turn, second, noise->turn_from_travel, model.run);
    return model;
}

StepModel step_model(Pose step, DriveKind drive, const OdometryNoise *noise)
{
    StepModel model = {.bearing = vec_angle(step.at), .run = vec_length(step.at), .turn = step.yaw};
    if (drive == DRIVE_DIFFERENTIAL)
        return differential_model(model, noise);
    model.run_error =
        deviation(noise->travel_from_travel, model.run, noise->travel_from_turn, model.turn);
    model.strafe_error =
        deviation(noise->strafe_from_travel, model.run, noise->travel_from_turn, model.turn);
    model.turn_error =
        deviation(noise->turn_from_turn, model.turn, noise->turn_from_travel, model.run);
    return model;
}

Pose odometry_measure(Pose step, DriveKind drive, const OdometryNoise *noise, Random *random)
{
    StepModel model = step_model(step, drive, noise);
    double veer = model.bearing_error * random_normal(random);
    double run = model.run + model.run_error * random_normal(random);
    double strafe = model.strafe_error * random_normal(random);
    double turn = model.turn + veer + model.turn_error * random_normal(random);
    return (Pose){vec_rotate((Vec){run, strafe}, vec_heading(model.bearing + veer)), turn};
}
