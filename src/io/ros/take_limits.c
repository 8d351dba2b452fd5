/* A robot's drive and its limits. Where several parameters bound one thing, the least holds, as it
 * does on the robot. */
#include "io/ros/translation.h"

#define SMOOTHER "velocity_smoother."

typedef enum Sense {
    UPPER,    /* zero or less switches it off */
    LOWER,    /* a negative speed; a positive one is a least speed, which has no meaning here */
    SIZE,     /* of either sign; zero switches it off */
    BACKWARD, /* zero forbids reversing */
    LEAST_FORWARD, /* negative for a robot that may reverse */
} Sense;

typedef struct Bound {
    const char *ros;
    Sense sense;
} Bound;

typedef struct Limit {
    const char *key;
    const Bound *of_planner, *of_smoother;
    int axis; /* in the smoother's [x, y, theta] */
} Limit;

#define BOUNDS(...) ((const Bound[]){__VA_ARGS__, {0}})

static const Limit limits[] = {
    {"max_speed",
     BOUNDS({"max_vel_x", UPPER}, {"max_vel_trans", UPPER}, {"max_trans_vel", UPPER},
            {"max_speed_xy", UPPER}, {"vx_max", UPPER}, {"desired_linear_vel", UPPER},
            {"max_linear_vel", UPPER}, {"v_linear_max", UPPER}),
     BOUNDS({"max_velocity", UPPER}), 0},
    {"max_reverse",
     BOUNDS({"max_vel_x_backwards", BACKWARD}, {"escape_vel", SIZE}, {"min_vel_x", LEAST_FORWARD},
            {"vx_min", LEAST_FORWARD}),
     BOUNDS({"min_velocity", LEAST_FORWARD}), 0},
    {"max_turn",
     BOUNDS({"max_vel_theta", UPPER}, {"min_vel_theta", LOWER}, {"max_rot_vel", UPPER},
            {"max_rotational_vel", UPPER}, {"wz_max", UPPER}, {"max_angular_vel", UPPER},
            {"v_angular_max", UPPER}),
     BOUNDS({"max_velocity", UPPER}, {"min_velocity", LOWER}), 2},
    {"accel",
     BOUNDS({"acc_lim_x", UPPER}, {"decel_lim_x", SIZE}, {"dec_lim_x", SIZE}, {"ax_max", UPPER},
            {"ax_min", SIZE}, {"max_linear_accel", UPPER}, {"max_linear_decel", SIZE}),
     BOUNDS({"max_accel", UPPER}, {"max_decel", SIZE}), 0},
    {"turn_accel",
     BOUNDS({"acc_lim_theta", UPPER}, {"acc_lim_th", UPPER}, {"decel_lim_theta", SIZE},
            {"az_max", UPPER}, {"max_angular_accel", UPPER}),
     BOUNDS({"max_accel", UPPER}, {"max_decel", SIZE}), 2},
};

/* NAN where it bounds nothing. */
static double bound_from(double value, Sense sense)
{
    switch (sense) {
    case UPPER:
        return value > 0 ? value : NAN;
    case LOWER:
        return value < 0 ? -value : NAN;
    case SIZE:
        return value != 0 ? fabs(value) : NAN;
    case BACKWARD:
        return fabs(value);
    default:
        return value > 0 ? 0 : fabs(value);
    }
}

typedef struct Least {
    double value;
    const Param *source;
} Least;

static void offer(Least *least, Param *param, double value)
{
    if (param && isnan(value))
        param->fate = PARAM_UNUSED;
    if (value < least->value)
        *least = (Least){value, param};
}

static void take_limit(Translation *to, const char *scope, const Limit *limit)
{
    Least least = {INFINITY, NULL};
    for (const Bound *bound = limit->of_planner; bound->ros; bound++) {
        /* base_local_planner drives forward only, but backs out at a speed of its own. */
        if (bound->sense == LEAST_FORWARD && given(to, scope, "escape_vel"))
            continue;
        Param *param = given(to, scope, bound->ros);
        offer(&least, param, bound_from(param_number(&to->params, param), bound->sense));
    }
    for (const Bound *bound = limit->of_smoother; bound->ros; bound++) {
        Param *param = given(to, SMOOTHER, bound->ros);
        offer(&least, param, bound_from(param_item(&to->params, param, limit->axis), bound->sense));
    }
    if (least.source)
        put(to, limit->key, cJSON_CreateNumber(least.value), least.source);
}

/* MPPI's vy_max counts only with its holonomic model. */
static void offer_motion_model(Translation *to, const char *scope, Least *sideways)
{
    Param *model = given(to, scope, "motion_model");
    const char *name = param_text(model);
    if (name && strcasestr(name, "omni"))
        offer(sideways, model, fmin(number_given(to, scope, "vy_max"), MAX_COORDINATE));
    else if (name)
        offer(sideways, model, 0);
    if (name && strcasestr(name, "ackermann"))
        param_warn(&to->params, model, "no drive here steers like a car, so it is differential");
}

static void take_drive(Translation *to, const char *scope)
{
    Least sideways = {INFINITY, NULL};
    Param *flag = given(to, scope, "holonomic_robot"), *top = given(to, scope, "max_vel_y");
    if (flag)
        offer(&sideways, flag, param_flag(&to->params, flag, false) ? MAX_COORDINATE : 0);
    offer(&sideways, top, fabs(param_number(&to->params, top)));
    offer_motion_model(to, scope, &sideways);
    Param *smoothed = given(to, SMOOTHER, "max_velocity");
    offer(&sideways, smoothed, fabs(param_item(&to->params, smoothed, 1)));
    if (!sideways.source)
        return;
    put(to, "drive", cJSON_CreateString(sideways.value > 0 ? "holonomic" : "differential"),
        sideways.source);
    if (sideways.value > 0 && sideways.value < to->robot.vehicle.drive.max_speed)
        param_warn(&to->params, sideways.source,
                   "a holonomic robot has one top speed, so it moves sideways at up to %g, not %g",
                   to->robot.vehicle.drive.max_speed, sideways.value);
}

void take_limits(Translation *to, const char *scope)
{
    for (int i = 0; i < COUNT_OF(limits); i++)
        take_limit(to, scope, &limits[i]);
    take_drive(to, scope);
}
