/* The window, as the command sees it. */
#pragma once

#include <orderly/error.h>
#include <stdbool.h>

typedef struct GuiOptions {
    const char *path;
    const char *fallback;         /* a scenario to show behind the error, if `path` will not open */
    bool is_shipped;              /* so that saving starts in the working directory */
    const char *record, *outline; /* files to write, or NULL */
    bool paused;
    int width, height; /* these and the scale are 0 to suit the display */
    double scale;
} GuiOptions;

/* Returns when the window is closed. If a signal closed it, the process ends by that signal. */
bool gui_run(const GuiOptions *options, OrdError *error);
