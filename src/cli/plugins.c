#include "cli/plugins.h"

#include <stdlib.h>
#include <string.h>

static bool offered;
static char **paths;
static struct poptOption *table;

void offer_plugins(void)
{
    offered = true;
}

poptContext open_arguments(int argc, const char **argv, const struct poptOption *options)
{
    size_t count = 0;
    while (options[count].longName || options[count].arg)
        count++;
    table = offered ? calloc(count + 2, sizeof *table) : NULL;
    if (!table)
        return poptGetContext(NULL, argc, argv, options, 0);
    memcpy(table, options, count * sizeof *table);
    table[count] = (struct poptOption){
        .longName = "plugin",
        .argInfo = POPT_ARG_ARGV,
        .arg = (void *)&paths,
        .descrip = "load your own planner from a shared library; may be repeated",
        .argDescrip = "FILE"};
    return poptGetContext(NULL, argc, argv, table, 0);
}

bool load_plugins(void)
{
    OrdError error;
    for (char **path = paths; path && *path; path++) {
        if (!ord_plugin_load(*path, &error)) {
            (void)complain("--plugin %s", error.message);
            return false;
        }
    }
    return true;
}

void free_plugin_option(void)
{
    for (char **path = paths; path && *path; path++)
        free(*path);
    free((void *)paths);
    free(table);
}
