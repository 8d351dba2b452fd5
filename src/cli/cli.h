/* The orderly command. It uses only the public headers, as any other program would. */
#pragma once

#include <orderly/orderly.h>
#include <popt.h>

enum { EXIT_PASSED = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };

/* argv[0] is the command's own name, such as "orderly run". */
typedef int CommandMain(int argc, const char **argv);

CommandMain gui_main, run_main, replay_main, check_main, map_main, scan_main, plan_main;

CommandMain bench_main, merge_main, schema_main, params_main;

/* Says "orderly: ..." on standard error, and returns EXIT_BAD_INPUT. */
int complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

void print_warnings(const char *lines);

/* Prints and frees what a command has made; with NULL, the error. Returns the exit status. */
int conclude(char *text, const OrdError *error);

/* From then on, Ctrl-C and the like only make was_interrupted true. Another, a second or more
 * later, ends the process at once. */
void catch_interrupts(void);
bool was_interrupted(void);

/* Dies by the signal that was caught, if any, so that a shell's loop stops too. */
void pass_on_interrupt(void);

#define PROGRESS_INTERVAL 0.1 /* seconds between two showings of progress */

double seconds_now(void);

/* False for NULL, an output that was not asked for. */
bool is_standard_output(const char *path);

/* For the table of each command that names planners. They are loaded before it acts. */
extern char **plugin_paths;
#define PLUGIN_OPTION                                                                 \
    {                                                                                 \
        .longName = "plugin", .argInfo = POPT_ARG_ARGV, .arg = (void *)&plugin_paths, \
        .descrip = "load your own planner from a shared library; may be repeated",    \
        .argDescrip = "FILE"                                                          \
    }

typedef enum FileCount { ONE_FILE, ONE_FILE_OR_NONE, ONE_FILE_OR_MORE } FileCount;

/* Does a command's job, and returns its exit status. `files` ends with NULL. */
typedef int Action(const char **files);

/* Reads the options and acts, or says what is wrong with them. */
int act_on_arguments(int argc, const char **argv, const struct poptOption *options,
                     const char *usage, FileCount count, Action *act);

/* Of a list that ends with NULL, or is NULL. */
int count_words(const char *const *words);

/* Each says why, and returns false, when an option's text will not do. NULL text changes nothing.
 */
bool option_number(const char *name, const char *text, double *value);
bool option_whole(const char *name, const char *text, int least, int most, int *value);

/* X,Y or X,Y,YAW; a left-out yaw is NAN. The option is required. */
bool option_pose(const char *name, const char *text, OrdPose *pose);

typedef enum Sought { SOUGHT_SCENARIO, SOUGHT_MAP, SOUGHT_SUITE } Sought;

/* `name` itself if such a file exists; else the shipped file of that name, if there is one, and
 * of several the one of the kind that is sought. The result lasts until the next call. */
const char *find_file(const char *name, Sought sought);
