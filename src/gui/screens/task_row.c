/* One task in a list, with what can be done to it. */
#include "gui/screens/screens.h"
#include "gui/view/loads.h"

#define BUTTON_SIDE 24.0

static void set_priority(void *context, int task, int priority)
{
    App *app = context;
    app_command(app, order_priority(app_scenario(app)->tasks.items[task].id, priority));
}

static void priority_badge(App *app, Rect rect, const Task *task, int number)
{
    Ui *ui = app->ui;
    bool open = task->status < TASK_DONE;
    if (!ui_button(ui, rect, open ? LOOK_PLAIN : LOOK_DISABLED,
                   ui_format(ui, "%d", task->spec.priority),
                   open ? "Its priority; click to change" : "Its priority"))
        return;
    menu_open(ui, rect, task->spec.priority, set_priority, app, number);
    add_priorities(ui);
}

static void command_button(App *app, Rect *row, const Task *task, CommandKind kind, Icon icon,
                           const char *verb)
{
    Rect button = rect_around(rect_centre(cut_right(row, BUTTON_SIDE)), BUTTON_SIDE, BUTTON_SIDE);
    if (ui_icon_button(app->ui, button, LOOK_FLAT, icon,
                       ui_format(app->ui, "%s %s", verb, task->spec.id)))
        app_command(app, order_for_task(kind, task->spec.id));
}

static void buttons(App *app, Rect *row, const Task *task)
{
    command_button(app, row, task, COMMAND_CANCEL, ICON_CROSS, "Cancel");
    if (task->status == TASK_PAUSED)
        command_button(app, row, task, COMMAND_RESUME, ICON_PLAY, "Resume");
    else
        command_button(app, row, task, COMMAND_PAUSE, ICON_PAUSE, "Pause");
    if (task_can_start(task))
        command_button(app, row, task, COMMAND_START, ICON_TO_TOP, "Drop all else and start");
}

static const char *doing_text(Ui *ui, const Sim *sim, const Task *task)
{
    const Robot *robot = &sim->robots[task->robot];
    const Team *team = sim_team_of(sim, task->robot);
    bool delivery = task->spec.type == TASK_DELIVER, loaded = task->loaded_at != NOT_YET;
    if (team)
        return team_doing(ui, sim, team);
    if (robot->state == STATE_EXECUTING_GOAL)
        return ui_format(ui, "%s %.0f s more",
                         !delivery ? "waits"
                         : loaded  ? "unloads"
                                   : "loads",
                         ceil(seconds_in(robot->job.wait_ticks)));
    const char *doing = robot_doing(ui, sim, task->robot);
    return delivery ? ui_format(ui, "%s, %s", doing, loaded ? "loaded" : "to load") : doing;
}

static const char *doer_text(App *app, const Task *task)
{
    const CarrySpec *job = task->spec.carry;
    if (job)
        return ui_format(app->ui, "%d carriers", job->carrier_count);
    return task->robot == NOBODY ? "any robot" : app_robot_name(app, task->robot);
}

static const char *progress_text(App *app, const Task *task)
{
    Ui *ui = app->ui;
    const Sim *sim = app_sim(app);
    if (task->status == TASK_FAILED)
        return ui_format(ui, "failed at %s: %s", clock_text(ui, task->ended_at),
                         in_words(ui, task->reason));
    if (task->status >= TASK_DONE)
        return ui_format(ui, "%s at %s", task_status_names[task->status],
                         clock_text(ui, task->ended_at));
    if (task->status == TASK_CURRENT)
        return doing_text(ui, sim, task);
    if (task->preempted_by != NO_TASK)
        return ui_format(ui, "paused for %s", sim->board.tasks.items[task->preempted_by].spec.id);
    if (task->reason)
        return ui_format(ui, "waits: %s", in_words(ui, task->reason));
    if (task->status == TASK_QUEUED && task->queued_at == NOT_YET)
        return ui_format(ui, "due at %s", clock_text(ui, ticks_in(task->spec.at)));
    if (task->status == TASK_QUEUED && task->spec.type == TASK_WAIT)
        return ui_format(ui, "wait %g s", task->spec.wait);
    if (task->status == TASK_QUEUED && task->spec.type == TASK_DELIVER &&
        task->loaded_at == NOT_YET)
        return ui_format(ui, "then to %s", place_text(ui, sim->scenario, task->spec.destination));
    return task_status_names[task->status];
}

static void describe(App *app, Rect rect, const Task *task)
{
    static const Tint tints[TASK_STATUS_COUNT] = {
        [TASK_QUEUED] = TINT_MUTED, [TASK_CURRENT] = TINT_ACCENT_DARK,
        [TASK_PAUSED] = TINT_BAD,   [TASK_DONE] = TINT_GOOD,
        [TASK_FAILED] = TINT_BAD,   [TASK_CANCELLED] = TINT_MUTED};
    Ui *ui = app->ui;
    Rect line = cut_top(&rect, rect.h / 2);
    bool anyone = task->robot == NOBODY;
    paint_disc(&ui->painter, vec_add(rect_centre(cut_left(&line, 12)), (Vec){-2, 0}), 4,
               anyone ? TINT_EDGE : robot_tint(task->robot));
    const char *place = ui_format(ui, "→ %s", place_text(ui, app_scenario(app), task_goal(task)));
    double room = greater(line.w - ui_width(ui, FACE_BODY, place) - GAP, line.w / 2);
    ui_text(ui, line, STYLE_BODY,
            ui_format(ui, "%s %s", ui_shortened(ui, FACE_BODY, doer_text(app, task), room), place));
    cut_left(&rect, ui_text(ui, rect, (Style){FACE_SMALL, tints[task->status], ALIGN_LEFT},
                            progress_text(app, task)) +
                        GAP);
    if (rect.w > 3 * GAP)
        ui_text(ui, rect, STYLE_NOTE, task->spec.id);
}

void task_row(App *app, Rect row, int task)
{
    const Task *shown = &app_sim(app)->board.tasks.items[task];
    priority_badge(app,
                   rect_around(rect_centre(cut_left(&row, BUTTON_SIDE)), BUTTON_SIDE, BUTTON_SIDE),
                   shown, task);
    if (shown->status < TASK_DONE)
        buttons(app, &row, shown);
    cut_left(&row, 4);
    if (list_pick(app->ui, row, false) && shown->robot != NOBODY)
        app->robot = shown->robot;
    describe(app, rect_inset(row, 4, 3), shown);
    if (ui_hovered(app->ui, row))
        ui_tip(app->ui, row, choice_text(app->ui, app_sim(app), shown));
}
