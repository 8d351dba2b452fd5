/* orderly map, scan and plan. */
#include "cli/cli.h"

#include <limits.h>
#include <math.h>

enum { MOST_BEAMS = 100000 };

static struct {
    char *cells, *pose, *beams, *fov, *range, *from, *to, *planner, *radius, *seed;
} given;

static int with_map(const char *name, int (*use)(OrdMap *map, const char *path))
{
    OrdError error;
    const char *path = find_file(name, SOUGHT_MAP);
    OrdMap *map = ord_map_load(path, &error);
    if (!map)
        return complain("%s", error.message);
    print_warnings(ord_map_warnings(map));
    int status = use(map, path);
    ord_map_free(map);
    return status;
}

static int describe(OrdMap *map, const char *path)
{
    OrdError error;
    if (given.cells && !ord_map_write_cells(map, given.cells, &error))
        return complain("%s", error.message);
    int width = ord_map_width(map), height = ord_map_height(map);
    int free_cells = 0, occupied = 0, unknown = 0;
    const int8_t *cells = ord_map_cells(map);
    for (int i = 0; i < width * height; i++) {
        free_cells += cells[i] == 0;
        occupied += cells[i] == 100;
        unknown += cells[i] < 0;
    }
    double resolution = ord_map_resolution(map);
    OrdPose origin = ord_map_origin(map);
    (void)fprintf(is_standard_output(given.cells) ? stderr : stdout,
                  "%s\n  size        %d x %d cells, %g x %g m\n  resolution  %g m\n"
                  "  origin      %.10g, %.10g, %.10g\n"
                  "  cells       %d free, %d occupied, %d unknown, %d in between\n",
                  path, width, height, width * resolution, height * resolution, resolution,
                  origin.x, origin.y, origin.yaw, free_cells, occupied, unknown,
                  width * height - free_cells - occupied - unknown);
    return EXIT_PASSED;
}

static int describe_file(const char **files)
{
    return with_map(files[0], describe);
}

int map_main(int argc, const char **argv)
{
    const struct poptOption options[] = {{"cells", 0, POPT_ARG_STRING, &given.cells, 0,
                                          "write occupancy (-1, 0 to 100) as CSV, bottom row first",
                                          "FILE"},
                                         POPT_AUTOHELP POPT_TABLEEND};
    return act_on_arguments(argc, argv, options, "MAP [OPTION...]", ONE_FILE, describe_file);
}

static int scan(OrdMap *map, const char *path)
{
    static float ranges[MOST_BEAMS];
    OrdPose pose;
    OrdError error;
    int beams = 360;
    double fov = 2 * M_PI, range = 12;
    if (!option_pose("--pose", given.pose, &pose) ||
        !option_whole("--beams", given.beams, 1, MOST_BEAMS, &beams) ||
        !option_number("--fov", given.fov, &fov) || !option_number("--range", given.range, &range))
        return EXIT_BAD_INPUT;
    pose.yaw = isnan(pose.yaw) ? 0 : pose.yaw;
    if (!ord_map_scan(map, pose, beams, fov, range, ranges, &error))
        return complain("%s: %s", path, error.message);
    for (int i = 0; i < beams; i++)
        (void)printf("%.6f\n", ranges[i]);
    return EXIT_PASSED;
}

static int scan_file(const char **files)
{
    return with_map(files[0], scan);
}

int scan_main(int argc, const char **argv)
{
    const struct poptOption options[] = {
        {"pose", 0, POPT_ARG_STRING, &given.pose, 0, "where the lidar is", "X,Y,YAW"},
        {"beams", 0, POPT_ARG_STRING, &given.beams, 0, "how many (default 360)", "N"},
        {"fov", 0, POPT_ARG_STRING, &given.fov, 0, "the field of view (default: a full circle)",
         "RAD"},
        {"range", 0, POPT_ARG_STRING, &given.range, 0, "further returns read inf (default 12)",
         "M"},
        POPT_AUTOHELP POPT_TABLEEND};
    return act_on_arguments(argc, argv, options, "MAP --pose X,Y,YAW [OPTION...]", ONE_FILE,
                            scan_file);
}

static void print_path(const OrdPose *poses, int count)
{
    double length = 0;
    for (int i = 1; i < count; i++)
        length += hypot(poses[i].x - poses[i - 1].x, poses[i].y - poses[i - 1].y);
    (void)printf("{\"length\": %.8f, \"path\": [", length);
    for (int i = 0; i < count; i++)
        (void)printf("%s[%.6f, %.6f, %.6f]", i ? ", " : "", poses[i].x, poses[i].y, poses[i].yaw);
    (void)puts("]}");
}

static int plan(OrdMap *map, const char *path)
{
    OrdPose from, to;
    OrdError error;
    double radius = 0.27;
    int seed = 0;
    if (!option_pose("--from", given.from, &from) || !option_pose("--to", given.to, &to) ||
        !option_number("--radius", given.radius, &radius) ||
        !option_whole("--seed", given.seed, 0, INT_MAX, &seed))
        return EXIT_BAD_INPUT;
    const OrdPose *poses = NULL;
    int count = ord_map_plan(map, from, to, given.planner, radius, seed, &poses, &error);
    if (count < 0)
        return complain("%s", error.message);
    if (count == 0) {
        (void)complain("%s: no_path: %s", path, error.message);
        return EXIT_FAILED;
    }
    print_path(poses, count);
    return EXIT_PASSED;
}

static int plan_file(const char **files)
{
    return with_map(files[0], plan);
}

int plan_main(int argc, const char **argv)
{
    const struct poptOption options[] = {
        {"from", 0, POPT_ARG_STRING, &given.from, 0, "the start", "X,Y[,YAW]"},
        {"to", 0, POPT_ARG_STRING, &given.to, 0, "the goal", "X,Y[,YAW]"},
        {"planner", 0, POPT_ARG_STRING, &given.planner, 0,
         "astar (the default), dijkstra, theta_star, hybrid_astar, rrt, rrt_star or prm", "NAME"},
        {"radius", 0, POPT_ARG_STRING, &given.radius, 0,
         "the robot's (default 0.27); 0 plans for a point", "M"},
        {"seed", 0, POPT_ARG_STRING, &given.seed, 0,
         "for rrt, rrt_star and prm, which draw at random (default 0)", "N"},
        PLUGIN_OPTION,
        POPT_AUTOHELP POPT_TABLEEND};
    return act_on_arguments(argc, argv, options, "MAP --from X,Y --to X,Y [OPTION...]", ONE_FILE,
                            plan_file);
}
