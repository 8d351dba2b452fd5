/* Running, pausing, speed and the timeline. */
#include "gui/screens/actions.h"

static const char *speed_text(Ui *ui, int speed)
{
    return speed == TOP_SPEED ? "Fastest" : ui_format(ui, "%g×", speeds[speed]);
}

static void speed_choice(App *app, Rect rect)
{
    Ui *ui = app->ui;
    if (!ui_dropdown(ui, rect, speed_text(ui, app->pace.speed), "Speed ([ and ])"))
        return;
    menu_open(ui, rect, app->pace.speed, menu_store, &app->pace.speed, 0);
    for (int speed = 0; speed < SPEED_COUNT; speed++)
        menu_add(ui, speed_text(ui, speed), NULL);
}

static const char *rate_text(App *app)
{
    double rate = app->pace.achieved;
    if (sitting_is_seeking(app->sitting))
        return "seeking…";
    if (!app_is_moving(app))
        return "paused";
    return rate > 0 ? ui_format(app->ui, "running at %.*f×", rate < 1 ? 2 : rate < 20, rate)
                    : "running";
}

static void mark_commands(App *app, Rect track, int length)
{
    double last = -INFINITY;
    ARRAY_EACH (command, app_scenario(app)->commands) {
        double x = track.x + track.w * ticks_in(command->at) / length;
        if (command->live && x > last + 2 && x <= track.x + track.w) {
            paint_rect(&app->ui->painter, (Rect){x - 1, track.y - 7, 2, 5}, TINT_MUTED);
            last = x;
        }
    }
}

static void timeline(App *app, Rect rect)
{
    Ui *ui = app->ui;
    Sitting *sitting = app->sitting;
    int length = greater_int(sitting_length(sitting), 1);
    Rect track = rect_inset(rect, GAP, rect.h / 2 - 2);
    int pointed = floor_int(clamp((ui->input.pointer.x - track.x) / track.w, 0, 1) * length + 0.5);
    bool held = ui_held(ui, rect);
    if (held && pointed != sitting_tick(sitting))
        sitting_seek(sitting, pointed);
    app->scrubbing = held && !ui->input.released;
    ui_tip(ui, rect, ui_format(ui, "Go to %s", clock_text(ui, pointed)));
    ui_name(ui, track, "Timeline");
    Rect behind = {track.x, track.y, track.w * sitting_tick(sitting) / length, track.h};
    paint_round(&ui->painter, track, 2, TINT_EDGE);
    paint_round(&ui->painter, behind, 2, TINT_ACCENT);
    mark_commands(app, track, length);
    Vec thumb = {behind.x + behind.w, rect_centre(track).y};
    paint_disc(&ui->painter, thumb, 7, TINT_ACCENT);
    paint_disc(&ui->painter, thumb, 4, TINT_WHITE);
}

void time_bar(App *app, Rect area)
{
    Ui *ui = app->ui;
    paint_rect(&ui->painter, cut_top(&area, 1), TINT_EDGE);
    paint_rect(&ui->painter, area, TINT_PANEL);
    Rect bar = rect_inset(area, PADDING, floor((area.h - CONTROL_HEIGHT) / 2));
    bool stopped = app->pace.paused || app->tab == TAB_SET_UP;
    action_icon(app, cut_left(&bar, 30), LOOK_FLAT, ICON_REWIND, DO_RESET);
    action_icon(app, cut_left(&bar, 30), LOOK_FLAT, ICON_STEP_BACK, DO_STEP_BACK);
    action_icon(app, rect_inset(cut_left(&bar, 48), 3, 0), LOOK_PRIMARY,
                stopped ? ICON_PLAY : ICON_PAUSE, DO_PAUSE);
    action_icon(app, cut_left(&bar, 30), LOOK_FLAT, ICON_STEP, DO_STEP);
    speed_choice(app, rect_inset(cut_left(&bar, 100), GAP, 0));
    ui_text(ui, cut_left(&bar, 124), STYLE_NOTE, rate_text(app));
    ui_text(ui, cut_left(&bar, 84), (Style){FACE_BOLD, TINT_INK, ALIGN_RIGHT},
            clock_text(ui, sitting_tick(app->sitting)));
    ui_text(ui, cut_right(&bar, 66), STYLE_NOTE, clock_text(ui, sitting_length(app->sitting)));
    timeline(app, rect_inset(bar, GAP, 0));
}
