/* Opening, saving and quitting. A new file is read in full before the old sitting is let go. */
#include "gui/screens/screens.h"
#include "map/image.h"
#include "map/ros_saver.h"
#include "sim/mappers.h"

#include <unistd.h>

const char *sitting_name(const App *app)
{
    return path_base_name(app->saved_path.count ? app->saved_path.items
                                                : app->sitting->document->path);
}

const char *sitting_stem(App *app)
{
    const char *name = sitting_name(app), *dot = strrchr(name, '.');
    return dot ? ui_format(app->ui, "%.*s", (int)(dot - name), name) : name;
}

void set_folder_of(App *app, const char *path)
{
    char *folder = path_beside(path, "."), *real = realpath(folder, NULL);
    text_truncate(&app->folder, 0);
    text_add(&app->folder, real ? real : "/");
    free(folder);
    free(real);
}

static void show_first_warning(App *app)
{
    const char *warnings = text_string(&app->sitting->inputs.warnings);
    int length = (int)strcspn(warnings, "\n");
    if (length > 0)
        toast(app, true, "%.*s\nWarnings stay at the top of the Log.", length, warnings);
}

static void adopt_opened(App *app)
{
    sitting_free(app->sitting);
    app->sitting = app->opened;
    app->opened = NULL;
    const Scenario *scenario = app_scenario(app);
    view_open(&app->view, scenario);
    app->pace = (Pace){.speed = REAL_TIME, .owed = 1};
    app->robot = NOBODY;
    app->form.station = NO_STATION;
    app->set_up.chosen = NOTHING;
    app->set_up.tool = scenario->robots.count ? TOOL_MOVE : TOOL_ROBOT;
    app->tab = scenario->robots.count ? TAB_TASKS : TAB_SET_UP;
    app->toast.until = 0;
    app_check_numbers(app);
    text_truncate(&app->saved_path, 0);
    set_folder_of(app, app->sitting->document->path);
    show_first_warning(app);
}

void carry_on(App *app)
{
    app->done |= app->quitting;
    if (app->opened)
        adopt_opened(app);
}

void stay(App *app)
{
    sitting_free(app->opened);
    app->opened = NULL;
    app->quitting = false;
}

static void carry_on_if_saved(App *app)
{
    dialog_close(app);
    if (!app->sitting || sitting_is_saved(app->sitting))
        carry_on(app);
    else
        dialog_open(app, DIALOG_UNSAVED, "Save your changes?");
}

void quit_if_saved(App *app)
{
    stay(app);
    app->quitting = true;
    carry_on_if_saved(app);
}

static bool ask_for_scale(App *app, const char *path, OrdError *error)
{
    Image image;
    LoadLog log = {0};
    bool readable = image_load(&image, path, &log, error);
    load_log_free(&log);
    if (!readable)
        return false;
    free(image.levels);
    Dialog *dialog = &app->dialog;
    dialog_open(app, DIALOG_SCALE, "The floor plan's scale");
    dialog->image_size = (Vec){image.width, image.height};
    text_add(&dialog->path, path);
    field_set(&dialog->field, "0.05");
    field_focus(app->ui, &dialog->field);
    return true;
}

bool open_file(App *app, const char *path, double resolution, OrdError *error)
{
    stay(app);
    if (is_image_name(path) && resolution == 0)
        return ask_for_scale(app, path, error);
    app->opened = sitting_open(path, resolution, error);
    if (!app->opened)
        return false;
    carry_on_if_saved(app);
    return true;
}

bool save_scenario_to(App *app, const char *path, OrdError *error)
{
    if (!sitting_save_scenario(app->sitting, path, error))
        return false;
    Text saved = {0};
    text_add(&saved, path);
    text_free(&app->saved_path);
    app->saved_path = saved;
    toast(app, false, "Saved %s. It runs headless with orderly run.", sitting_name(app));
    carry_on_if_saved(app);
    return true;
}

void save_scenario(App *app)
{
    OrdError error;
    if (app->saved_path.count > 0 && save_scenario_to(app, app->saved_path.items, &error))
        return;
    file_dialog_open(app, DIALOG_SAVE_SCENARIO);
    if (app->saved_path.count > 0)
        dialog_say(app, error.message);
}

bool save_recording_to(App *app, const char *path, OrdError *error)
{
    if (!sitting_save_recording(app->sitting, path, error))
        return false;
    dialog_close(app);
    toast(app, false, "Saved %s. Open it here, or give it to orderly replay.",
          path_base_name(path));
    return true;
}

bool save_map_to(App *app, const char *path, OrdError *error)
{
    Grid map = mappers_finished_map(app_sim(app), NOBODY);
    bool saved = grid_save_ros(&map, path, &app->sitting->inputs, error);
    grid_free(&map);
    if (saved) {
        dialog_close(app);
        toast(app, false, "Saved %s and its image. A robot can take it as its known_map.",
              path_base_name(path));
    }
    return saved;
}

void save_screenshot(App *app)
{
    const char *name;
    int number = 0;
    do
        name = ui_format(app->ui, "orderly-%d.png", ++number);
    while (access(name, F_OK) == 0);
    Text bytes = {0};
    OrdError error;
    host_encode_png(&app->host, &bytes);
    if (save_text(&bytes, name, &app->sitting->inputs, &error))
        toast(app, false, "Saved %s in the working directory.", name);
    else
        toast(app, true, "%s", error.message);
    text_free(&bytes);
    app->wants_screenshot = false;
    ui_wake_at(app->ui, app->ui->now);
}
