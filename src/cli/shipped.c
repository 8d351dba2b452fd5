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

static bool is_at(char path[PATH_MAX], const char *root, const char *folder, const char *name,
                  const char *ending)
{
    return snprintf(path, PATH_MAX, "%s/%s%s%s", root, folder, name, ending) < PATH_MAX &&
           is_file(path);
}

static bool find_under(const char *root, const char *name, Sought sought, char path[PATH_MAX])
{
    static const char *const forms[][2] = {[SOUGHT_SCENARIO] = {"scenarios/", ".json"},
                                           [SOUGHT_MAP] = {"maps/", ".yaml"},
                                           [SOUGHT_SUITE] = {"bench/suites/", ".json"}};
    enum { KINDS = sizeof forms / sizeof forms[0] };
    for (int kind = -1; kind < KINDS; kind++) {
        const char *const *form = forms[kind < 0 ? (int)sought : kind];
        if (is_at(path, root, form[0], name, form[1]) || is_at(path, root, form[0], name, ""))
            return true;
    }
    return is_at(path, root, "", name, "");
}

static void installed_root(char root[PATH_MAX])
{
    char program[PATH_MAX / 2] = {0};
    char *slash =
        readlink("/proc/self/exe", program, sizeof program - 1) > 0 ? strrchr(program, '/') : NULL;
    (void)snprintf(root, PATH_MAX, "%.*s/" ORDERLY_DATA_DIR, slash ? (int)(slash - program) : 0,
                   program);
}

const char *find_file(const char *name, Sought sought)
{
    static char path[PATH_MAX];
    char root[PATH_MAX];
    bool could_be_shipped = !strchr(name, '/') || strncmp(name, "maps/", 5) == 0 ||
                            strncmp(name, "scenarios/", 10) == 0;
    if (is_file(name) || !could_be_shipped)
        return name;
    installed_root(root);
    if (!find_under(root, name, sought, path) &&
        !find_under(ORDERLY_SOURCE_DIR, name, sought, path))
        return name;
    /* A mistyped working directory must not pass for the user's own file. */
    if (strchr(name, '.'))
        (void)complain("warning: there is no %s here, so the shipped %s is used", name, path);
    return path;
}
