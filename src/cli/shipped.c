/* Shipped files are found from any working directory: under the prefix that the program is
 * installed in, or else in the source tree that it was built from. */
#include "cli/cli.h"

#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_file(const char *path)
{
    struct stat found;
    return stat(path, &found) == 0 && !S_ISDIR(found.st_mode);
}

static bool find_under(const char *root, const char *name, bool prefer_map, char path[PATH_MAX])
{
    static const char *const forms[][2] = {
        {"maps/", ".yaml"},        {"scenarios/", ".json"}, {"maps/", ".yaml"},
        {"scenarios/", ""},        {"maps/", ""},           {"", ""},
        {"bench/suites/", ".json"}};
    for (size_t i = !prefer_map; i < sizeof forms / sizeof forms[0]; i++)
        if (snprintf(path, PATH_MAX, "%s/%s%s%s", root, forms[i][0], name, forms[i][1]) <
                PATH_MAX &&
            is_file(path))
            return true;
    return false;
}

static void installed_root(char root[PATH_MAX])
{
    char program[PATH_MAX / 2] = {0};
    char *slash =
        readlink("/proc/self/exe", program, sizeof program - 1) > 0 ? strrchr(program, '/') : NULL;
    (void)snprintf(root, PATH_MAX, "%.*s/" ORDERLY_DATA_DIR, slash ? (int)(slash - program) : 0,
                   program);
}

const char *find_file(const char *name, bool prefer_map)
{
    static char path[PATH_MAX];
    char root[PATH_MAX];
    bool could_be_shipped = !strchr(name, '/') || strncmp(name, "maps/", 5) == 0 ||
                            strncmp(name, "scenarios/", 10) == 0;
    if (is_file(name) || !could_be_shipped)
        return name;
    installed_root(root);
    if (!find_under(root, name, prefer_map, path) &&
        !find_under(ORDERLY_SOURCE_DIR, name, prefer_map, path))
        return name;
    /* A mistyped working directory must not pass for the user's own file. */
    if (strchr(name, '.'))
        (void)complain("warning: there is no %s here, so the shipped %s is used", name, path);
    return path;
}
