#include "gui/gui.h"

#include "base/output_file.h"
#include "gui/kit/signals.h"
#include "gui/loop.h"
#include "gui/rescue.h"

static bool write_outline(const App *app, const char *path, Text *written, OrdError *error)
{
    const Text *outline = &app->ui->outline;
    if (!path || strcmp(text_string(outline), text_string(written)) == 0)
        return true;
    text_truncate(written, 0);
    text_add(written, text_string(outline));
    return save_text(outline, path, &app->sitting->inputs, error);
}

/* Found out now, and not when the sitting is over. The file that was asked for is an input even if
 * it would not open. */
static bool can_write(const App *app, const GuiOptions *options, OrdError *error)
{
    LoadLog inputs = {0};
    ARRAY_PUSH(inputs.files, (char *)options->path);
    ARRAY_EACH (input, app->sitting->inputs.files)
        ARRAY_PUSH(inputs.files, *input);
    OutputFile record = {0}, outline = {0};
    bool can =
        (!options->record || output_open(&record, options->record, &inputs, error)) &&
        (!options->outline || output_open(&outline, options->outline, &inputs, error)) &&
        (!output_same_place(&record, &outline) ||
         FAIL(error, "%s: both the record and the outline would go there; give each its own file",
              record.path));
    output_discard(&record);
    output_discard(&outline);
    free((void *)inputs.files.items);
    return can;
}

static bool run_until_closed(App *app, const GuiOptions *options, OrdError *error)
{
    Loop loop = {.app = app};
    Text outline = {0};
    bool sound = true;
    rescue_at_exit(app);
    while (sound && !app->done)
        sound = loop_turn(&loop, error) && write_outline(app, options->outline, &outline, error);
    rescue_at_exit(NULL);
    if (!sound || app->host.signalled)
        rescue_unsaved_work(app);
    text_free(&outline);
    return sound;
}

bool gui_run(const GuiOptions *options, OrdError *error)
{
    App *app = app_new(options, error);
    bool sound = app && can_write(app, options, error) && run_until_closed(app, options, error) &&
                 (!options->record || sitting_save_recording(app->sitting, options->record, error));
    app_free(app);
    if (sound)
        signals_obey();
    return sound;
}
