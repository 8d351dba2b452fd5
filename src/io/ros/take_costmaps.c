/* A robot's body and costmap, from costmap_2d's and nav2_costmap_2d's parameters. */
#include "io/ros/translation.h"

#include <strings.h>

#define LOCAL "local_costmap."
#define GLOBAL "global_costmap."
#define COMMON "" /* ROS 1's file of what both share has no section */

/* The local costmap checks for collisions, and the global one's costs shape the route. */
static const char *const body_scopes[] = {LOCAL, COMMON, GLOBAL, NULL};
static const char *const cost_scopes[] = {GLOBAL, COMMON, LOCAL, NULL};

static Param *first_given(Translation *to, const char *const *scopes, const char *key)
{
    Param *first = NULL;
    for (; *scopes; scopes++) {
        Param *param = given(to, *scopes, key);
        first = first ? first : param;
        param_outrank(param, first);
    }
    return first;
}

static cJSON *with_numbers(const cJSON *value)
{
    double number;
    if (cJSON_IsString(value) && parse_number(value->valuestring, &number))
        return cJSON_CreateNumber(number);
    if (!cJSON_IsArray(value))
        return cJSON_Duplicate(value, true);
    cJSON *list = cJSON_CreateArray();
    JSON_EACH (item, value)
        cJSON_AddItemToArray(list, with_numbers(item));
    return list;
}

/* Nav2 writes a footprint in quotes, and reads its numbers as C does: 1. and .5 are not JSON. */
static cJSON *corners_in(const char *text)
{
    Text quoted = {0};
    for (const char *at = text; *at;) {
        int length = (int)strcspn(at, "[], \t\n");
        text_printf(&quoted, length ? "\"%.*s\"" : "%.*s", length ? length : 1, at);
        at += length ? length : 1;
    }
    cJSON *parsed = cJSON_ParseWithOpts(text[0] ? quoted.items : "[]", NULL, true);
    cJSON *corners = parsed ? with_numbers(parsed) : cJSON_CreateString(text);
    cJSON_Delete(parsed);
    text_free(&quoted);
    return corners;
}

/* An empty footprint stands for none. */
static bool take_footprint(Translation *to, Param *footprint)
{
    if (!footprint)
        return false;
    footprint->fate = PARAM_USED;
    const char *text = cJSON_GetStringValue(footprint->value);
    cJSON *corners = text ? corners_in(text) : with_numbers(footprint->value);
    bool empty = cJSON_IsArray(corners) && !corners->child;
    if (empty)
        cJSON_Delete(corners);
    else
        put(to, "footprint", corners, footprint);
    return !empty;
}

static void take_body(Translation *to)
{
    Shape own = to->robot.vehicle.shape;
    Param *radius = first_given(to, body_scopes, "robot_radius");
    if (take_footprint(to, first_given(to, body_scopes, "footprint"))) {
        for (const char *const *scope = body_scopes; *scope; scope++) {
            Param *unused = given(to, *scope, "robot_radius");
            if (unused)
                unused->fate = PARAM_OUTRANKED;
        }
    } else if (radius) {
        put(to, "radius", cJSON_CreateNumber(param_number(&to->params, radius)), radius);
    }
    if (cJSON_HasObjectItem(to->own, "radius") || cJSON_HasObjectItem(to->own, "footprint"))
        to->robot.vehicle.shape = own;
    Param *padding = first_given(to, body_scopes, "footprint_padding");
    put_nearest(to, "navigation.padding", param_number(&to->params, padding), padding);
}

/* Layers have names of the user's choice, and others often hold a stray inflation_radius. */
static bool is_inflation_layer(Translation *to, const char *layer)
{
    const Param *plugin = given(to, layer, "plugin");
    const char *type = plugin ? cJSON_GetStringValue(plugin->value) : NULL;
    return strcasestr(type ? type : layer, "infla") || given(to, layer, "cost_scaling_factor");
}

/* The scope of a costmap's inflation layer; the costmap's own, as in old files, if it has none. */
static char *inflation_scope(Translation *to, const char *costmap)
{
    size_t start = strlen(costmap);
    ARRAY_EACH (param, to->params.all) {
        const char *dot =
            strncasecmp(param->key, costmap, start) == 0 ? strchr(param->key + start, '.') : NULL;
        if (!dot || (strcasecmp(dot, ".inflation_radius") != 0 &&
                     strcasecmp(dot, ".cost_scaling_factor") != 0))
            continue;
        char *layer = copy_string(param->key);
        layer[dot + 1 - param->key] = '\0';
        if (strcasecmp(layer, LOCAL) != 0 && strcasecmp(layer, GLOBAL) != 0 &&
            is_inflation_layer(to, layer))
            return layer;
        free(layer);
    }
    return copy_string(costmap);
}

/* ROS measures inflation from the obstacle, and Orderly from where the robot would touch it. */
static void take_inflation(Translation *to)
{
    char *layers[COUNT_OF(cost_scopes)] = {0};
    for (int i = 0; cost_scopes[i]; i++)
        layers[i] = inflation_scope(to, cost_scopes[i]);
    const char *const *scopes = (const char *const *)layers;
    Param *scaling = first_given(to, scopes, "cost_scaling_factor");
    Param *radius = first_given(to, scopes, "inflation_radius");
    put_nearest(to, "navigation.cost_scaling", param_number(&to->params, scaling), scaling);
    double inscribed = to->robot.vehicle.shape.inscribed + to->robot.navigation.inflation.padding;
    put_nearest(to, "navigation.inflation", param_number(&to->params, radius) - inscribed, radius);
    Param *enabled = first_given(to, scopes, "enabled");
    if (!param_flag(&to->params, enabled, true))
        put_nearest(to, "navigation.inflation", 0, enabled);
    for (int i = 0; layers[i]; i++)
        free(layers[i]);
}

static void take_window(Translation *to)
{
    bool is_bare =
        !params_last_within(&to->params, LOCAL) && flag_given(to, COMMON, "rolling_window", false);
    const char *scope = is_bare ? COMMON : LOCAL;
    Param *width = given(to, scope, "width"), *height = given(to, scope, "height");
    put_nearest(to, "navigation.window",
                fmax(param_number(&to->params, width), param_number(&to->params, height)),
                width ? width : height);
}

void take_costmaps(Translation *to)
{
    take_body(to);
    take_inflation(to);
    take_window(to);
}
