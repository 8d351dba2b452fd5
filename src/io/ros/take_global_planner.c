/* The global planner and its tuning, from move_base's and Nav2's. */
#include "io/ros/translation.h"

#include <strings.h>

static void tune_hybrid(Translation *to, const char *scope)
{
    static const Counterpart table[] = {
        {"minimum_turning_radius", "hybrid_astar.turning_radius"},
        {"angle_quantization_bins", "hybrid_astar.headings"},
        {"reverse_penalty", "hybrid_astar.reverse_cost"},
        {"analytic_expansion_max_length", "hybrid_astar.curve_reach"},
        {"smooth_path", "smooth_path"},
        {0}};
    put_counterparts(to, scope, table);
    Param *model = given(to, scope, "motion_model_for_search");
    const char *name = param_text(model);
    if (name)
        put(to, "hybrid_astar.reverse", cJSON_CreateBool(strcasestr(name, "reeds") != NULL), model);
    Param *budget = given(to, scope, "max_iterations");
    double most = param_number(&to->params, budget);
    put_nearest(to, "hybrid_astar.max_expansions", most <= 0 ? INFINITY : most, budget);
}

/* NULL for a planner that has no counterpart here. */
static const char *take_plugin(Translation *to, const char *plugin, const char *scope)
{
    static const Counterpart shared[] = {{"allow_unknown", "allow_unknown"}, {0}};
    put_counterparts(to, scope, shared);
    if (strcasestr(plugin, "Navfn"))
        return flag_given(to, scope, "use_astar", false) ? "astar" : "dijkstra";
    if (strcasestr(plugin, "GlobalPlanner"))
        return flag_given(to, scope, "use_dijkstra", true) ? "dijkstra" : "astar";
    if (strcasestr(plugin, "SmacPlanner2D"))
        return "astar";
    if (strcasestr(plugin, "ThetaStar"))
        return "theta_star";
    if (!strcasestr(plugin, "SmacPlannerHybrid"))
        return NULL;
    tune_hybrid(to, scope);
    return "hybrid_astar";
}

static void take_planner(Translation *to, const char *plugin, const char *scope,
                         const Param *source)
{
    const char *name = take_plugin(to, plugin, scope);
    if (name)
        put(to, "global_planner", cJSON_CreateString(name), source);
    else
        param_warn(&to->params, source, "no planner here is that one, so the robot keeps its own");
}

/* move_base keeps a planner's keys under the last part of its name. */
static void take_from_move_base(Translation *to)
{
    Param *named = given(to, "", "base_global_planner");
    const Param *navfn = params_last_within(&to->params, "NavfnROS.");
    const Param *other = params_last_within(&to->params, "GlobalPlanner.");
    const char *plugin = param_text(named);
    plugin = plugin ? plugin : navfn ? "NavfnROS" : other ? "GlobalPlanner" : NULL;
    if (!plugin)
        return;
    Text scope = {0};
    text_printf(&scope, "%s.", path_base_name(plugin));
    take_planner(to, path_base_name(plugin), scope.items, named ? named : navfn ? navfn : other);
    text_free(&scope);
}

void take_global_planner(Translation *to)
{
    Text scope = plugin_scope(to, "planner_server.", "planner_plugins", "GridBased");
    Param *plugin = given(to, scope.items, "plugin");
    const char *name = param_text(plugin);
    if (name)
        take_planner(to, name, scope.items, plugin);
    else
        take_from_move_base(to);
    text_free(&scope);
    Param *recovers = given(to, "", "recovery_behavior_enabled");
    if (!param_flag(&to->params, recovers, true))
        put_nearest(to, "navigation.recovery_rounds", 0, recovers);
}
