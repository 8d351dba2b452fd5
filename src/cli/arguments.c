/* Reading a command's options and files. */
#include "cli/cli.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

char **plugin_paths;

int count_words(const char *const *words)
{
    int count = 0;
    while (words && words[count])
        count++;
    return count;
}

static bool load_plugins(void)
{
    OrdError error;
    for (char **path = plugin_paths; path && *path; path++) {
        if (!ord_plugin_load(*path, &error)) {
            (void)complain("--plugin %s", error.message);
            return false;
        }
    }
    return true;
}

/* The strings that popt made. */
static void free_values(const struct poptOption *options)
{
    for (const struct poptOption *option = options; option->longName || option->arg; option++) {
        if (option->argInfo == POPT_ARG_INCLUDE_TABLE && option->arg != poptHelpOptions)
            free_values(option->arg);
        if (option->argInfo == POPT_ARG_ARGV)
            for (char **item = *(char ***)option->arg; item && *item; item++)
                free(*item);
        if (option->argInfo == POPT_ARG_STRING || option->argInfo == POPT_ARG_ARGV)
            free(*(void **)option->arg);
    }
}

int act_on_arguments(int argc, const char **argv, const struct poptOption *options,
                     const char *usage, FileCount count, Action *act)
{
    poptContext context = poptGetContext(NULL, argc, argv, options, 0);
    poptSetOtherOptionHelp(context, usage);
    int parsed = poptGetNextOpt(context), status = EXIT_BAD_INPUT;
    const char *none = NULL, **files = poptGetArgs(context);
    if (parsed < -1)
        (void)complain("%s: %s; see %s --help", poptBadOption(context, 0), poptStrerror(parsed),
                       argv[0]);
    else if (files ? files[1] && count != ONE_FILE_OR_MORE : count != ONE_FILE_OR_NONE)
        (void)complain("%s; usage: %s %s", files ? "give only one file" : "a file is missing",
                       argv[0], usage);
    else if (load_plugins())
        status = act(files ? files : &none);
    free_values(options);
    poptFreeContext(context);
    return status;
}

/* Returns what follows the number; NULL if there is none. */
static const char *scan_number(const char *text, double *value)
{
    char *end;
    *value = strtod(text, &end);
    return end > text && isfinite(*value) ? end + strspn(end, " ") : NULL;
}

bool option_number(const char *name, const char *text, double *value)
{
    const char *rest = text ? scan_number(text, value) : "";
    if (rest && !*rest)
        return true;
    (void)complain("%s: \"%s\" is not a number such as 2.5", name, text);
    return false;
}

bool option_whole(const char *name, const char *text, int least, int most, int *value)
{
    double number = *value;
    const char *rest = text ? scan_number(text, &number) : "";
    if (!rest || *rest || number != floor(number) || number < least || number > most) {
        (void)complain("%s: \"%s\" is not a whole number from %d to %d", name, text, least, most);
        return false;
    }
    *value = (int)number;
    return true;
}

bool option_pose(const char *name, const char *text, OrdPose *pose)
{
    pose->yaw = NAN;
    const char *rest = text ? scan_number(text, &pose->x) : NULL;
    rest = rest && *rest == ',' ? scan_number(rest + 1, &pose->y) : NULL;
    rest = rest && *rest == ',' ? scan_number(rest + 1, &pose->yaw) : rest;
    if (rest && !*rest)
        return true;
    (void)complain("%s %s; give X,Y or X,Y,YAW, such as 2.5,4,1.57", name,
                   text ? "is not a pose" : "is missing");
    return false;
}
