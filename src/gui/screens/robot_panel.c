/* The list of robots, and a page for each with its queue. */
#include "gui/screens/screens.h"
#include "gui/view/berths.h"
#include "io/dispatch_report.h"
#include "sim/dispatching.h"

#define ROW_HEIGHT 30.0

/* Cuts a gauge and a percentage off the row's right end. */
static void charge_at_end(Ui *ui, Rect *row, const Battery *battery)
{
    ui_text(ui, cut_right(row, 34), STYLE_RIGHT_NOTE,
            ui_format(ui, "%.0f%%", 100 * battery->charge));
    draw_charge_gauge(&ui->painter, rect_around(rect_centre(cut_right(row, 30)), 22, 10),
                      battery->spec, battery->charge);
}

static void robot_row(App *app, Rect row, int robot)
{
    Ui *ui = app->ui;
    const Sim *sim = app_sim(app);
    if (list_pick(ui, row, false))
        app->robot = robot;
    row = rect_inset(row, 4, 0);
    paint_disc(&ui->painter, rect_centre(cut_left(&row, 18)), 5, robot_tint(robot));
    int queued = sim->board.queues[robot].count;
    const char *name = app_robot_name(app, robot);
    double width = clamp(ui_width(ui, FACE_BOLD, name) + 2 * GAP, row.w / 5, row.w / 2);
    ui_text(ui, rect_inset(cut_left(&row, width), 4, 0), STYLE_BOLD, name);
    if (sim_battery(sim, robot))
        charge_at_end(ui, &row, sim_battery(sim, robot));
    if (queued > 0)
        cut_right(&row,
                  ui_text(ui, row, STYLE_RIGHT_NOTE, ui_format(ui, "%d queued", queued)) + GAP);
    ui_text(ui, row, STYLE_NOTE, robot_doing(ui, sim, robot));
}

static void robot_list(App *app, Rect area)
{
    Ui *ui = app->ui;
    int count = app_sim(app)->robot_count;
    ui_heading(ui, &area, count ? "Choose a robot" : "No robots yet; add one in Set up");
    List list = list_begin(ui, area, ROW_HEIGHT, count, &app->robots_scroll);
    for (int i = list.first; i < list.end; i++)
        robot_row(app, list_row(&list, i), i);
    list_end(ui, &list);
}

bool robot_header_or_list(App *app, Rect *area)
{
    Ui *ui = app->ui;
    if (app->robot == NOBODY) {
        robot_list(app, *area);
        return false;
    }
    Rect row = cut_top(area, CONTROL_HEIGHT);
    bool back = ui_icon_button(ui, cut_left(&row, 24), LOOK_FLAT, ICON_LEFT, "All robots (Escape)");
    paint_disc(&ui->painter, rect_centre(cut_left(&row, 24)), 6, robot_tint(app->robot));
    const char *doing = ui_shortened(
        ui, FACE_BODY, robot_doing(ui, app_sim(app), app->robot),
        greater(row.w / 2,
                row.w - ui_width(ui, FACE_TITLE, app_robot_name(app, app->robot)) - 2 * GAP));
    cut_right(&row,
              ui_text(ui, row, (Style){FACE_BODY, TINT_ACCENT_DARK, ALIGN_RIGHT}, doing) + GAP);
    ui_text(ui, row, STYLE_TITLE, app_robot_name(app, app->robot));
    if (back)
        app->robot = NOBODY;
    return !back;
}

static void figure(Ui *ui, Rect cell, const char *value, const char *caption)
{
    ui_text(ui, cut_top(&cell, LINE_HEIGHT), (Style){FACE_BOLD, TINT_INK, ALIGN_CENTRE}, value);
    ui_text(ui, cell, (Style){FACE_SMALL, TINT_MUTED, ALIGN_CENTRE}, caption);
}

static void figures(App *app, Rect card)
{
    Ui *ui = app->ui;
    const RobotCounts *counts = &app_sim(app)->robots[app->robot].counts;
    const int numbers[] = {counts->yields, counts->passes, counts->recoveries, counts->collisions};
    static const char *const captions[] = {"yields", "passes", "recoveries", "collisions"};
    paint_card(&ui->painter, card, CORNER, TINT_WHITE, TINT_RULE);
    Rect row = rect_inset(card, 4, 6);
    double width = row.w / (COUNT_OF(numbers) + 1.0);
    figure(ui, cut_left(&row, width),
           ui_format(ui, "%.0f m", world_body(app_sim(app)->world, app->robot)->distance),
           "driven");
    for (int i = 0; i < COUNT_OF(numbers); i++)
        figure(ui, cut_left(&row, width), ui_format(ui, "%d", numbers[i]), captions[i]);
}

static void battery_row(Ui *ui, Rect row, const Battery *battery)
{
    charge_at_end(ui, &row, battery);
    ui_text(ui, row, STYLE_NOTE,
            ui_format(ui, "%.0f Wh used, lowest %.0f%%, charged %d×", battery->used,
                      100 * battery->lowest, battery->charges));
}

const char *choice_text(Ui *ui, const Sim *sim, const Task *task)
{
    Text text = {0};
    explain_choice(&text, sim, task);
    const char *kept = ui_keep(ui, &text);
    return kept[0] ? kept : NULL;
}

static void say_why_chosen(Ui *ui, Rect *area, const Sim *sim, const Robot *robot)
{
    const char *why = robot_has_task(robot)
                          ? choice_text(ui, sim, &sim->board.tasks.items[robot->job.task])
                          : NULL;
    if (why)
        ui_paragraph(ui, area, STYLE_NOTE, why);
}

void robot_panel(App *app, Rect area)
{
    if (!robot_header_or_list(app, &area))
        return;
    cut_top(&area, GAP);
    figures(app, cut_top(&area, 46));
    cut_top(&area, 4);
    const Sim *sim = app_sim(app);
    if (sim_battery(sim, app->robot))
        battery_row(app->ui, cut_top(&area, LINE_HEIGHT + 4), sim_battery(sim, app->robot));
    say_why_chosen(app->ui, &area, sim, &sim->robots[app->robot]);
    task_lists(app, area, &app->robot_tasks, app->robot);
}
