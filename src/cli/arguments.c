#include "cli/plugins.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A message may quote a file, whose control characters must not reach the terminal. */
int complain(const char *format, ...)
{
    char message[2 * sizeof(OrdError)];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    for (char *at = message; *at; at++)
        if (iscntrl((unsigned char)*at) && *at != '\n' && *at != '\t')
            *at = '?';
    (void)fprintf(stderr, "orderly: %s\n", message);
    if (strstr(message, "\" is not a") && strstr(message, "planner") &&
        !strstr(message, "did you mean"))
        (void)fputs("orderly: a planner of your own needs --plugin FILE\n", stderr);
    return EXIT_BAD_INPUT;
}

bool is_standard_output(const char *path)
{
    struct stat named, standard;
    return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ||
                    (stat(path, &named) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
                     !S_ISCHR(named.st_mode) && named.st_dev == standard.st_dev &&
                     named.st_ino == standard.st_ino));
}

void print_warnings(const char *lines)
{
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        (void)complain("warning: %.*s", (int)length, lines);
        lines += length + (lines[length] != '\0');
    }
}

poptContext read_arguments(int argc, const char **argv, const struct poptOption *options,
                           const char *usage, bool many)
{
    poptContext context = open_arguments(argc, argv, options);
    poptSetOtherOptionHelp(context, usage);
    int status = poptGetNextOpt(context);
    const char **files = poptGetArgs(context);
    if (status < -1)
        (void)complain("%s: %s; see %s --help", poptBadOption(context, 0), poptStrerror(status),
                       argv[0]);
    else if (!files || (files[1] && !many))
        (void)complain("%s; usage: %s %s", files ? "give only one file" : "a file is missing",
                       argv[0], usage);
    else if (load_plugins())
        return context;
    free_arguments(context, options);
    return NULL;
}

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

void free_arguments(poptContext context, const struct poptOption *options)
{
    free_values(options);
    poptFreeContext(context);
    free_plugin_option();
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
