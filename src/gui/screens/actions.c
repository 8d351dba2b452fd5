#include "gui/screens/actions.h"
#include "gui/screens/floor_strip.h"
#include "sim/mappers.h"

#define ZOOM_STEP 1.4
#define FOLLOWING_ZOOM 40.0
#define ALARM_SECONDS 60

static void open_dialog(App *app)
{
    file_dialog_open(app, DIALOG_OPEN);
}

static void save_as(App *app)
{
    file_dialog_open(app, DIALOG_SAVE_SCENARIO);
}

static void save_recording(App *app)
{
    file_dialog_open(app, DIALOG_SAVE_RECORDING);
}

static void ask_where_to_save_map(App *app)
{
    if (mappers_any(app_sim(app)))
        file_dialog_open(app, DIALOG_SAVE_MAP);
    else
        toast(app, true, "No robot makes a map. In Set up, make one explore.");
}

/* It is taken of the next frame, when the menu that asked for it has gone. */
static void ask_for_screenshot(App *app)
{
    app->wants_screenshot = true;
}

static void undo(App *app)
{
    toast(app, false, sitting_undo(app->sitting) ? "Undone." : "There is nothing to undo.");
    app_check_numbers(app);
}

static void redo(App *app)
{
    toast(app, false, sitting_redo(app->sitting) ? "Redone." : "There is nothing to redo.");
    app_check_numbers(app);
}

static void forget(App *app)
{
    if (app_edit(app, edit_drop_live_commands(app->sitting->document)))
        toast(app, false, "Started again without the commands given in the window.");
}

static void toggle_set_up(App *app)
{
    app->tab = app->tab == TAB_SET_UP ? TAB_TASKS : TAB_SET_UP;
}

static void delete_chosen(App *app)
{
    Thing chosen = app->set_up.chosen;
    if (app->tab != TAB_SET_UP || chosen.kind == THING_NONE ||
        !app_edit(app, edit_delete(app->sitting->document, chosen)))
        return;
    set_up_choose(app, NOTHING);
    app->robot = NOBODY;
    app->form.station = app->form.from = NO_STATION;
}

static void leave_set_up(App *app)
{
    if (app->tab == TAB_SET_UP)
        app->tab = TAB_TASKS;
}

static void toggle_pause(App *app)
{
    app->pace.paused = app->tab != TAB_SET_UP && !app->pace.paused;
    leave_set_up(app);
}

static void step(App *app)
{
    leave_set_up(app);
    app->pace.paused = true;
    if (!sitting_is_seeking(app->sitting))
        sitting_step(app->sitting);
}

static void step_back(App *app)
{
    leave_set_up(app);
    app->pace.paused = true;
    sitting_seek(app->sitting, sitting_tick(app->sitting) - 1);
}

static void slower(App *app)
{
    app->pace.speed = greater_int(app->pace.speed - 1, 0);
}

static void faster(App *app)
{
    app->pace.speed = lesser_int(app->pace.speed + 1, TOP_SPEED);
}

static void reset(App *app)
{
    sitting_seek(app->sitting, 0);
    if (app->sitting->undo.count > 0)
        toast(app, false, "Back at the start. What you gave will happen again; Edit can clear it.");
}

static void next_robot(App *app)
{
    int count = app_sim(app)->robot_count;
    app->robot = count > 0 ? (app->robot + 1) % count : NOBODY;
}

static void deselect(App *app)
{
    if (app->tab == TAB_SET_UP) {
        app->set_up.tool = TOOL_MOVE;
        set_up_choose(app, NOTHING);
    } else if (app->blocking) {
        app->blocking = false;
    } else {
        app->robot = NOBODY;
    }
    ui_swallow_press(app->ui);
}

static void start_now(App *app)
{
    const Task *task =
        app->last_task == NO_TASK ? NULL : &app_sim(app)->board.tasks.items[app->last_task];
    if (task && task_can_start(task) &&
        app_command(app, order_for_task(COMMAND_START, task->spec.id)))
        toast(app, false, "%s goes there first.", app_robot_name(app, task->robot));
}

static void raise_alarm(App *app)
{
    if (app_command(app, order_alarm(ALARM_SECONDS)))
        toast(app, false, "Robots clear the corridors and lifts for %d s.", ALARM_SECONDS);
}

static void toggle_blocking(App *app)
{
    app->blocking = !app->blocking;
    leave_set_up(app);
}

static void show_keys(App *app)
{
    dialog_open(app, DIALOG_KEYS, "Mouse and keys");
}

static void zoom_in(App *app)
{
    camera_zoom(&app->view.camera, rect_centre(app->view.camera.pane), ZOOM_STEP);
}

static void zoom_out(App *app)
{
    camera_zoom(&app->view.camera, rect_centre(app->view.camera.pane), 1 / ZOOM_STEP);
}

static void fit(App *app)
{
    app->view.camera.fitted = true;
    app->following = false;
}

static void toggle_following(App *app)
{
    Camera *camera = &app->view.camera;
    app->following = !app->following && app->robot != NOBODY;
    if (app->robot == NOBODY)
        toast(app, true, "Click a robot first, and the view can follow it.");
    if (app->following && camera->fitted)
        camera_zoom(camera, rect_centre(camera->pane), greater(FOLLOWING_ZOOM / camera->zoom, 1));
}

const Action actions[ACTION_COUNT] = {
    [DO_OPEN] = {"Ctrl+O", "Open…", open_dialog},
    [DO_SAVE] = {"Ctrl+S", "Save scenario", save_scenario},
    [DO_SAVE_AS] = {"Ctrl+Shift+S", "Save scenario as…", save_as},
    [DO_SAVE_RECORDING] = {"Ctrl+R", "Save recording…", save_recording},
    [DO_SAVE_MAP] = {"Ctrl+M", "Save the robots' map…", ask_where_to_save_map},
    [DO_SCREENSHOT] = {"F12", "Save a screenshot", ask_for_screenshot},
    [DO_QUIT] = {"Ctrl+Q", "Quit", quit_if_saved},
    [DO_UNDO] = {"Ctrl+Z", "Undo", undo},
    [DO_REDO] = {"Ctrl+Y", "Redo", redo},
    [DO_FORGET] = {"Ctrl+K", "Clear given commands", forget},
    [DO_SET_UP] = {"E", "Edit the set-up", toggle_set_up},
    [DO_DELETE] = {"Delete", "Delete from the set-up", delete_chosen},
    [DO_PAUSE] = {"Space", "Run or pause", toggle_pause},
    [DO_STEP] = {".", "Step 0.1 s on", step},
    [DO_STEP_BACK] = {",", "Step 0.1 s back", step_back},
    [DO_SLOWER] = {"[", "Slower", slower},
    [DO_FASTER] = {"]", "Faster", faster},
    [DO_RESET] = {"R", "Reset to the start", reset},
    [DO_NEXT_ROBOT] = {"N", "Select the next robot", next_robot},
    [DO_DESELECT] = {"Escape", "Select nothing", deselect},
    [DO_START_NOW] = {"Enter", "Start the new task now", start_now},
    [DO_ALARM] = {"A", "Sound the alarm for 60 s", raise_alarm},
    [DO_BLOCK] = {"B", "Put down obstacles", toggle_blocking},
    [DO_KEYS] = {"?", "Show the keys", show_keys},
    [DO_ZOOM_IN] = {"+", "Zoom in", zoom_in},
    [DO_ZOOM_OUT] = {"-", "Zoom out", zoom_out},
    [DO_FIT] = {"F", "Fit the whole map", fit},
    [DO_FOLLOW] = {"G", "Follow the robot", toggle_following},
    [DO_FLOOR_ABOVE] = {"PageUp", "Show the floor above", show_floor_above},
    [DO_FLOOR_BELOW] = {"PageDown", "Show the floor below", show_floor_below},
    [DO_FIRST_LAYER + LAYER_SCANS] = {"S", "Lidar scans", NULL},
    [DO_FIRST_LAYER + LAYER_COSTMAP] = {"C", "The robot's costmap", NULL},
    [DO_FIRST_LAYER + LAYER_GLOBAL_PLANS] = {"P", "Global plans", NULL},
    [DO_FIRST_LAYER + LAYER_LOCAL_PLANS] = {"L", "Local plans", NULL},
    [DO_FIRST_LAYER + LAYER_TRAILS] = {"T", "Trails of the last 30 s", NULL},
    [DO_FIRST_LAYER + LAYER_MAPPED] = {"M", "The map that it is making", NULL},
    [DO_FIRST_LAYER + LAYER_CONTACTS] = {"X", "Where robots collided", NULL},
    [DO_FIRST_LAYER + LAYER_PLACES] = {"O", "Narrow places, dead ends", NULL},
    [DO_FIRST_LAYER + LAYER_CONGESTION] = {"H", "Where robots were held up", NULL},
};

void run_action(App *app, ActionId action)
{
    if (action >= DO_FIRST_LAYER)
        app->view.layers[action - DO_FIRST_LAYER] ^= true;
    else
        actions[action].run(app);
}

void run_shortcuts(App *app)
{
    Ui *ui = app->ui;
    if (ui->focus && ui_take_key(ui, "Escape"))
        ui->focus = NULL;
    for (int digit = LOWEST_PRIORITY; digit <= HIGHEST_PRIORITY; digit++)
        if (ui_take_key(ui, (char[]){(char)('0' + digit), '\0'}))
            app->priority = digit;
    if (ui_take_key(ui, "="))
        zoom_in(app);
    if (ui_take_key(ui, "Ctrl+Shift+Z"))
        redo(app);
    for (int i = 0; i < ACTION_COUNT; i++)
        if (ui_take_key(ui, actions[i].key))
            run_action(app, (ActionId)i);
}

static const char *tip_for(Ui *ui, ActionId action)
{
    return ui_format(ui, "%s (%s)", actions[action].label, actions[action].key);
}

void action_button(App *app, Rect rect, Look look, const char *label, ActionId action)
{
    if (ui_button(app->ui, rect, look, label, tip_for(app->ui, action)))
        run_action(app, action);
}

void action_icon(App *app, Rect rect, Look look, Icon icon, ActionId action)
{
    if (ui_icon_button(app->ui, rect, look, icon, tip_for(app->ui, action)))
        run_action(app, action);
}
