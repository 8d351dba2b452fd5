/* The loop of listening, stepping and drawing. */
#include "gui/gui.h"

#include "base/output_file.h"
#include "gui/screens/screens.h"
#include "io/save_scenario.h"

#define FRAME (1.0 / 60)
#define LEAST_STEPPING 0.006 /* seconds a frame, however long drawing takes */

typedef struct Loop {
    App *app;
    const GuiOptions *options;
    double began;   /* the last frame */
    double drawing; /* how long that took to draw and show */
    bool behind;    /* more input may be waiting */
    Text outline;   /* as last written */
} Loop;

static double time_to_wait(const Loop *loop)
{
    double due = app_is_moving(loop->app) ? 0 : loop->app->ui->wake_at;
    return loop->behind ? 0 : due - wall_clock();
}

/* A mouse may report a thousand moves a second, and they must not each get a frame. */
static void wait_for_frame(Loop *loop)
{
    Host *host = &loop->app->host;
    loop->behind = host_listen(host, time_to_wait(loop));
    while (!loop->behind && wall_clock() < loop->began + FRAME)
        loop->behind = host_listen(host, loop->began + FRAME - wall_clock());
}

static bool write_outline(Loop *loop, OrdError *error)
{
    const Text *outline = &loop->app->ui->outline;
    if (!loop->options->outline || strcmp(text_string(outline), text_string(&loop->outline)) == 0)
        return true;
    text_truncate(&loop->outline, 0);
    text_add(&loop->outline, text_string(outline));
    return save_text(outline, loop->options->outline, &loop->app->sitting->inputs, error);
}

static bool run_frame(Loop *loop, OrdError *error)
{
    App *app = loop->app;
    wait_for_frame(loop);
    loop->began = wall_clock();
    app_advance(app, loop->behind ? 0 : greater(FRAME - loop->drawing, LEAST_STEPPING));
    double stepped = wall_clock();
    if (!app_draw(app, error))
        return false;
    loop->drawing = wall_clock() - stepped;
    return write_outline(loop, error);
}

/* Found out now, and not when the sitting is over. */
static bool can_record(const App *app, const char *path, OrdError *error)
{
    LoadLog inputs = {0};
    ARRAY_PUSH(inputs.files, app->sitting->document->path);
    ARRAY_EACH (input, app->sitting->inputs.files)
        ARRAY_PUSH(inputs.files, *input);
    OutputFile file;
    bool can = output_open(&file, path, &inputs, error);
    output_discard(&file);
    free((void *)inputs.files.items);
    return can;
}

bool gui_run(const GuiOptions *options, OrdError *error)
{
    Loop loop = {.app = app_new(options, error), .options = options};
    bool sound = loop.app && (!options->record || can_record(loop.app, options->record, error));
    while (sound && !loop.app->done)
        sound = run_frame(&loop, error);
    if (sound && options->record)
        sound = sitting_save_recording(loop.app->sitting, options->record, error);
    app_free(loop.app);
    text_free(&loop.outline);
    return sound;
}
