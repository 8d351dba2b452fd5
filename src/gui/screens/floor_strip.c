#include "gui/screens/floor_strip.h"

#include "gui/screens/screens.h"
#include "gui/view/lifts.h"

#define STRIP_HEIGHT 36.0
#define MENU_WIDTH 170.0

static void show_floor(void *context, int tag, int floor)
{
    App *app = context;
    (void)tag;
    if (floor < 0 || floor >= app_scenario(app)->floors.count)
        return;
    app->following = false;
    view_show_floor(&app->view, app_scenario(app), floor);
}

void show_floor_above(App *app)
{
    show_floor(app, 0, app->view.shown_floor + 1);
}

void show_floor_below(App *app)
{
    show_floor(app, 0, app->view.shown_floor - 1);
}

/* With the number of robots on it. */
static const char *floor_label(App *app, int floor)
{
    const Floors *floors = &app_scenario(app)->floors;
    int robots = 0;
    for (int i = 0; i < app_sim(app)->robot_count; i++)
        robots += floor_at(floors, view_pose(&app->view, (Thing){THING_ROBOT, i}).at) == floor;
    return ui_format(app->ui, "%s (%d)", floors->items[floor].name, robots);
}

static double button_width(App *app, int floor)
{
    const char *name = app_scenario(app)->floors.items[floor].name;
    return ui_button_width(app->ui, ui_format(app->ui, "%s (00)", name));
}

/* Buttons while they leave half the strip to the lifts, and otherwise a menu. */
static void choose_floor(App *app, Rect *strip)
{
    static const char tip[] = "Show a floor (PageUp, PageDown)";
    Ui *ui = app->ui;
    int count = app_scenario(app)->floors.count, shown = app->view.shown_floor;
    double width = 0;
    for (int i = 0; i < count; i++)
        width += button_width(app, i) + 4;
    if (width > strip->w / 2) {
        Rect button = cut_left(strip, MENU_WIDTH);
        if (!ui_dropdown(ui, button, floor_label(app, shown), tip))
            return;
        menu_open(ui, button, shown, show_floor, app, 0);
        for (int i = 0; i < count; i++)
            menu_add(ui, floor_label(app, i), NULL);
        return;
    }
    for (int i = 0; i < count; i++) {
        if (ui_button(ui, cut_left(strip, button_width(app, i)), i == shown ? LOOK_ON : LOOK_PLAIN,
                      floor_label(app, i), tip))
            show_floor(app, 0, i);
        cut_left(strip, 4);
    }
}

void floor_strip(App *app, Rect *area)
{
    Ui *ui = app->ui;
    const Sim *sim = app_sim(app);
    if (sim->scenario->floors.count < 2)
        return;
    Rect strip = cut_top(area, STRIP_HEIGHT);
    paint_rect(&ui->painter, cut_bottom(&strip, 1), TINT_EDGE);
    paint_rect(&ui->painter, strip, TINT_PANEL);
    strip = rect_inset(strip, GAP, 4);
    choose_floor(app, &strip);
    int count = sim->lifts.cars.count;
    for (int i = 0; i < count && !app->view.at_start; i++) {
        Rect cell = rect_inset(cut_left(&strip, strip.w / (count - i)), GAP, 0);
        const char *text = car_text(ui, sim, i);
        ui_text(ui, cell, STYLE_NOTE, text);
        ui_tip(ui, cell, text);
    }
}
