/* The menus, the file's name and the run's totals. */
#include "gui/screens/actions.h"

static void run_picked(void *app, int first, int item)
{
    run_action(app, (ActionId)(first + item));
}

static void action_menu(App *app, Rect *bar, const char *title, ActionId first, ActionId last)
{
    Ui *ui = app->ui;
    Rect button = cut_left(bar, ui_button_width(ui, title));
    if (!ui_button(ui, button, LOOK_ON_BAR, title, NULL))
        return;
    menu_open(ui, button, -1, run_picked, app, (int)first);
    for (ActionId action = first; action <= last; action++)
        menu_add(ui, actions[action].label, actions[action].key);
}

static void total(Ui *ui, Rect *bar, int count, const char *what, bool is_bad)
{
    const char *text = ui_format(ui, "%d %s", count, what);
    Style style = {FACE_BODY, TINT_EDGE, ALIGN_RIGHT};
    if (is_bad && count > 0)
        style = (Style){FACE_BOLD, TINT_WARNING, ALIGN_RIGHT};
    cut_right(bar, ui_text(ui, *bar, style, text) + 2 * GAP);
}

void top_bar(App *app, Rect area)
{
    Ui *ui = app->ui;
    paint_rect(&ui->painter, area, TINT_BAR);
    Rect bar = rect_inset(area, PADDING, (area.h - CONTROL_HEIGHT) / 2);
    Vec logo = rect_centre(cut_left(&bar, 22));
    paint_round(&ui->painter, rect_around(logo, 22, 22), 6, TINT_ACCENT);
    paint_icon(&ui->painter, ICON_PLUS, logo, TINT_WHITE);
    cut_left(&bar, GAP);
    cut_left(&bar,
             ui_text(ui, bar, (Style){FACE_TITLE, TINT_WHITE, ALIGN_LEFT}, "Orderly") + PADDING);
    action_menu(app, &bar, "File", DO_OPEN, DO_QUIT);
    action_menu(app, &bar, "Edit", DO_UNDO, DO_SET_UP);
    action_button(app, cut_left(&bar, ui_button_width(ui, "Help")), LOOK_ON_BAR, "Help", DO_KEYS);
    const Sim *sim = app_sim(app);
    const char *alarm =
        sim_in_alarm(sim)
            ? ui_format(ui, "Alarm: %.0f s", ceil(seconds_in(sim->lifts.alarm_until - sim->tick)))
            : "Alarm";
    action_button(app, cut_left(&bar, ui_button_width(ui, alarm)),
                  sim_in_alarm(sim) ? LOOK_PRIMARY : LOOK_ON_BAR, alarm, DO_ALARM);
    total(ui, &bar, sim->traffic.deadlocks.count,
          sim->traffic.deadlocks.count == 1 ? "deadlock" : "deadlocks", true);
    total(ui, &bar, sim->collisions, sim->collisions == 1 ? "collision" : "collisions", true);
    total(ui, &bar, sim->board.counts[TASK_FAILED], "failed", true);
    total(ui, &bar, sim->board.counts[TASK_DONE], "done", false);
    ui_text(ui, rect_inset(bar, PADDING, 0), (Style){FACE_BOLD, TINT_WHITE, ALIGN_CENTRE},
            ui_format(ui, "%s%s", sitting_name(app),
                      sitting_is_saved(app->sitting) ? "" : " (not saved)"));
}
