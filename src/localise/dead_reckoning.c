#include "localise/dead_reckoning.h"

#include "base/memory.h"

typedef struct DeadReckoning {
    Estimator base;
    DriveKind drive;
    OdometryNoise noise;
    double position_variance, yaw_variance; /* the first is that of x plus that of y */
    Vec covariance;                         /* of the position with the yaw */
} DeadReckoning;

/* To first order, an error in the heading swings each step sideways. */
static void widen(DeadReckoning *self, StepModel model, Vec travel)
{
    Vec swing = vec_left(travel);
    self->yaw_variance += square(model.bearing_error);
    self->position_variance += 2 * vec_dot(swing, self->covariance) +
                               vec_dot(swing, swing) * self->yaw_variance +
                               square(model.run_error) + square(model.strafe_error);
    self->covariance = vec_add(self->covariance, vec_scale(swing, self->yaw_variance));
    self->yaw_variance += square(model.turn_error);
}

static void move(Estimator *estimator, Pose step)
{
    DeadReckoning *self = (DeadReckoning *)estimator;
    Pose before = estimator->estimate.pose, after = pose_after(before, step);
    widen(self, step_model(step, self->drive, &self->noise), vec_sub(after.at, before.at));
    estimator->estimate =
        (Estimate){.pose = after, .spread = sqrt(greater(self->position_variance, 0))};
}

static void shift(Estimator *estimator, Vec offset)
{
    estimator->estimate.pose.at = vec_add(estimator->estimate.pose.at, offset);
}

static void destroy(Estimator *estimator)
{
    free(estimator);
}

Estimator *dead_reckoning_new(Pose start, DriveKind drive, const OdometryNoise *noise)
{
    static const EstimatorMethods methods = {.move = move, .shift = shift, .destroy = destroy};
    DeadReckoning *self = NEW(DeadReckoning);
    *self = (DeadReckoning){.base = {&methods, {.pose = start}}, .drive = drive, .noise = *noise};
    return &self->base;
}
