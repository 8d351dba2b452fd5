/* The keys of a robot, and of a model. */
#include "base/suggest.h"
#include "io/local_planner_settings.h"
#include "io/localisation_settings.h"
#include "io/read_dispatch.h"
#include "io/ros/read_params.h"
#include "io/sections.h"

#define SMALLEST_BODY 0.02
#define LARGEST_BODY 10.0
#define LEAST_TOLERANCE 0.001

const char *const behaviour_names[] = {"tasks", "wander", "external", "explore", NULL};
static const char *const drive_names[] = {"differential", "holonomic", NULL};
static const char *const rig_names[] = {"none", "pr2", NULL};
static const Form model_name_form = {FORM_NAME, "model_name", .examples = built_in_models_json};

RobotSpec default_robot(void)
{
    return (RobotSpec){
        .vehicle.drive.max_reverse = INFINITY,
        .global = default_global_settings,
        .payload = INFINITY,
        .lidar.rate = 10,
        .localisation = default_localisation,
        .local = default_local_settings,
        .tolerance = {0.2, 0.2},
        .navigation = {default_inflation, .window = 7, .recovery_rounds = 2, .patience = 120},
        .wander = {.max_speed = 1,
                   .max_turn = 2,
                   .ramp = 0.05,
                   .side_distance = 1.25,
                   .front_distance = 0.75,
                   .blocked_ticks = 50,
                   .side_way_distance = 7,
                   .side_way_chance = 0.5,
                   .turn_ticks = 10,
                   .ignore_ticks = 50}};
}

static bool read_radius(Reader *reader, cJSON *value, void *target)
{
    double radius = 0;
    bool read = read_number(reader, value, SMALLEST_BODY, LARGEST_BODY, &radius);
    *(Shape *)target = shape_disc(radius);
    return read;
}

typedef struct Corners {
    Vec points[SHAPE_MAX_CORNERS];
    int count;
} Corners;

static bool read_corner(Reader *reader, cJSON *value, void *target)
{
    Corners *corners = target;
    return read_two_numbers(reader, value, "[x, y]", &corners->points[corners->count++]);
}

static bool is_concave(const Corners *corners, const Shape *hull)
{
    for (int i = 0; i < corners->count; i++)
        if (shape_distance(hull, corners->points[i]) < -0.001)
            return true;
    return false;
}

static bool read_footprint(Reader *reader, cJSON *value, void *target)
{
    Corners corners = {0};
    Shape *shape = target;
    if (!read_list(reader, value, SHAPE_MAX_CORNERS, read_corner, &corners))
        return false;
    *shape = shape_hull(corners.points, corners.count);
    if (shape->inscribed < SMALLEST_BODY || shape->circumscribed > LARGEST_BODY)
        return FAIL(reader->error,
                    "a footprint needs three or more corners round the robot's centre, [0, 0], "
                    "with its edges at least %g m and its corners at most %g m from there",
                    SMALLEST_BODY, LARGEST_BODY);
    Text *warnings = &reader->document->log.warnings;
    if (is_concave(&corners, shape) && !strstr(text_string(warnings), "convex hull"))
        text_printf(warnings, "%s: %s is concave, so its convex hull is used\n",
                    reader->document->path, text_string(&reader->place));
    return true;
}

/* For a place or a mount, a left-out yaw is zero. */
static bool read_start(Reader *reader, cJSON *value, void *target)
{
    Pose *pose = target;
    bool read = read_place(reader, value, pose);
    pose->yaw = isnan(pose->yaw) ? 0 : pose->yaw;
    return read;
}

static bool read_mount(Reader *reader, cJSON *value, void *target)
{
    Pose *pose = target;
    bool read = read_pose(reader, value, pose);
    pose->yaw = isnan(pose->yaw) ? 0 : pose->yaw;
    return read;
}

static bool read_tolerance(Reader *reader, cJSON *value, void *target)
{
    double parts[2] = {0};
    if (!read_numbers(reader, value, 2, 2, "[metres, radians]", parts))
        return false;
    *(Tolerance *)target = (Tolerance){parts[0], parts[1]};
    return lesser(parts[0], parts[1]) >= LEAST_TOLERANCE ||
           FAIL(reader->error, "both must be at least %g", LEAST_TOLERANCE);
}

static bool read_known_map(Reader *reader, cJSON *value, void *target)
{
    int *number = target;
    *number = cJSON_IsFalse(value) ? NO_MAP : WORLD_MAP;
    if (!cJSON_IsBool(value) && reader->scenario->floors.count > 0)
        return FAIL(reader->error, "with \"floors\", this should be true or false");
    return cJSON_IsBool(value) || read_map(reader, value, number);
}

static const Setting lidar_settings[] = {
    {"beams", "in one scan", WHOLE_IN(LidarSpec, beams, 1, LIDAR_MAX_BEAMS)},
    {"fov", "the field of view; 6.283 or more is a full circle",
     NUMBER_IN(LidarSpec, fov, 0.001, 7, "rad")},
    {"range", "further returns read `inf`", NUMBER_IN(LidarSpec, range, 0.001, 10000, "m")},
    {"min_range", "nearer returns read `-inf`", NUMBER_IN(LidarSpec, min_range, 0, 10000, "m")},
    {"rate", "scans a second, at most one a physics step",
     NUMBER_IN(LidarSpec, rate, 0.01, 1000, "Hz")},
    {"noise", "the standard deviation of each range", NUMBER_IN(LidarSpec, noise, 0, 10, "m")},
    {"pose", "where it is mounted on the robot, [x, y, yaw]",
     READ_INTO(LidarSpec, mount, read_mount), .form = &pose_form},
    {0},
};

static const Setting navigation_settings[] = {
    {"padding", "added to the inscribed radius when planning",
     NUMBER_IN(NavigationSettings, inflation.padding, 0, 2, "m")},
    {"inflation", "how far beyond that radius obstacles add cost",
     NUMBER_IN(NavigationSettings, inflation.reach, 0, 5, "m")},
    {"cost_scaling", "k in the cost 252 exp(-k (d - inscribed))",
     NUMBER_IN(NavigationSettings, inflation.scaling, 0, 100, "1/m")},
    {"cost_weight", "a metre at cost 252 counts as this many metres more",
     NUMBER_IN(NavigationSettings, inflation.weight, 0, 15, "")},
    {"window", "the side of the local costmap; it widens to hold the braking distance",
     NUMBER_IN(NavigationSettings, window, 1, 12, "m")},
    {"recovery_rounds", "how often all four recoveries are tried before a task fails",
     WHOLE_IN(NavigationSettings, recovery_rounds, 0, 100000)},
    {"patience", "how long it waits on robots that show no sign of moving",
     NUMBER_IN(NavigationSettings, patience, 0, LONGEST_TIME, "s")},
    {0},
};

static const Setting wander_settings[] = {
    {"max_speed", "within the robot's own limit",
     NUMBER_IN(WanderSettings, max_speed, 0.01, 20, "m/s")},
    {"max_turn", "within the robot's own limit",
     NUMBER_IN(WanderSettings, max_turn, 0.01, 50, "rad/s")},
    {"ramp", "the most that its speed changes in a tick",
     NUMBER_IN(WanderSettings, ramp, 0.001, 20, "m/s")},
    {"side_distance", "it turns away from anything this near, ahead and to one side",
     NUMBER_IN(WanderSettings, side_distance, 0, 100, "m")},
    {"front_distance", "it stops and turns for anything this near, straight ahead",
     NUMBER_IN(WanderSettings, front_distance, 0, 100, "m")},
    {"blocked_ticks", "blocked for this long, it backs out, turning the other way",
     WHOLE_IN(WanderSettings, blocked_ticks, 1, 100000)},
    {"side_way_distance", "a 15° bundle of beams that all read further is a side way",
     NUMBER_IN(WanderSettings, side_way_distance, 0, 10000, "m")},
    {"side_way_chance", "of taking a side way while moving",
     NUMBER_IN(WanderSettings, side_way_chance, 0, 1, "")},
    {"turn_ticks", "the least time spent turning into one",
     WHOLE_IN(WanderSettings, turn_ticks, 0, 100000)},
    {"ignore_ticks", "how long it then ignores side ways",
     WHOLE_IN(WanderSettings, ignore_ticks, 0, 100000)},
    {0},
};

static bool read_arms(Reader *reader, cJSON *value, void *target)
{
    static const Rig *const rigs[] = {NULL, &pr2_rig};
    const char *name;
    if (!read_name(reader, value, &name))
        return false;
    int choice = choose_name(rig_names, name, "a choice here", reader->error);
    *(const Rig **)target = rigs[greater_int(choice, 0)];
    return choice >= 0;
}

const Setting robot_settings[] = {
    FLOOR_SETTING,
    {"name", "`robot_1`, `robot_2` and so on if left out", NAME_IN(RobotSpec, name)},
    {"model", "a built-in model or one of `models`; `pmb2` if left out", READ_BY(NULL),
     .form = &model_name_form},
    {"like", "in a model only: the model that it starts from; `pmb2` if left out", READ_BY(NULL),
     .form = &model_name_form},
    {"ros_params",
     "the path of a ROS 1 or Nav2 parameter file, or a list of them; they outrank its model, and "
     "its own keys outrank them",
     READ_BY(NULL),
     .form = EITHER(A_TEXT, A_LIST(A_TEXT, 1, MOST_PARAMETER_FILES), &robot_keys_form)},
    {"pose", "where it starts: [x, y, yaw] or a station; every robot needs one",
     READ_INTO(RobotSpec, start, read_start), .form = &place_form},
    {"count", "in a `fleet` only: how many", READ_BY(NULL), .form = A_WHOLE(0, MOST_ROBOTS)},
    {"behaviour",
     "an `external` robot moves only by `drive` commands; `explore` maps the floor between tasks",
     CHOICE_IN(RobotSpec, behaviour, behaviour_names)},
    {"global_planner", "finds the route",
     CHOICE_IN(RobotSpec, global_planner, global_planner_names)},
    {"smooth_path", "false leaves the route as that planner made it",
     FLAG_IN(RobotSpec, global.smooth)},
    {"local_planner", "follows it", CHOICE_IN(RobotSpec, local.planner, local_planner_names)},
    {"localisation",
     "how it knows where it is; with any but `truth`, it and the fleet see only an estimate",
     CHOICE_IN(RobotSpec, localisation.kind, localisation_names)},
    {"odometry_noise",
     "AMCL's alphas for its wheels: one number for all, or a list of 4 or 5; 0.02 if left out",
     READ_INTO(RobotSpec, localisation.noise, read_odometry_noise), .form = &odometry_noise_form},
    {"close_loops", "false leaves `slam` with scan matching alone",
     FLAG_IN(RobotSpec, localisation.closes_loops)},
    {"known_map", "what it starts out knowing: the world's map if left out, another map, or false",
     READ_INTO(RobotSpec, known_map, read_known_map), .form = EITHER(&map_form, A_FLAG)},
    {"allow_unknown", "lets it plan through unknown cells", FLAG_IN(RobotSpec, allow_unknown)},
    {"goal_tolerance", "[metres, radians]; [0.2, 0.2] if left out",
     READ_INTO(RobotSpec, tolerance, read_tolerance),
     .form = A_LIST(A_NUMBER(LEAST_TOLERANCE, MAX_COORDINATE), 2, 2)},
    {"drive", "a holonomic robot can move sideways",
     CHOICE_IN(RobotSpec, vehicle.drive.kind, drive_names), .from_model = true},
    {"radius", "of a round body, 0.02 to 10 m", READ_INTO(RobotSpec, vehicle.shape, read_radius),
     .from_model = true, .form = A_NUMBER(SMALLEST_BODY, LARGEST_BODY)},
    {"footprint",
     "up to 32 corners [x, y] of any other body; a concave one becomes its convex hull",
     READ_INTO(RobotSpec, vehicle.shape, read_footprint), .from_model = true,
     .form = A_LIST(A_LIST(A_NUMBER(-LARGEST_BODY, LARGEST_BODY), 2, 2), 3, SHAPE_MAX_CORNERS)},
    {"mass", "matters in a collision, and to a battery",
     NUMBER_IN(RobotSpec, mass, 0.01, 100000, "kg"), .from_model = true},
    {"lifter", "the dispatcher may pick it to carry a load, if it is holonomic",
     FLAG_IN(RobotSpec, lifter), .from_model = true},
    {"payload", "the most mass that it delivers at once; any if left out",
     NUMBER_IN(RobotSpec, payload, 0, 100000, "kg")},
    {"battery", "true, the charge at the start, or an object; without one it never runs down",
     READ_INTO(RobotSpec, battery, read_battery), .form = &battery_form},
    {"max_speed", "forward, and sideways if holonomic",
     NUMBER_IN(RobotSpec, vehicle.drive.max_speed, 0.01, 20, "m/s"), .from_model = true},
    {"max_reverse", "never more than `max_speed`",
     NUMBER_IN(RobotSpec, vehicle.drive.max_reverse, 0, 20, "m/s"), .from_model = true},
    {"max_turn", "the top turn rate",
     NUMBER_IN(RobotSpec, vehicle.drive.max_turn, 0.01, 50, "rad/s"), .from_model = true},
    {"accel", "for speeding up and for braking",
     NUMBER_IN(RobotSpec, vehicle.drive.accel, 0.01, 1000, "m/s²"), .from_model = true},
    {"turn_accel", "the same for turning",
     NUMBER_IN(RobotSpec, vehicle.drive.turn_accel, 0.01, 1000, "rad/s²"), .from_model = true},
    {"lidar", "its lidar", GROUP_IN(RobotSpec, lidar, lidar_settings), .from_model = true},
    {"arms", "`pr2` or `none`; a holonomic robot with arms opens doors",
     READ_INTO(RobotSpec, rig, read_arms), .from_model = true, .form = A_CHOICE(rig_names)},
    {"shuts_doors", "it shuts each door that it opens, once it is through",
     FLAG_IN(RobotSpec, shuts_doors)},
    {"theta_star", "the tuning of that planner",
     GROUP_IN(RobotSpec, global.theta_star, theta_star_settings)},
    {"hybrid_astar", "the tuning of that planner",
     GROUP_IN(RobotSpec, global.hybrid_astar, hybrid_astar_settings)},
    {"rrt", "the tuning of that planner", GROUP_IN(RobotSpec, global.rrt, rrt_settings)},
    {"rrt_star", "the tuning of that planner",
     GROUP_IN(RobotSpec, global.rrt_star, rrt_star_settings)},
    {"prm", "the tuning of that planner", GROUP_IN(RobotSpec, global.prm, prm_settings)},
    {"navigation", "its costmap and recoveries",
     GROUP_IN(RobotSpec, navigation, navigation_settings)},
    {"pursuit", "the tuning of that planner", GROUP_IN(RobotSpec, local.pursuit, pursuit_settings)},
    {"dwa", "the tuning of that planner", GROUP_IN(RobotSpec, local.dwa, velocity_settings)},
    {"rollout", "the tuning of that planner",
     GROUP_IN(RobotSpec, local.rollout, velocity_settings)},
    {"teb", "the tuning of that planner", GROUP_IN(RobotSpec, local.teb, teb_settings)},
    {"mpc", "the tuning of that planner", GROUP_IN(RobotSpec, local.mpc, mpc_settings)},
    {"mppi", "the tuning of that planner", GROUP_IN(RobotSpec, local.mppi, mppi_settings)},
    {"apf", "the tuning of that planner", GROUP_IN(RobotSpec, local.apf, apf_settings)},
    {"amcl", "the tuning of that estimator", GROUP_IN(RobotSpec, localisation.amcl, amcl_settings)},
    {"wander", "the numbers of that behaviour", GROUP_IN(RobotSpec, wander, wander_settings)},
    {0},
};
