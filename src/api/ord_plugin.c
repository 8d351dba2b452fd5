/* Loading plug-ins, and listing their planners after the built-in ones. */
#include "api/plugin_calls.h"
#include "base/output_file.h"
#include "plan/own_planners.h"

#include <dlfcn.h>
#include <errno.h>
#include <strings.h>

enum { LONGEST_PLANNER_NAME = 32, MOST_MEMORY = 1 << 26 };

#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

typedef struct Added {
    OrdPlugin plugin;
    char name[LONGEST_PLANNER_NAME + 1];
    int global, local; /* its numbers among the planners; 0 where it has none */
} Added;

static Added added[MOST_OWN_PLANNERS];
static int added_count;

static bool plan_by_plugin(const GlobalRequest *request, PlanScratch *scratch)
{
    const Added *entry = added;
    while (entry->global != (int)request->planner)
        entry++;
    return plugin_plan(&entry->plugin, request, scratch);
}

static Twist steer_by_plugin(const LocalRequest *request)
{
    const Added *entry = added;
    while (entry->local != (int)request->settings->planner)
        entry++;
    return plugin_steer(&entry->plugin, request);
}

static bool is_among(const char *const *names, const char *name)
{
    while (*names && strcasecmp(*names, name) != 0)
        names++;
    return *names != NULL;
}

static bool check_form(const OrdPlugin *plugin, OrdError *error)
{
    if (plugin->version != ORD_PLUGIN_VERSION)
        return FAIL(error,
                    "its version is %d, and this Orderly takes %d; set .version = "
                    "ORD_PLUGIN_VERSION and compile it with this Orderly's header",
                    plugin->version, ORD_PLUGIN_VERSION);
    size_t length = plugin->name ? strlen(plugin->name) : 0;
    if (length == 0 || length > LONGEST_PLANNER_NAME || strspn(plugin->name, NAME_LETTERS) < length)
        return FAIL(error, "its name should be 1 to %d letters, digits or _", LONGEST_PLANNER_NAME);
    if (!plugin->plan && !plugin->steer)
        return FAIL(error, "it has no planner; set .plan, .steer or both");
    return plugin->memory_size <= MOST_MEMORY ||
           FAIL(error, "its memory_size is over %d bytes", MOST_MEMORY);
}

static bool was_added(const OrdPlugin *plugin)
{
    for (const Added *entry = added; entry < added + added_count; entry++)
        if (entry->plugin.plan == plugin->plan && entry->plugin.steer == plugin->steer &&
            strcmp(entry->name, plugin->name) == 0)
            return true;
    return false;
}

static bool add_plugin(const OrdPlugin *plugin, OrdError *error)
{
    if (!check_form(plugin, error))
        return false;
    if (was_added(plugin))
        return true;
    if ((plugin->plan && is_among(global_planner_names, plugin->name)) ||
        (plugin->steer && is_among(local_planner_names, plugin->name)))
        return FAIL(error, "there is a planner \"%s\" already; give it another name", plugin->name);
    if (added_count == MOST_OWN_PLANNERS)
        return FAIL(error, "there can be at most %d plug-ins", MOST_OWN_PLANNERS);
    Added *entry = &added[added_count++];
    entry->plugin = *plugin;
    memcpy(entry->name, plugin->name, strlen(plugin->name));
    entry->global = plugin->plan ? global_planner_add(entry->name, plan_by_plugin) : 0;
    entry->local = plugin->steer ? local_planner_add(entry->name, steer_by_plugin) : 0;
    return true;
}

/* A library stays loaded once its planners are listed. */
static bool load(const char *whole_path, OrdError *error)
{
    void *library = dlopen(whole_path, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        return FAIL(error,
                    "cannot load it (%s); make it with: cc -shared -fPIC NAME.c -o NAME.so -lm",
                    dlerror());
    const OrdPlugin *plugin = dlsym(library, "orderly_plugin");
    if (plugin ? add_plugin(plugin, error)
               : FAIL(error, "it does not define orderly_plugin; see <orderly/planner.h>"))
        return true;
    (void)dlclose(library);
    return false;
}

/* By its whole path, since dlopen would look for a bare name among the system's libraries. */
bool ord_plugin_load(const char *path, OrdError *error)
{
    char *whole_path = realpath(path, NULL);
    if (!whole_path)
        return FAIL(error, "%s: cannot read it: %s", path, strerror(errno));
    int before = added_count;
    bool loaded = load(whole_path, error);
    if (added_count > before) {
        output_never_replace(whole_path);
        ARRAY_PUSH(own_planner_files.files, whole_path);
    } else {
        free(whole_path);
    }
    return loaded || FAIL_WITHIN(error, "%s", path);
}
