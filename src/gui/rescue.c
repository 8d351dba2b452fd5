#include "gui/rescue.h"

#include "gui/screens/screens.h"

#include <stdio.h>
#include <unistd.h>

static App *guarded;

static bool rescue_into(App *app, const char *folder)
{
    const char *path;
    int number = 0;
    do
        path = ui_format(app->ui, "%s/%s_unsaved_%d.json", folder, sitting_stem(app), ++number);
    while (access(path, F_OK) == 0);
    OrdError error;
    bool saved = sitting_save_scenario(app->sitting, path, &error);
    if (saved)
        (void)fprintf(stderr, "orderly: your unsaved work is in %s\n", path);
    else
        (void)fprintf(stderr, "orderly: %s\n", error.message);
    return saved;
}

void rescue_unsaved_work(App *app)
{
    const char *temporary = getenv("TMPDIR");
    if (!sitting_is_saved(app->sitting) && !rescue_into(app, "."))
        (void)rescue_into(app, temporary && temporary[0] ? temporary : P_tmpdir);
}

static void rescue_guarded(void)
{
    if (guarded)
        rescue_unsaved_work(guarded);
}

void rescue_at_exit(App *app)
{
    guarded = app;
    if (app)
        (void)atexit(rescue_guarded);
}
