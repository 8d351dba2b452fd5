/* Placing, moving and turning things on the map. */
#include "gui/screens/screens.h"
#include "gui/sitting/door_edits.h"
#include "gui/view/doors.h"

#define HANDLE_REACH 24.0 /* beyond the thing's mark */
#define HANDLE_RADIUS 5.0
#define CLICKED_SIZE 0.3 /* half the width of an obstacle that was not dragged out */

void set_up_choose(App *app, Thing thing)
{
    app->set_up.chosen = thing;
    field_set(&app->set_up.name,
              thing.kind == THING_NONE ? "" : thing_name(app_scenario(app), thing));
}

const char *set_up_model_name(const App *app, int model)
{
    const cJSON *own = cJSON_GetObjectItem(app->sitting->document->json, "models");
    JSON_EACH (built_in, app->set_up.built_in_models)
        if (model-- == 0)
            return built_in->string;
    JSON_EACH (item, own)
        if (cJSON_IsObject(item) && model-- == 0)
            return item->string;
    return NULL;
}

static bool has_handle(const App *app)
{
    ThingKind kind = app->set_up.chosen.kind;
    return app->set_up.tool == TOOL_MOVE &&
           (kind == THING_ROBOT || kind == THING_STATION || kind == THING_DOOR);
}

static Vec handle_place(const App *app)
{
    const View *view = &app->view;
    Thing thing = app->set_up.chosen;
    Pose pose = view_pose(view, thing);
    double reach =
        HANDLE_REACH + (thing.kind == THING_ROBOT ? view_robot_radius(view, thing.number) : 0);
    if (thing.kind == THING_DOOR)
        reach += app_scenario(app)->doors.items[thing.number].width * view->camera.zoom;
    Vec heading = heading_on_screen(&view->camera, isnan(pose.yaw) ? 0 : pose.yaw);
    return vec_add(to_screen(&view->camera, pose.at), vec_scale(heading, reach));
}

static Vec press_place(const App *app)
{
    return to_world(&app->view.camera, app->ui->input.pressed_at);
}

static Vec pointer_place(const App *app)
{
    return to_world(&app->view.camera, app->ui->input.pointer);
}

static void drag_chosen(App *app)
{
    SetUp *set_up = &app->set_up;
    const Input *input = &app->ui->input;
    if (input->pressed) {
        set_up->turning =
            has_handle(app) && vec_distance(handle_place(app), input->pointer) < 2 * HANDLE_RADIUS;
        set_up_choose(app, set_up->turning ? set_up->chosen : app->pressed_on);
    }
    if (set_up->chosen.kind == THING_NONE) {
        if (vec_length(input->motion) > 0)
            camera_pan(&app->view.camera, input->motion);
        return;
    }
    Pose pose = thing_pose(app_scenario(app), set_up->chosen);
    if (set_up->turning)
        pose.yaw = vec_angle(vec_sub(pointer_place(app), pose.at));
    else
        pose.at = vec_add(pose.at, vec_sub(pointer_place(app), press_place(app)));
    app->view.moved_to = pose;
    app->view.moving = is_dragging(app) && !input->released;
    if (is_dragging(app) && input->released)
        app_edit(app, edit_move(app->sitting->document, set_up->chosen, pose));
}

static Box dragged_box(const App *app)
{
    return is_dragging(app) ? box_including(box_around(press_place(app), 0), pointer_place(app))
                            : box_around(press_place(app), CLICKED_SIZE);
}

static double dragged_radius(const App *app)
{
    return is_dragging(app) ? vec_distance(press_place(app), pointer_place(app)) : CLICKED_SIZE;
}

static cJSON *with_new_thing(const App *app)
{
    const Document *document = app->sitting->document;
    Pose pose = {press_place(app), dragged_yaw(app)};
    switch (app->set_up.tool) {
    case TOOL_ROBOT:
        return edit_add_robot(document, set_up_model_name(app, app->set_up.model), pose);
    case TOOL_STATION:
        return edit_add_station(document, pose);
    case TOOL_BOX:
        return edit_add_box(document, dragged_box(app));
    default:
        return edit_add_disc(document, pose.at, dragged_radius(app));
    }
}

/* From the press to the pointer, or across the doorway that was clicked. */
static bool aimed_span(const App *app, Span *span)
{
    *span = (Span){press_place(app), pointer_place(app)};
    return is_dragging(app) ||
           measure_doorway(&app_scenario(app)->maps.items[0], press_place(app), span);
}

static void place_door(App *app)
{
    Span span;
    if (!aimed_span(app, &span))
        toast(app, true, "No doorway is there. Drag from the hinge to where the leaf ends.");
    else if (app_edit(app, edit_add_door(app->sitting->document, span)))
        set_up_choose(app, (Thing){THING_DOOR, app_scenario(app)->doors.count - 1});
}

static void place_thing(App *app)
{
    Tool tool = app->set_up.tool;
    ThingKind kind = tool == TOOL_ROBOT     ? THING_ROBOT
                     : tool == TOOL_STATION ? THING_STATION
                                            : THING_OBSTACLE;
    if (app_edit(app, with_new_thing(app)))
        set_up_choose(app, (Thing){kind, thing_count(app_scenario(app), kind) - 1});
}

void set_up_pointer(App *app)
{
    if (!ui_held(app->ui, app->view.camera.pane))
        return;
    if (app->set_up.tool == TOOL_MOVE)
        drag_chosen(app);
    else if (app->ui->input.released)
        (app->set_up.tool == TOOL_DOOR ? place_door : place_thing)(app);
}

static void preview_new_thing(App *app)
{
    Painter *painter = &app->ui->painter;
    Tool tool = app->set_up.tool;
    Box box = dragged_box(app);
    Span span;
    if (tool == TOOL_DOOR) {
        if (aimed_span(app, &span))
            draw_new_door(&app->view, painter, span.hinge, span.tip);
    } else if (tool == TOOL_ROBOT || tool == TOOL_STATION) {
        draw_goal(&app->view, painter, (Pose){press_place(app), dragged_yaw(app)}, TINT_ACCENT);
    } else if (tool == TOOL_DISC) {
        paint_disc(painter, app->ui->input.pressed_at, dragged_radius(app) * app->view.camera.zoom,
                   faded(TINT_OBSTACLE, 0.5));
    } else if (box.high.x > box.low.x && box.high.y > box.low.y) {
        Shape shape = shape_box(box.high.x - box.low.x, box.high.y - box.low.y);
        draw_shape(&app->view, painter, &shape, (Pose){vec_lerp(box.low, box.high, 0.5), 0}, 0,
                   faded(TINT_OBSTACLE, 0.5));
    }
}

void set_up_preview(App *app)
{
    Ui *ui = app->ui;
    if (app->set_up.tool != TOOL_MOVE && ui_held(ui, app->view.camera.pane))
        preview_new_thing(app);
    if (!has_handle(app))
        return;
    Vec handle = handle_place(app);
    paint_line(&ui->painter, view_place(&app->view, app->set_up.chosen), handle, 1, TINT_INK);
    paint_disc(&ui->painter, handle, HANDLE_RADIUS + 1.5, TINT_INK);
    paint_disc(&ui->painter, handle, HANDLE_RADIUS, TINT_WHITE);
}
