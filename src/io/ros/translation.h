/* Turning ROS parameters into a robot's keys. */
#pragma once

#include "io/ros/params.h"
#include "io/settings.h"

typedef struct Translation {
    Params params;
    Reader *reader;
    const cJSON *own; /* the robot's or model's own keys, which outrank the files */
    RobotSpec robot;  /* with those, and with the keys so far */
    cJSON *keys;
} Translation;

/* A parameter that means what one of a robot's keys means. A table ends with a zeroed row. */
typedef struct Counterpart {
    const char *ros, *key;
} Counterpart;

/* Each does nothing after a failure. `key` may name a group, as in "teb.dt". A value that the key
 * does not take is a failure at `source`. */
void put(Translation *to, const char *key, cJSON *value, const Param *source);

/* For tuning: a number that is out of range becomes the nearest in range, with a warning. NAN is
 * left out. */
void put_nearest(Translation *to, const char *key, double value, const Param *source);

void put_counterparts(Translation *to, const char *scope, const Counterpart *table);

static inline Param *given(Translation *to, const char *scope, const char *key)
{
    return params_find(&to->params, scope, key);
}

static inline double number_given(Translation *to, const char *scope, const char *key)
{
    return param_number(&to->params, given(to, scope, key));
}

static inline bool flag_given(Translation *to, const char *scope, const char *key, bool otherwise)
{
    return param_flag(&to->params, given(to, scope, key), otherwise);
}

/* The scope of the first plugin that a Nav2 server lists under `list`, or else of `usual`. */
Text plugin_scope(Translation *to, const char *server, const char *list, const char *usual);

/* In this order: the costmaps give the body, and tuning depends on the body and the limits. */
void take_costmaps(Translation *to);
void take_local_planners(Translation *to);
void take_global_planner(Translation *to);
void take_amcl(Translation *to);

/* From the keys of the local planner under `scope`, and from Nav2's velocity smoother. */
void take_limits(Translation *to, const char *scope);
