/* What the commands say, and where. */
#include "cli/cli.h"

#include <ctype.h>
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
    if (strstr(message, "; choose from astar, ") || strstr(message, "; choose from pursuit, "))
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

int conclude(char *text, const OrdError *error)
{
    if (!text)
        return complain("%s", error->message);
    (void)fputs(text, stdout);
    free(text);
    return EXIT_PASSED;
}
