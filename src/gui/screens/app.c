#include "gui/screens/actions.h"
#include "io/sections.h"
#include "map/image.h"

#include <stdarg.h>
#include <stdio.h>

#define BAR_HEIGHT 42.0
#define TIME_BAR_HEIGHT 46.0
#define PANEL_WIDTH 360.0
#define WIDE_PANEL_WIDTH 420.0
#define TOAST_SECONDS 5.0

/* A file that will not open is told of in the window, over the fallback. */
static bool open_first_file(App *app, const GuiOptions *options, OrdError *error)
{
    OrdError cause;
    bool asks_first = is_image_name(options->path);
    if (!asks_first && open_file(app, options->path, 0, &cause))
        return true;
    if (!open_file(app, options->fallback, 0, error))
        return false;
    if (asks_first && open_file(app, options->path, 0, &cause))
        return true;
    (void)fprintf(stderr, "orderly: %s\n", cause.message);
    show_open_error(app, &cause);
    return true;
}

App *app_new(const GuiOptions *options, OrdError *error)
{
    App *app = NEW(App);
    app->ui = &app->host.ui;
    app->ui->keeps_outline = options->outline != NULL;
    app->priority = DEFAULT_PRIORITY;
    app->view.layers[LAYER_GLOBAL_PLANS] = app->view.layers[LAYER_CONTACTS] = true;
    app->view.layers[LAYER_MAPPED] = true;
    app->set_up.built_in_models = cJSON_Parse(built_in_models_json);
    task_form_reset(&app->form);
    if (!host_open(&app->host, options->width, options->height, options->scale, error) ||
        !open_first_file(app, options, error)) {
        app_free(app);
        return NULL;
    }
    set_folder_of(app, options->is_shipped ? "" : options->path);
    app->pace.paused = options->paused;
    return app;
}

void app_free(App *app)
{
    if (!app)
        return;
    host_close(&app->host);
    sitting_free(app->sitting);
    sitting_free(app->opened);
    view_free(&app->view);
    for (int i = 0; i < GROUP_COUNT; i++) {
        free(app->all_tasks.groups[i].items);
        free(app->robot_tasks.groups[i].items);
    }
    free(app->log_rows.items);
    cJSON_Delete(app->set_up.built_in_models);
    dialog_free(&app->dialog);
    text_free(&app->toast.text);
    text_free(&app->folder);
    text_free(&app->saved_path);
    free(app);
}

void toast(App *app, bool is_bad, const char *format, ...)
{
    char text[SCRATCH_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    text_truncate(&app->toast.text, 0);
    text_add(&app->toast.text, text);
    app->toast.is_bad = is_bad;
    app->toast.until = wall_clock() + TOAST_SECONDS;
}

bool app_command(App *app, cJSON *command)
{
    OrdError error;
    bool taken = sitting_command(app->sitting, command, &error);
    if (!taken)
        toast(app, true, "%s", error.message);
    return taken;
}

void app_check_numbers(App *app)
{
    const Scenario *scenario = app_scenario(app);
    Thing chosen = app->set_up.chosen;
    if (app->robot >= scenario->robots.count)
        app->robot = NOBODY;
    if (app->form.station >= scenario->stations.count)
        app->form.station = NO_STATION;
    if (app->form.from >= scenario->stations.count)
        app->form.from = NO_STATION;
    app->crew.count = 0;
    set_up_choose(app, chosen.number < thing_count(scenario, chosen.kind) ? chosen : NOTHING);
    app->last_task = NO_TASK;
    app->pressed_on = NOTHING;
    app->view.labels.count = 0;
    app->all_tasks.fresh = app->robot_tasks.fresh = false;
    menu_close(app->ui);
}

/* The message names a file and a key, and the person has touched neither. */
static const char *cause_alone(const App *app, const char *message)
{
    message += lesser_int((int)strlen(app->sitting->document->path) + 2, (int)strlen(message));
    const char *after_key = strstr(message, ": ");
    return after_key ? after_key + 2 : message;
}

bool app_edit(App *app, cJSON *scenario)
{
    OrdError error;
    if (!sitting_edit(app->sitting, scenario, &error)) {
        toast(app, true, "Not changed: %s", cause_alone(app, error.message));
        return false;
    }
    app->toast.until = 0;
    app_check_numbers(app);
    return true;
}

static bool time_is_held(const App *app)
{
    return app->tab == TAB_SET_UP || app->dialog.kind != DIALOG_NONE || app->scrubbing;
}

bool app_is_moving(const App *app)
{
    return sitting_is_seeking(app->sitting) || !(app->pace.paused || time_is_held(app));
}

void app_advance(App *app, double budget)
{
    pace_advance(&app->pace, app->sitting, time_is_held(app), budget);
    int differs = app->sitting->first_difference;
    if (differs)
        toast(app, true, "This build leaves the recording at %s, so the rest of it is dropped.",
              clock_text(app->ui, differs));
    app->sitting->first_difference = 0;
}

static void side_panel(App *app, Rect area)
{
    const char *log = app->sitting->inputs.warnings.count > 0 ? "Log ⚠" : "Log";
    const char *const labels[TAB_COUNT] = {"Tasks", "Robots", "Inspector", log, "Set up"};
    static Screen *const screens[TAB_COUNT] = {task_panel, robot_panel, inspector, log_panel,
                                               set_up_panel};
    Ui *ui = app->ui;
    paint_rect(&ui->painter, cut_left(&area, 1), TINT_EDGE);
    paint_rect(&ui->painter, area, TINT_PANEL);
    app->tab = (Tab)ui_tabs(ui, cut_top(&area, 40), labels, TAB_COUNT, (int)app->tab);
    Rect outer = paint_clip(&ui->painter, area);
    screens[app->tab](app, rect_inset(area, PADDING, GAP));
    paint_clip(&ui->painter, outer);
}

static void hear_window_system(App *app)
{
    Host *host = &app->host;
    OrdError error;
    if (host->dropped && !open_file(app, host->dropped, 0, &error))
        show_open_error(app, &error);
    if (host->close_asked)
        quit_if_saved(app);
    app->done |= host->signalled;
    free(host->dropped);
    host->dropped = NULL;
    host->close_asked = false;
}

static void lay_out(App *app)
{
    Ui *ui = app->ui;
    Rect area = ui->screen;
    ui->deaf |= app->dialog.kind != DIALOG_NONE;
    top_bar(app, cut_top(&area, BAR_HEIGHT));
    time_bar(app, cut_bottom(&area, TIME_BAR_HEIGHT));
    side_panel(app, cut_right(&area, area.w < 1600 ? PANEL_WIDTH : WIDE_PANEL_WIDTH));
    map_pane(app, area);
    drive_by_keys(app);
    run_shortcuts(app);
    dialog_draw(app);
}

bool app_draw(App *app, OrdError *error)
{
    if (!host_prepare(&app->host, error))
        return false;
    Ui *ui = app->ui;
    ui_begin(ui, wall_clock());
    hear_window_system(app);
    bool screenshot = app->wants_screenshot;
    lay_out(app);
    ui_end(ui);
    if (screenshot)
        save_screenshot(app);
    host_set_title(&app->host, ui_format(ui, "%s%s - Orderly", sitting_name(app),
                                         sitting_is_saved(app->sitting) ? "" : " *"));
    host_show(&app->host);
    return true;
}
