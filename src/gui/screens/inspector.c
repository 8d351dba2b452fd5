/* Why the selected robot does what it does: its states, speed, planners and events. */
#include "gui/screens/door_panels.h"
#include "gui/screens/estimate_panel.h"

#define PLOT_HEIGHT 56.0
#define LEAST_LOG 60.0
enum { PLOT_TICKS = 300 };

static void plot_speeds(App *app, Rect plot, double top)
{
    const Play *play = &app->sitting->play;
    Vec last = {0, 0};
    for (int ago = 0; ago <= lesser_int(play_memory(play), PLOT_TICKS); ago++) {
        double share = lesser(play_sample(play, app->robot, ago)->speed / top, 1);
        Vec at = {plot.x + plot.w * (1 - (double)ago / PLOT_TICKS), plot.y + plot.h * (1 - share)};
        if (ago > 0) {
            paint_rect(&app->ui->painter, (Rect){at.x, at.y, last.x - at.x, plot.h * share},
                       faded(robot_tint(app->robot), 0.15));
            paint_line(&app->ui->painter, last, at, 1.5, robot_tint(app->robot));
        }
        last = at;
    }
}

static void speed_plot(App *app, Rect *area)
{
    Ui *ui = app->ui;
    const Play *play = &app->sitting->play;
    double top = robot_drive(&play->sim->robots[app->robot])->max_speed;
    for (int ago = 0; ago <= lesser_int(play_memory(play), PLOT_TICKS); ago++)
        top = greater(top, play_sample(play, app->robot, ago)->speed);
    ui_heading(ui, area, ui_format(ui, "Speed: %.2f m/s", play_sample(play, app->robot, 0)->speed));
    Rect card = cut_top(area, PLOT_HEIGHT);
    paint_card(&ui->painter, card, CORNER, TINT_WHITE, TINT_RULE);
    ui_tip(ui, card, "The last 30 s, in metres a second");
    Rect plot = rect_inset(card, 6, GAP), axis = cut_left(&plot, 24);
    ui_text(ui, (Rect){axis.x, axis.y - 4, axis.w, 12}, STYLE_NOTE, ui_format(ui, "%.1f", top));
    ui_text(ui, (Rect){axis.x, axis.y + axis.h - 8, axis.w, 12}, STYLE_NOTE, "0");
    paint_rect(&ui->painter, (Rect){plot.x, plot.y, plot.w, 1}, TINT_RULE);
    paint_rect(&ui->painter, (Rect){plot.x, plot.y + plot.h, plot.w, 1}, TINT_RULE);
    plot_speeds(app, plot, top);
}

static const char *const *planner_names(int kind)
{
    return kind == COMMAND_SET_GLOBAL_PLANNER ? global_planner_names : local_planner_names;
}

static void switch_planner(void *context, int kind, int planner)
{
    App *app = context;
    app_command(app, order_planner((CommandKind)kind, app_robot_name(app, app->robot),
                                   planner_names(kind)[planner]));
}

static void planner_choice(App *app, Rect rect, CommandKind kind, int planner, const char *tip)
{
    menu_choice(app->ui, rect, planner_names((int)kind), planner, tip, switch_planner, app,
                (int)kind);
}

static void planners(App *app, Rect row)
{
    Ui *ui = app->ui;
    const RobotSpec *spec = app_sim(app)->robots[app->robot].spec;
    Rect global = ui_captioned(ui, cut_left(&row, (row.w - GAP) / 2), "Global planner");
    Rect local = ui_captioned(ui, cut_right(&row, row.w - GAP), "Local planner");
    planner_choice(app, global, COMMAND_SET_GLOBAL_PLANNER, (int)spec->global_planner,
                   "Finds the route; a change counts from the next plan");
    planner_choice(app, local, COMMAND_SET_LOCAL_PLANNER, (int)spec->local.planner,
                   "Follows the route; a change counts at once");
}

void inspector(App *app, Rect area)
{
    if (!robot_header_or_list(app, &area))
        return;
    const Robot *robot = &app_sim(app)->robots[app->robot];
    bool at_door = robot->doors.at != NO_DOOR;
    double middle = at_door ? ARM_PANEL_HEIGHT : HEADING_HEIGHT + PLOT_HEIGHT + CAPTIONED_HEIGHT;
    double belief = robot->belief.estimator ? ESTIMATE_PANEL_HEIGHT : 0;
    double others = middle + belief + HEADING_HEIGHT + LEAST_LOG + 2 * GAP;
    cut_top(&area, 4);
    cut_top(&area, state_diagram(app, (Rect){area.x, area.y, area.w, area.h - others}));
    if (at_door)
        arm_panel(app, cut_top(&area, ARM_PANEL_HEIGHT));
    else
        speed_plot(app, &area);
    cut_top(&area, 4);
    if (!at_door && robot->spec->behaviour == BEHAVIOUR_TASKS)
        planners(app, cut_top(&area, CAPTIONED_HEIGHT));
    cut_top(&area, 4);
    if (robot->belief.estimator)
        estimate_panel(app, cut_top(&area, belief));
    ui_heading(app->ui, &area, "Events");
    event_list(app, area, app->robot, &app->inspector_scroll);
}
