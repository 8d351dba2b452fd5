#include "cli/cli.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct {
    const char *name;
    CommandMain *main;
    const char *usage, *job;
} commands[] = {
    {"gui", gui_main, "[FILE]", "open a scenario, map or recording in the window (the default)"},
    {"run", run_main, "SCENARIO", "run a scenario headless, as fast as it can"},
    {"replay", replay_main, "RECORDING", "run a recording again, and check every step against it"},
    {"check", check_main, "FILE...", "validate scenarios, maps and suites without running them"},
    {"schema", schema_main, "KIND", "print the JSON Schema of a scenario or a suite, for editors"},
    {"params", params_main, "FILE...",
     "print the robot keys that ROS 1 or Nav2 parameter files give"},
    {"map", map_main, "MAP", "show a map's size, origin and counts of cells"},
    {"scan", scan_main, "MAP", "print one lidar scan, a range a line"},
    {"plan", plan_main, "MAP", "print a path as JSON"},
    {"bench", bench_main, "SUITE", "compare planners or sweep parameters, over many runs"},
    {"merge", merge_main, "DIR...", "join the shards of a bench"},
};

enum { COMMAND_COUNT = sizeof commands / sizeof commands[0] };

static void print_usage(FILE *stream)
{
    (void)fputs("Orderly simulates a fleet of hospital robots.\n\n", stream);
    for (int i = 0; i < COMMAND_COUNT; i++)
        (void)fprintf(stream, "  orderly %-6s %-10s %s\n", commands[i].name, commands[i].usage,
                      commands[i].job);
    (void)fputs("\nTry: orderly run hospital --png hospital.png\n"
                "Each command takes --help. Exit status: 0 passed, 1 did not pass, 2 bad input.\n",
                stream);
}

static int dispatch(int argc, const char **argv)
{
    const char *name = argc > 1 ? argv[1] : "gui";
    for (int i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(name, commands[i].name) == 0) {
            static char title[32];
            (void)snprintf(title, sizeof title, "orderly %s", name);
            int skipped = argc > 1;
            argv[skipped] = title;
            return commands[i].main(argc - skipped, argv + skipped);
        }
    }
    if (strcmp(name, "--version") == 0)
        return printf("orderly %s\n", ord_version()) < 0;
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        print_usage(stdout);
        return EXIT_PASSED;
    }
    (void)complain("\"%s\" is not a command\n", name);
    print_usage(stderr);
    return EXIT_BAD_INPUT;
}

/* Or the first file to be opened would take its number, and get its text. Writing to it fails. */
static void hold_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            (void)open("/dev/null", O_RDONLY);
}

/* At exit, since that is how popt leaves after --help. */
static void check_standard_output(int status, void *unused)
{
    (void)unused;
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != EXIT_BAD_INPUT)
        _exit(complain("standard output: cannot write it: %s", strerror(errno)));
}

int main(int argc, const char **argv)
{
    hold_closed_streams();
    /* A closed pipe or a size limit then fails a write, which is told of. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    (void)on_exit(check_standard_output, NULL);
    int status = dispatch(argc, argv);
    pass_on_interrupt();
    return status;
}
