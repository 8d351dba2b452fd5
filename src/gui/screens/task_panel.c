/* The form for a new task, over the lists of all tasks. */
#include "gui/screens/screens.h"
#include "io/limits.h"

#define ANY_ROBOT "Any robot"
#define NARROW 96.0

void task_form_reset(TaskForm *form)
{
    form->station = form->from = NO_STATION;
    form->lifters = FEWEST_CARRIERS;
    Field *fields[] = {&form->wait, &form->load, &form->unload, &form->length, &form->width};
    for (int i = 0; i < COUNT_OF(fields); i++)
        field_set(fields[i], "");
}

/* An empty field leaves the number as it is. */
static bool read_field(const Field *field, double low, double high, double *number)
{
    return field->length == 0 ||
           (parse_number(field->text, number) && *number >= low && *number <= high);
}

bool task_form_size(const TaskForm *form, Vec *size)
{
    Vec typed = BED_SIZE;
    bool good = read_field(&form->length, SMALLEST_LOAD, LARGEST_LOAD, &typed.x) &&
                read_field(&form->width, SMALLEST_LOAD, LARGEST_LOAD, &typed.y);
    *size = good ? typed : BED_SIZE;
    return good;
}

static void carrier_choice(App *app, Rect rect)
{
    Ui *ui = app->ui;
    const char *tip = "To choose them yourself, click one robot and Shift+click the others";
    if (app->crew.count > 0) {
        ui_button(ui, rect, LOOK_DISABLED, ui_format(ui, "The %d selected", app->crew.count), tip);
    } else if (ui_dropdown(ui, rect, ui_format(ui, "Any %d lifters", app->form.lifters), tip)) {
        menu_open(ui, rect, app->form.lifters - FEWEST_CARRIERS, menu_store, &app->form.lifters,
                  FEWEST_CARRIERS);
        for (int count = FEWEST_CARRIERS; count <= MOST_CARRIERS; count++)
            menu_add(ui, ui_format(ui, "Any %d lifters", count), NULL);
    }
}

static void robot_choice(App *app, Rect rect)
{
    Ui *ui = app->ui;
    const char *name = app->robot == NOBODY ? ANY_ROBOT : app_robot_name(app, app->robot);
    if (!ui_dropdown(ui, rect, name, "With any robot, the dispatcher chooses one"))
        return;
    menu_open(ui, rect, app->robot - NOBODY, menu_store, &app->robot, NOBODY);
    menu_add(ui, ANY_ROBOT, NULL);
    ARRAY_EACH (robot, app_scenario(app)->robots)
        menu_add(ui, robot->name, robot->behaviour == BEHAVIOUR_TASKS ? NULL : "takes no tasks");
}

static void type_choice(App *app, Rect rect)
{
    menu_choice(
        app->ui, rect, task_type_names, app->form.type,
        "move drives there; wait also stays; deliver fetches and brings; carry takes a team",
        menu_store, &app->form.type, 0);
}

static void station_choice(App *app, Rect rect, int *chosen)
{
    Ui *ui = app->ui;
    const Scenario *scenario = app_scenario(app);
    const char *name = *chosen == NO_STATION ? "Choose…" : scenario->stations.items[*chosen].name;
    if (!ui_dropdown(ui, rect, name, NULL) || scenario->stations.count == 0)
        return;
    menu_open(ui, rect, *chosen, menu_store, chosen, 0);
    ARRAY_EACH (station, scenario->stations)
        menu_add(ui, station->name, NULL);
}

static const char *load_lacks(const App *app, TaskOrder *order)
{
    const TaskForm *form = &app->form;
    bool starts_here = form->type == TASK_CARRY && app->crew.count > 0;
    if (form->station == NO_STATION || (form->from == NO_STATION && !starts_here))
        return "Needs a From and a To.";
    if (form->type == TASK_CARRY)
        return task_form_size(form, &order->size) ? NULL : "A side is 0.1 to 20 m.";
    bool timed = read_field(&form->load, 0, LONGEST_TIME, &order->wait) &&
                 read_field(&form->unload, 0, LONGEST_TIME, &order->unload);
    return timed ? NULL : "Times are in seconds, such as 20.";
}

/* NULL when nothing is, and then the order's numbers are set. */
static const char *what_is_missing(const App *app, TaskOrder *order)
{
    const TaskForm *form = &app->form;
    const Sim *sim = app_sim(app);
    bool waits = form->type == TASK_WAIT, has_wait = form->wait.length > 0;
    if (sim->board.worker_count == 0)
        return "No robot here takes tasks.";
    if (app->robot != NOBODY && form->type != TASK_CARRY &&
        sim->robots[app->robot].spec->behaviour != BEHAVIOUR_TASKS)
        return "That robot takes no tasks.";
    if (sim->scenario->stations.count == 0)
        return "No stations yet; add one in Set up.";
    if (type_has_load((TaskType)form->type))
        return load_lacks(app, order);
    if (form->station == NO_STATION)
        return waits && !has_wait ? "Needs a station and a wait time." : "Needs a station.";
    if (waits && !has_wait)
        return "Needs a wait time.";
    if (waits && !read_field(&form->wait, 0, LONGEST_TIME, &order->wait))
        return "The wait is in seconds, such as 20.";
    return NULL;
}

static void add_row(App *app, Rect row, bool entered)
{
    Ui *ui = app->ui;
    TaskForm *form = &app->form;
    TaskOrder order = {.type = (TaskType)form->type,
                       .station = form->station,
                       .from = form->from,
                       .lifters = form->lifters};
    const char *missing = what_is_missing(app, &order);
    if (ui_button(ui, cut_right(&row, NARROW), missing ? LOOK_PLAIN : LOOK_PRIMARY, "Add task",
                  NULL) ||
        entered) {
        form->tried = missing;
        if (!missing && give_task(app, order))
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

static Rect next_row(Rect *area)
{
    cut_top(area, 2);
    return cut_top(area, CAPTIONED_HEIGHT);
}

static void priority_choice(App *app, Rect *row)
{
    Rect rect = cell(app->ui, row, 56, "Priority");
    if (ui_dropdown(app->ui, rect, ui_format(app->ui, "%d", app->priority),
                    "Higher goes first, in the queue and in traffic"))
        pick_priority(app, rect);
}

/* Both return true when Enter is struck in a field. */
static bool station_rows(App *app, Rect *area)
{
    Ui *ui = app->ui;
    Rect row = next_row(area);
    station_choice(app, cell(ui, &row, row.w - NARROW - 56 - 2 * GAP, "Station"),
                   &app->form.station);
    priority_choice(app, &row);
    Rect wait = cell(ui, &row, NARROW, "Wait time");
    if (app->form.type == TASK_WAIT)
        return ui_field(ui, wait, &app->form.wait, "seconds");
    ui_button(ui, wait, LOOK_DISABLED, "none", "Only a wait task stays at its station");
    return false;
}

static bool load_rows(App *app, Rect *area)
{
    Ui *ui = app->ui;
    TaskForm *form = &app->form;
    Rect row = next_row(area);
    double half = (row.w - GAP) / 2, third = (row.w - 56 - 2 * GAP) / 2;
    station_choice(app, cell(ui, &row, half, "From"), &form->from);
    station_choice(app, cell(ui, &row, half, "To"), &form->station);
    row = next_row(area);
    priority_choice(app, &row);
    if (form->type == TASK_DELIVER) {
        bool entered = ui_field(ui, cell(ui, &row, third, "Load time"), &form->load, "0 s");
        return ui_field(ui, cell(ui, &row, third, "Unload time"), &form->unload, "0 s") || entered;
    }
    bool entered = ui_field(ui, cell(ui, &row, third, "Length"), &form->length,
                            ui_format(ui, "%g m", BED_SIZE.x));
    return ui_field(ui, cell(ui, &row, third, "Width"), &form->width,
                    ui_format(ui, "%g m", BED_SIZE.y)) ||
           entered;
}

void task_panel(App *app, Rect area)
{
    Ui *ui = app->ui;
    bool carries = app->form.type == TASK_CARRY;
    Rect row = cut_top(&area, CAPTIONED_HEIGHT);
    Rect who = cell(ui, &row, row.w - NARROW - GAP, carries ? "Carriers" : "Robot");
    (carries ? carrier_choice : robot_choice)(app, who);
    type_choice(app, cell(ui, &row, NARROW, "Type"));
    bool entered = (type_has_load((TaskType)app->form.type) ? load_rows : station_rows)(app, &area);
    cut_top(&area, GAP);
    add_row(app, cut_top(&area, CONTROL_HEIGHT), entered);
    cut_top(&area, 4);
    task_lists(app, area, &app->all_tasks, NOBODY);
}
