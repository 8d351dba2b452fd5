/* orderly check, orderly schema and orderly params. */
#include "cli/cli.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static char *data;

static bool is_map(const char *path)
{
    static const char *const endings[] = {".yaml", ".yml",  ".map",  ".pgm", ".png", ".bmp",
                                          ".jpg",  ".jpeg", ".pbm",  ".ppm", ".pnm", ".gif",
                                          ".tif",  ".tiff", ".webp", ".pdf", ".svg"};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < sizeof endings / sizeof endings[0]; i++)
        if (strcasecmp(ending, endings[i]) == 0)
            return true;
    return false;
}

static bool check_map(const char *path, OrdError *error)
{
    OrdMap *map = ord_map_load(path, error);
    if (!map)
        return false;
    print_warnings(ord_map_warnings(map));
    ord_map_free(map);
    return true;
}

/* Setting the run up checks what reading alone cannot, such as the paths in `expect`. */
static bool check_scenario(const char *path, OrdError *error)
{
    OrdScenario *scenario = ord_scenario_load(path, NULL, 0, error);
    if (!scenario)
        return false;
    print_warnings(ord_scenario_warnings(scenario));
    OrdSim *sim = ord_sim_new(scenario, error);
    bool sound = sim != NULL;
    ord_sim_free(sim);
    ord_scenario_free(scenario);
    return sound;
}

static bool check_suite(const char *path, OrdError *error)
{
    OrdSuite *suite = ord_suite_load(path, data, error);
    if (!suite)
        return false;
    print_warnings(ord_suite_warnings(suite));
    ord_suite_free(suite);
    return true;
}

static bool check_file(const char *path, OrdError *error)
{
    if (is_map(path))
        return check_map(path, error);
    return ord_is_suite(path) ? check_suite(path, error) : check_scenario(path, error);
}

static int check(const char **files)
{
    int status = EXIT_PASSED;
    for (; *files; files++) {
        OrdError error;
        const char *path = find_file(*files, SOUGHT_SCENARIO);
        if (check_file(path, &error))
            (void)printf("%s: ok\n", path);
        else
            status = complain("%s", error.message);
    }
    return status;
}

int check_main(int argc, const char **argv)
{
    const struct poptOption options[] = {
        {"data", 0, POPT_ARG_STRING, &data, 0, "the folder of public data sets, for suites", "DIR"},
        PLUGIN_OPTION,
        POPT_AUTOHELP POPT_TABLEEND};
    return act_on_arguments(argc, argv, options, "FILE...", ONE_FILE_OR_MORE, check);
}

static int print_schema(const char **kinds)
{
    OrdError error;
    return conclude(ord_schema(kinds[0] ? kinds[0] : "scenario", &error), &error);
}

int schema_main(int argc, const char **argv)
{
    const struct poptOption options[] = {PLUGIN_OPTION, POPT_AUTOHELP POPT_TABLEEND};
    return act_on_arguments(argc, argv, options, "[scenario|suite]", ONE_FILE_OR_NONE,
                            print_schema);
}

static int print_params(const char **files)
{
    OrdError error;
    char *warnings = NULL, *keys = ord_ros_params(files, count_words(files), &warnings, &error);
    if (!keys)
        return complain("%s", error.message);
    print_warnings(warnings);
    (void)puts(keys);
    free(warnings);
    free(keys);
    return EXIT_PASSED;
}

int params_main(int argc, const char **argv)
{
    const struct poptOption options[] = {POPT_AUTOHELP POPT_TABLEEND};
    return act_on_arguments(argc, argv, options, "FILE...", ONE_FILE_OR_MORE, print_params);
}
