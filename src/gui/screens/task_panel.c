/* The form for a new task, over the lists of all tasks. */
#include "gui/screens/screens.h"
#include "io/settings.h"

#define ANY_ROBOT "Any robot"

static void robot_choice(App *app, Rect rect)
{
    Ui *ui = app->ui;
    const char *name = app->robot == NOBODY ? ANY_ROBOT : app_robot_name(app, app->robot);
    if (!ui_dropdown(ui, rect, name, "With any robot, the dispatcher takes the nearest free one"))
        return;
    menu_open(ui, rect, app->robot - NOBODY, menu_store, &app->robot, NOBODY);
    menu_add(ui, ANY_ROBOT, NULL);
    ARRAY_EACH (robot, app_scenario(app)->robots)
        menu_add(ui, robot->name, robot->behaviour == BEHAVIOUR_TASKS ? NULL : "takes no tasks");
}

static void type_choice(App *app, Rect rect)
{
    Ui *ui = app->ui;
    if (!ui_dropdown(ui, rect, task_type_names[app->form.type],
                     "move drives there; wait also stays"))
        return;
    menu_open(ui, rect, app->form.type, menu_store, &app->form.type, 0);
    menu_add_all(ui, task_type_names);
}

static void station_choice(App *app, Rect rect)
{
    Ui *ui = app->ui;
    const Scenario *scenario = app_scenario(app);
    int chosen = app->form.station;
    const char *name = chosen == NO_STATION ? "Choose…" : scenario->stations.items[chosen].name;
    if (!ui_dropdown(ui, rect, name, NULL) || scenario->stations.count == 0)
        return;
    menu_open(ui, rect, chosen, menu_store, &app->form.station, 0);
    ARRAY_EACH (station, scenario->stations)
        menu_add(ui, station->name, NULL);
}

/* NULL when nothing is, and then `wait` is set. */
static const char *what_is_missing(const App *app, double *wait)
{
    const TaskForm *form = &app->form;
    const Sim *sim = app_sim(app);
    bool waits = form->type == TASK_WAIT, has_wait = form->wait.length > 0;
    if (sim->board.worker_count == 0)
        return "No robot here takes tasks.";
    if (app->robot != NOBODY && sim->robots[app->robot].spec->behaviour != BEHAVIOUR_TASKS)
        return "That robot takes no tasks.";
    if (sim->scenario->stations.count == 0)
        return "No stations yet; add one in Set up.";
    if (form->station == NO_STATION)
        return waits && !has_wait ? "Needs a station and a wait time." : "Needs a station.";
    if (waits && !has_wait)
        return "Needs a wait time.";
    if (waits && !(parse_number(form->wait.text, wait) && *wait >= 0 && *wait <= LONGEST_TIME))
        return "The wait is in seconds, such as 20.";
    return NULL;
}

/* True when Enter is struck in it. */
static bool wait_field(App *app, Rect rect)
{
    TaskForm *form = &app->form;
    if (form->type == TASK_WAIT)
        return ui_field(app->ui, rect, &form->wait, "seconds");
    ui_button(app->ui, rect, LOOK_DISABLED, "none", "Only a wait task stays at its station");
    return false;
}

static void add_row(App *app, Rect row, bool entered)
{
    Ui *ui = app->ui;
    TaskForm *form = &app->form;
    double wait = 0;
    const char *missing = what_is_missing(app, &wait);
    if (ui_button(ui, cut_right(&row, 96), missing ? LOOK_PLAIN : LOOK_PRIMARY, "Add task", NULL) ||
        entered) {
        form->tried = missing;
        if (!missing && give_task(app, (TaskOrder){.type = (TaskType)form->type,
                                                   .station = form->station,
                                                   .wait = wait}))
            ui->focus = NULL;
    }
    if (missing)
        ui_text(ui, row, (Style){FACE_SMALL, form->tried ? TINT_BAD : TINT_MUTED, ALIGN_LEFT},
                missing);
}

static Rect cell(Ui *ui, Rect *row, double width, const char *caption)
{
    Rect rect = ui_captioned(ui, cut_left(row, width), caption);
    cut_left(row, GAP);
    return rect;
}

void task_panel(App *app, Rect area)
{
    Ui *ui = app->ui;
    Rect row = cut_top(&area, CAPTIONED_HEIGHT);
    robot_choice(app, cell(ui, &row, row.w - 96 - GAP, "Robot"));
    type_choice(app, cell(ui, &row, 96, "Type"));
    cut_top(&area, 2);
    row = cut_top(&area, CAPTIONED_HEIGHT);
    station_choice(app, cell(ui, &row, row.w - 96 - 56 - 2 * GAP, "Station"));
    Rect priority = cell(ui, &row, 56, "Priority");
    if (ui_dropdown(ui, priority, ui_format(ui, "%d", app->priority),
                    "Higher goes first, in the queue and in traffic"))
        pick_priority(app, priority);
    bool entered = wait_field(app, cell(ui, &row, 96, "Wait time"));
    cut_top(&area, GAP);
    add_row(app, cut_top(&area, CONTROL_HEIGHT), entered);
    cut_top(&area, 4);
    task_lists(app, area, &app->all_tasks, NOBODY);
}
