/* orderly gui. */
#include "cli/cli.h"

#ifdef ORDERLY_GUI

#include "gui/gui.h"

#include <limits.h>

enum { LARGEST_SIDE = 16384 };

static struct {
    char *record, *outline, *width, *height, *scale;
    int paused;
} given;

static bool read_options(GuiOptions *options)
{
    *options =
        (GuiOptions){.record = given.record, .outline = given.outline, .paused = given.paused};
    if (!option_whole("--width", given.width, 0, LARGEST_SIDE, &options->width) ||
        !option_whole("--height", given.height, 0, LARGEST_SIDE, &options->height) ||
        !option_number("--scale", given.scale, &options->scale))
        return false;
    if (!given.scale || (options->scale >= 0.5 && options->scale <= 4))
        return true;
    (void)complain("--scale: use 0.5 to 4");
    return false;
}

static int open_window(const char **files)
{
    const char *name = files[0];
    GuiOptions options;
    if (!read_options(&options))
        return EXIT_BAD_INPUT;
    char hospital[PATH_MAX];
    (void)snprintf(hospital, sizeof hospital, "%s", find_file("hospital", SOUGHT_SCENARIO));
    options.fallback = hospital;
    options.path = name ? find_file(name, SOUGHT_SCENARIO) : hospital;
    options.is_shipped = options.path != name;
    OrdError error;
    return gui_run(&options, &error) ? EXIT_PASSED : complain("%s", error.message);
}

int gui_main(int argc, const char **argv)
{
    const struct poptOption options[] = {
        {"paused", 0, POPT_ARG_NONE, &given.paused, 0, "start with the clock stopped", NULL},
        {"record", 0, POPT_ARG_STRING, &given.record, 0,
         "on quitting, write a recording for orderly replay", "FILE"},
        {"width", 0, POPT_ARG_STRING, &given.width, 0, "of the window", "PIXELS"},
        {"height", 0, POPT_ARG_STRING, &given.height, 0, "of the window", "PIXELS"},
        {"scale", 0, POPT_ARG_STRING, &given.scale, 0,
         "the size of text and controls (default: to suit the display)", "FACTOR"},
        {"outline", 0, POPT_ARG_STRING, &given.outline, 0,
         "keep a list of the words on screen and their places, for scripts", "FILE"},
        PLUGIN_OPTION,
        POPT_AUTOHELP POPT_TABLEEND};
    return act_on_arguments(argc, argv, options, "[SCENARIO|MAP|RECORDING] [OPTION...]",
                            ONE_FILE_OR_NONE, open_window);
}

#else

int gui_main(int argc, const char **argv)
{
    (void)argc;
    (void)argv;
    return complain("this build has no window; use orderly run, as in: orderly run hospital");
}

#endif
