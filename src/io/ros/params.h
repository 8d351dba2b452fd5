/* The keys of ROS parameter files as one flat list, which remembers what became of each. */
#pragma once

#include "io/json.h"

typedef enum ParamFate { PARAM_UNUSED, PARAM_OUTRANKED, PARAM_USED } ParamFate;

typedef struct Param {
    char *path;      /* with dots, and without `ros__parameters` */
    const char *key; /* the end of that, after any namespace */
    cJSON *value;    /* text, a list of such, or null for anything else */
    const char *file;
    int line;
    ParamFate fate;
} Param;

typedef struct Params {
    ARRAY(Param) all; /* in the order read */
    ARRAY(char *) files;
    LoadLog *log;
    OrdError *error;
    bool failed; /* then `error` holds the first failure */
} Params;

bool params_load(Params *params, const char *path);
void params_free(Params *params);

/* The last that gives `scope` + `key`, in any letter case; it outranks the earlier ones. */
Param *params_find(Params *params, const char *scope, const char *key);

/* The loser, which may be NULL, is listed only if its value differs. */
void param_outrank(Param *loser, const Param *winner);

/* The last key that starts with `scope`. */
Param *params_last_within(Params *params, const char *scope);

/* Each of these marks the parameter as used. They take NULL for one that was not given, and then
 * return NAN, `otherwise` or NULL; they do so too on a failure. */
double param_number(Params *params, Param *param);
double param_item(Params *params, Param *param, int index); /* of a list of three numbers */
bool param_flag(Params *params, Param *param, bool otherwise);
const char *param_text(Param *param); /* of a list, its first item */

/* Says where the message in `error` belongs. */
void param_blame(Params *params, const Param *param);

void param_warn(Params *params, const Param *param, const char *format, ...) PRINTF_LIKE(3);

/* Warns of every key that was not used, by name. */
void params_list_unused(Params *params);
