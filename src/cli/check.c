/* orderly check. */
#include "cli/cli.h"

#include <string.h>
#include <strings.h>

static bool is_map(const char *path)
{
    static const char *const endings[] = {".yaml", ".yml", ".map", ".pgm",
                                          ".png",  ".bmp", ".jpg", ".jpeg"};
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

int check_main(int argc, const char **argv)
{
    const struct poptOption options[] = {POPT_AUTOHELP POPT_TABLEEND};
    poptContext context = read_arguments(argc, argv, options, "FILE...", true);
    if (!context)
        return EXIT_BAD_INPUT;
    int status = EXIT_PASSED;
    while (poptPeekArg(context)) {
        OrdError error;
        const char *path = find_file(poptGetArg(context), false);
        if ((is_map(path) ? check_map : check_scenario)(path, &error))
            (void)printf("%s: ok\n", path);
        else
            status = complain("%s", error.message);
    }
    free_arguments(context, options);
    return status;
}
