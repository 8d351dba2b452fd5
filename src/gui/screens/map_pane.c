/* The map, with its switches above and a line of guidance below. */
#include "gui/screens/actions.h"
#include "gui/screens/door_panels.h"
#include "gui/screens/floor_strip.h"
#include "sim/mappers.h"

#define WHEEL_ZOOM 1.25
#define WIDEST_TOAST 560.0

static void tool_strip(App *app, Rect area)
{
    static const char *const layers[LAYER_COUNT] = {"Scans",       "Costmap", "Routes",
                                                    "Local plans", "Trails",  "Contacts",
                                                    "Places",      "Heat",    "Mapped"};
    Ui *ui = app->ui;
    paint_rect(&ui->painter, cut_bottom(&area, 1), TINT_EDGE);
    paint_rect(&ui->painter, area, TINT_PANEL);
    Rect strip = rect_inset(area, GAP, 6);
    for (int i = 0; i < LAYER_COUNT; i++) {
        if (i == LAYER_MAPPED && !mappers_any(app_sim(app)))
            continue;
        Rect button = cut_left(&strip, ui_button_width(ui, layers[i]) - 8);
        action_button(app, button, app->view.layers[i] ? LOOK_ON : LOOK_PLAIN, layers[i],
                      (ActionId)(DO_FIRST_LAYER + i));
        cut_left(&strip, 4);
    }
    action_button(app, cut_right(&strip, ui_button_width(ui, "Follow")),
                  app->following ? LOOK_ON : LOOK_FLAT, "Follow", DO_FOLLOW);
    action_button(app, cut_right(&strip, ui_button_width(ui, "Fit")), LOOK_FLAT, "Fit", DO_FIT);
    action_icon(app, cut_right(&strip, 28), LOOK_FLAT, ICON_PLUS, DO_ZOOM_IN);
    action_icon(app, cut_right(&strip, 28), LOOK_FLAT, ICON_MINUS, DO_ZOOM_OUT);
}

static const char *guidance(App *app)
{
    static const char *const tools[TOOL_COUNT] = {
        [TOOL_MOVE] = "Drag a thing to move it, or its round handle to turn it.",
        [TOOL_ROBOT] = "Click to place a robot; drag for its heading.",
        [TOOL_STATION] = "Click to place a station; drag for its heading.",
        [TOOL_BOX] = "Drag from corner to corner to place a box.",
        [TOOL_DISC] = "Drag from the centre outward to place a disc.",
        [TOOL_DOOR] = "Click in a doorway, or drag from the hinge across it."};
    if (app->tab == TAB_SET_UP)
        return tools[app->set_up.tool];
    if (app->blocking)
        return "Click to put an obstacle down, or to take one away.";
    if (app->robot == NOBODY)
        return "Click a robot, then where it should go.";
    if (app->crew.count > 0)
        return ui_format(app->ui, "Click where these %d should carry a load.", app->crew.count);
    const char *name = app_robot_name(app, app->robot);
    if (app_sim(app)->robots[app->robot].spec->behaviour != BEHAVIOUR_TASKS)
        return ui_format(app->ui, "%s takes no tasks.", name);
    return ui_format(app->ui, "Click where %s should go; drag for a heading.", name);
}

static void hint_strip(App *app, Rect area)
{
    Ui *ui = app->ui;
    paint_rect(&ui->painter, cut_top(&area, 1), TINT_EDGE);
    paint_rect(&ui->painter, area, TINT_ACCENT_PALE);
    Rect strip = rect_inset(area, PADDING, 4);
    if (app->tab != TAB_SET_UP) {
        action_button(app, cut_right(&strip, 76), app->blocking ? LOOK_PRIMARY : LOOK_PLAIN,
                      "Obstacle", DO_BLOCK);
        Rect priority = rect_inset(cut_right(&strip, 106), 6, 0);
        if (ui_dropdown(ui, priority, ui_format(ui, "Priority %d", app->priority),
                        "Of the next task; higher goes first (0 to 9)"))
            pick_priority(app, priority);
    }
    cut_left(&strip,
             ui_text(ui, strip, (Style){FACE_BOLD, TINT_ACCENT_DARK, ALIGN_LEFT}, guidance(app)) +
                 PADDING);
    const char *aside = app->robot == NOBODY || app->tab == TAB_SET_UP
                            ? "Right-drag pans; the wheel zooms."
                            : "Arrows drive it; Escape lets go.";
    if (app->robot != NOBODY && app->tab != TAB_SET_UP &&
        is_lifter(app_sim(app)->robots[app->robot].spec))
        aside = "Shift+click adds a carrier.";
    if (rect_holds(app->view.camera.pane, ui->input.pointer)) {
        Vec at =
            floor_local(&app_scenario(app)->floors, to_world(&app->view.camera, ui->input.pointer));
        const char *place = ui_format(ui, "%.2f, %.2f", at.x, at.y);
        if (ui_width(ui, FACE_SMALL, place) < strip.w)
            cut_right(&strip, ui_text(ui, strip, STYLE_RIGHT_NOTE, place) + PADDING);
    }
    if (ui_width(ui, FACE_SMALL, aside) < strip.w)
        ui_text(ui, strip, STYLE_NOTE, aside);
}

bool is_dragging(const App *app)
{
    return vec_distance(app->ui->input.pointer, app->ui->input.pressed_at) > DRAG_THRESHOLD;
}

double dragged_yaw(const App *app)
{
    const Input *input = &app->ui->input;
    const Camera *camera = &app->view.camera;
    Vec along = vec_sub(to_world(camera, input->pointer), to_world(camera, input->pressed_at));
    return is_dragging(app) ? vec_angle(along) : NAN;
}

static void show_floor_of(App *app, Thing thing)
{
    const Scenario *scenario = app_scenario(app);
    view_show_floor(&app->view, scenario,
                    floor_at(&scenario->floors, view_pose(&app->view, thing).at));
}

static void move_camera(App *app)
{
    const Input *input = &app->ui->input;
    Camera *camera = &app->view.camera;
    if (input->wheel != 0 && ui_hovered(app->ui, camera->pane))
        camera_zoom(camera, input->pointer, pow(WHEEL_ZOOM, input->wheel));
    if (input->button == BUTTON_OTHER && !app->ui->deaf &&
        rect_holds(camera->pane, input->pressed_at)) {
        if (vec_length(input->motion) > 0)
            camera_pan(camera, input->motion);
        app->following &= !is_dragging(app);
    }
    app->following &= app->robot != NOBODY;
    /* The floor holds still under a press, or a task would land beside where it was aimed. */
    if (app->following && !app->view.at_start && !ui_held(app->ui, camera->pane)) {
        show_floor_of(app, (Thing){THING_ROBOT, app->robot});
        camera_look_at(camera, view_pose(&app->view, (Thing){THING_ROBOT, app->robot}).at);
    }
}

static void draw_toast(App *app)
{
    Ui *ui = app->ui;
    const Toast *shown = &app->toast;
    if (ui->now >= shown->until)
        return;
    ui_wake_at(ui, shown->until);
    Rect pane = app->view.camera.pane;
    double width = lesser(ui_width(ui, FACE_BODY, shown->text.items) + 2, WIDEST_TOAST);
    double height = ui_paragraph_height(ui, width, FACE_BODY, shown->text.items) + 2 * GAP;
    Rect card = {round(rect_centre(pane).x - width / 2 - PADDING), pane.y + GAP,
                 width + 2 * PADDING, height};
    paint_shadow(&ui->painter, card, CORNER);
    paint_round(&ui->painter, card, CORNER, shown->is_bad ? TINT_BAD : TINT_BAR);
    Rect inside = rect_inset(card, PADDING, GAP);
    ui_paragraph(ui, &inside, (Style){FACE_BODY, TINT_WHITE, ALIGN_LEFT}, shown->text.items);
}

static void aim_view(App *app)
{
    View *view = &app->view;
    Thing before = view->chosen;
    view->play = &app->sitting->play;
    view->fraction = app->pace.owed;
    view->at_start = app->tab == TAB_SET_UP;
    view->chosen = view->at_start         ? app->set_up.chosen
                   : app->robot == NOBODY ? NOTHING
                                          : (Thing){THING_ROBOT, app->robot};
    if (view->chosen.kind != THING_NONE &&
        !thing_is(before, view->chosen.kind, view->chosen.number))
        show_floor_of(app, view->chosen);
}

static void name_hovered(App *app)
{
    Thing thing = app->view.hovered;
    if (thing.kind == THING_NONE)
        return;
    const char *name = thing_name(app_scenario(app), thing);
    if (thing.kind == THING_ROBOT && !app->view.at_start)
        name = ui_format(app->ui, "%s: %s", name, robot_doing(app->ui, app_sim(app), thing.number));
    if (thing.kind == THING_DOOR && !app->view.at_start)
        name = door_tip_text(app, thing.number);
    ui_tip(app->ui, app->view.camera.pane, name);
}

void map_pane(App *app, Rect area)
{
    Ui *ui = app->ui;
    View *view = &app->view;
    if (app->crew.robots[0] != app->robot)
        app->crew.count = 0;
    tool_strip(app, cut_top(&area, 40));
    view->moving = false;
    aim_view(app);
    floor_strip(app, &area);
    hint_strip(app, cut_bottom(&area, 35));
    Rect outer = paint_clip(&ui->painter, area);
    camera_set_pane(&view->camera, area);
    move_camera(app);
    bool pointing = ui_hovered(ui, area) && (ui->input.button == BUTTON_NONE || ui->input.pressed);
    view->hovered = pointing ? view_thing_at(view, ui->input.pointer) : NOTHING;
    if (ui->input.pressed)
        app->pressed_on = view->hovered;
    if (ui_hovered(ui, area))
        ui->cursor = view->hovered.kind == THING_NONE ? CURSOR_CROSS : CURSOR_HAND;
    name_hovered(app);
    (view->at_start ? set_up_pointer : tasking_pointer)(app);
    aim_view(app);
    view_draw(view, ui);
    (view->at_start ? set_up_preview : tasking_preview)(app);
    draw_toast(app);
    paint_clip(&ui->painter, outer);
}
