/* The local planner, its tuning and the goal tolerance, from move_base's local planners and Nav2's
 * controllers. Cost weights carry over only where the cost is the same. */
#include "io/ros/translation.h"

#include <strings.h>

#define SERVER "controller_server."

/* Puts the tuning that is under `scope`. */
typedef void Tuner(Translation *to, const char *scope);

typedef struct Family {
    const char *plugin;   /* a part of its plugin's name */
    const char *section;  /* in ROS 1 */
    const char *telltale; /* a key of its own, for a file without a section */
    LocalPlannerKind planner;
    Tuner *tune;
    const char *limits, *tolerances; /* where it keeps these, if not with the rest */
} Family;

typedef struct Block {
    const Family *family; /* NULL for a planner that has no counterpart here */
    Text scope;
    const Param *source; /* its last key */
} Block;

typedef ARRAY(Block) Blocks;

static void tune_sampling(Translation *to, const char *scope)
{
    static const Counterpart table[] = {{"sim_time", "dwa.horizon"},
                                        {"sim_time", "rollout.horizon"},
                                        {"vx_samples", "dwa.speed_samples"},
                                        {"vx_samples", "rollout.speed_samples"},
                                        {"vth_samples", "dwa.turn_samples"},
                                        {"vth_samples", "rollout.turn_samples"},
                                        {"vtheta_samples", "dwa.turn_samples"},
                                        {"vtheta_samples", "rollout.turn_samples"},
                                        {0}};
    put_counterparts(to, scope, table);
}

/* TEB's point has no size, so its distance includes the robot's; here the body is always added. */
static void take_teb_footprint(Translation *to, const char *scope)
{
    Param *model = given(to, scope, "footprint_model.type");
    const char *type = param_text(model);
    if (type)
        put(to, "teb.footprint",
            cJSON_CreateString(strcasecmp(type, "circular") == 0 ? "circle" : type), model);
    bool is_bare = !type || strcasecmp(type, "point") == 0;
    const Shape *body = &to->robot.vehicle.shape;
    double included = is_bare                         ? body->inscribed
                      : strcasecmp(type, "line") == 0 ? body->half_width
                                                      : 0;
    Param *distance = given(to, scope, "min_obstacle_dist");
    put_nearest(to, "teb.clearance", param_number(&to->params, distance) - included, distance);
}

static void tune_teb(Translation *to, const char *scope)
{
    static const Counterpart table[] = {{"dt_ref", "teb.dt"},
                                        {"dt_hysteresis", "teb.dt_hysteresis"},
                                        {"no_inner_iterations", "teb.inner_iterations"},
                                        {"no_outer_iterations", "teb.outer_iterations"},
                                        {"max_number_classes", "teb.classes"},
                                        {"weight_optimaltime", "teb.time_weight"},
                                        {"weight_max_vel_x", "teb.speed_weight"},
                                        {"weight_acc_lim_x", "teb.accel_weight"},
                                        {"weight_kinematics_nh", "teb.nonholonomic_weight"},
                                        {"weight_kinematics_forward_drive", "teb.forward_weight"},
                                        {"weight_obstacle", "teb.obstacle_weight"},
                                        {"weight_viapoint", "teb.via_weight"},
                                        {0}};
    put_counterparts(to, scope, table);
    take_teb_footprint(to, scope);
    Param *reach = given(to, scope, "max_global_plan_lookahead_dist");
    double metres = param_number(&to->params, reach);
    put_nearest(to, "teb.look_ahead", metres <= 0 ? INFINITY : metres, reach);
    Param *via = given(to, scope, "global_plan_viapoint_sep");
    metres = param_number(&to->params, via);
    put_nearest(to, metres <= 0 ? "teb.via_weight" : "teb.via_spacing", metres <= 0 ? 0 : metres,
                via);
    Param *classes = given(to, scope, "enable_homotopy_class_planning");
    if (!param_flag(&to->params, classes, true))
        put_nearest(to, "teb.classes", 1, classes);
}

static void tune_mpc(Translation *to, const char *scope)
{
    static const Counterpart table[] = {
        {"grid.grid_size_ref", "mpc.stages"}, {"grid.dt_ref", "mpc.dt"}, {0}};
    put_counterparts(to, scope, table);
}

static void tune_mppi(Translation *to, const char *scope)
{
    static const Counterpart table[] = {{"batch_size", "mppi.rollouts"}, {0}};
    const double usual_dt = 0.05, most_turn = 1.5;
    put_counterparts(to, scope, table);
    const Drive *drive = &to->robot.vehicle.drive;
    Param *steps = given(to, scope, "time_steps");
    double dt = steps ? number_given(to, scope, "model_dt") : NAN;
    put_nearest(to, "mppi.steps",
                param_number(&to->params, steps) * (isnan(dt) ? usual_dt : dt) / TICK, steps);
    Param *speed = given(to, scope, "vx_std"), *turn = given(to, scope, "wz_std");
    put_nearest(to, "mppi.speed_noise", param_number(&to->params, speed) / drive->max_speed, speed);
    put_nearest(to, "mppi.turn_noise",
                param_number(&to->params, turn) / lesser(drive->max_turn, most_turn), turn);
}

static void tune_pursuit(Translation *to, const char *scope)
{
    static const Counterpart table[] = {
        {"rotate_to_heading_min_angle", "pursuit.rotate_angle"},
        {"max_allowed_time_to_collision_up_to_carrot", "pursuit.collision_time"},
        {0}};
    static const Counterpart scaled[] = {{"lookahead_time", "pursuit.lookahead_time"},
                                         {"min_lookahead_dist", "pursuit.min_lookahead"},
                                         {"max_lookahead_dist", "pursuit.max_lookahead"},
                                         {0}};
    static const Counterpart fixed[] = {{"lookahead_dist", "pursuit.min_lookahead"},
                                        {"lookahead_dist", "pursuit.max_lookahead"},
                                        {0}};
    put_counterparts(to, scope, table);
    put_counterparts(to, scope,
                     flag_given(to, scope, "use_velocity_scaled_lookahead_dist", false) ? scaled
                                                                                        : fixed);
}

static const Family families[] = {
    {"DWAPlanner", "DWAPlannerROS.", "vth_samples", LOCAL_DWA, .tune = tune_sampling},
    {"TrajectoryPlanner", "TrajectoryPlannerROS.", "vtheta_samples", LOCAL_DWA,
     .tune = tune_sampling},
    {"TebLocalPlanner", "TebLocalPlannerROS.", "dt_ref", LOCAL_TEB, .tune = tune_teb},
    {"MpcLocalPlanner", "MpcLocalPlannerROS.", "grid.dt_ref", LOCAL_MPC, tune_mpc,
     "robot.unicycle.", "controller."},
    {"DWBLocalPlanner", .planner = LOCAL_DWA, .tune = tune_sampling},
    {"MPPIController", .planner = LOCAL_MPPI, .tune = tune_mppi},
    {"PurePursuit", .planner = LOCAL_PURSUIT, .tune = tune_pursuit},
};

static const Family *family_of(Param *plugin)
{
    const char *name = param_text(plugin);
    for (int i = 0; name && i < COUNT_OF(families); i++)
        if (strcasestr(name, families[i].plugin))
            return &families[i];
    if (plugin)
        plugin->fate = PARAM_UNUSED;
    return NULL;
}

static void add_block(Translation *to, Blocks *blocks, const Family *family, const char *scope)
{
    Block block = {family, .source = params_last_within(&to->params, scope)};
    if (!block.source)
        return;
    text_add(&block.scope, scope);
    ARRAY_PUSH(*blocks, block);
}

/* A rotation shim holds the real controller, beside its own keys or beneath them. */
static void find_controller(Translation *to, Blocks *blocks)
{
    Text scope = plugin_scope(to, SERVER, "controller_plugins", "FollowPath");
    if (given(to, scope.items, "primary_controller.plugin"))
        text_add(&scope, "primary_controller.");
    Param *primary = given(to, scope.items, "primary_controller");
    Param *plugin = primary ? primary : given(to, scope.items, "plugin");
    const Family *family = family_of(plugin);
    if (plugin && !family)
        param_warn(&to->params, plugin, "no planner here is that one, so only its limits are used");
    add_block(to, blocks, family, scope.items);
    text_free(&scope);
}

/* With no section at all, the planner's keys are those at the top of the files. */
static Blocks find_blocks(Translation *to, const Family *named)
{
    Blocks blocks = {0};
    const Family *bare = named;
    for (const Family *family = families; family->section; family++) {
        add_block(to, &blocks, family, family->section);
        bare = !bare && given(to, "", family->telltale) ? family : bare;
    }
    find_controller(to, &blocks);
    if (blocks.count == 0)
        add_block(to, &blocks, bare, "");
    return blocks;
}

/* The one that the robot itself names; else move_base's; else the last in the files. */
static const Block *choose_block(Translation *to, const Blocks *blocks, const Family *named)
{
    LocalPlannerKind own =
        to->robot.local.planner == LOCAL_ROLLOUT ? LOCAL_DWA : to->robot.local.planner;
    bool has_own = cJSON_HasObjectItem(to->own, "local_planner");
    const Block *best = NULL;
    int best_claim = -1;
    ARRAY_EACH (block, *blocks) {
        int claim = !block->family
                        ? 0
                        : 2 * (has_own && block->family->planner == own) + (block->family == named);
        if (!best || claim > best_claim || (claim == best_claim && block->source > best->source)) {
            best = block;
            best_claim = claim;
        }
    }
    return best;
}

static void take_tolerance(Translation *to, const char *planner)
{
    Text checker = plugin_scope(to, SERVER, "goal_checker_plugins", "goal_checker");
    static const char *const keys[] = {"xy_goal_tolerance", "yaw_goal_tolerance"};
    double parts[] = {to->robot.tolerance.distance, to->robot.tolerance.yaw};
    const Param *source = NULL;
    for (int i = 0; i < COUNT_OF(keys); i++) {
        Param *param = given(to, checker.items, keys[i]);
        param = param ? param : given(to, planner, keys[i]);
        if (param) {
            parts[i] = param_number(&to->params, param);
            source = !source || parts[i] < parts[0] ? param : source;
        }
    }
    if (source)
        put(to, "goal_tolerance", cJSON_CreateDoubleArray(parts, COUNT_OF(parts)), source);
    text_free(&checker);
}

/* Two of the sampling planners can be either of ours. */
static LocalPlannerKind planner_of(Translation *to, const Block *block)
{
    const char *scope = block->scope.items;
    if (block->family->planner != LOCAL_DWA)
        return block->family->planner;
    if (block->family->section)
        return flag_given(to, scope, "dwa", true) && flag_given(to, scope, "use_dwa", true)
                   ? LOCAL_DWA
                   : LOCAL_ROLLOUT;
    const char *generator = param_text(given(to, scope, "trajectory_generator_name"));
    return generator && strcasestr(generator, "LimitedAccel") ? LOCAL_DWA : LOCAL_ROLLOUT;
}

static void take_chosen(Translation *to, const Block *block)
{
    const Family *family = block->family;
    Text limits = {0}, tolerances = {0};
    text_printf(&limits, "%s%s", block->scope.items,
                family && family->limits ? family->limits : "");
    text_printf(&tolerances, "%s%s", block->scope.items,
                family && family->tolerances ? family->tolerances : "");
    take_limits(to, limits.items);
    take_tolerance(to, tolerances.items);
    if (family) {
        put(to, "local_planner", cJSON_CreateString(local_planner_names[planner_of(to, block)]),
            block->source);
        family->tune(to, block->scope.items);
    }
    text_free(&limits);
    text_free(&tolerances);
}

/* The others keep their tuning, in case the planner is changed later. */
void take_local_planners(Translation *to)
{
    Param *plugin = given(to, "", "base_local_planner");
    const Family *named = family_of(plugin);
    Blocks blocks = find_blocks(to, named);
    const Block *chosen = choose_block(to, &blocks, named);
    if (chosen)
        take_chosen(to, chosen);
    if (named && chosen && chosen->family != named)
        plugin->fate = PARAM_OUTRANKED;
    Tuner *done = chosen && chosen->family ? chosen->family->tune : NULL;
    ARRAY_EACH (block, blocks) {
        if (block->family && block->family->tune != done)
            block->family->tune(to, block->scope.items);
        text_free(&block->scope);
    }
    free(blocks.items);
}
