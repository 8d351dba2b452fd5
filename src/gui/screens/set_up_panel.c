/* The tools for the set-up, and the particulars of the chosen thing. */
#include "gui/screens/actions.h"
#include "gui/screens/door_panels.h"
#include "gui/screens/estimate_panel.h"
#include "gui/sitting/fleet_edits.h"
#include "io/sections.h"

#define ROW_HEIGHT 24.0

static void add_models(App *app)
{
    for (int i = 0; set_up_model_name(app, i); i++)
        menu_add(app->ui, set_up_model_name(app, i), NULL);
}

static void tools(App *app, Rect *area)
{
    static const char *const labels[TOOL_COUNT][2] = {
        {"Move", "Choose, move and turn things"},
        {"Robot", "Place robots"},
        {"Station", "Place named spots to send robots to"},
        {"Box", "Place obstacles that are not on the robots' map"},
        {"Disc", "Place round obstacles that are not on the robots' map"},
        {"Door", "Hang doors in doorways"}};
    Ui *ui = app->ui;
    SetUp *set_up = &app->set_up;
    Rect row = rect_inset(cut_top(area, CONTROL_HEIGHT), -2, 0);
    double spare = row.w;
    for (Tool tool = 0; tool < TOOL_COUNT; tool++)
        spare -= ui_width(ui, FACE_BODY, labels[tool][0]);
    for (Tool tool = 0; tool < TOOL_COUNT; tool++)
        if (ui_button(ui,
                      rect_inset(cut_left(&row, ui_width(ui, FACE_BODY, labels[tool][0]) +
                                                    spare / TOOL_COUNT),
                                 2, 0),
                      tool == set_up->tool ? LOOK_ON : LOOK_PLAIN, labels[tool][0],
                      labels[tool][1]))
            set_up->tool = tool;
    cut_top(area, 4);
    if (!set_up_model_name(app, set_up->model))
        set_up->model = 0;
    Rect model = ui_captioned(ui, cut_top(area, CAPTIONED_HEIGHT), "Model of new robots");
    if (ui_dropdown(ui, model, set_up_model_name(app, set_up->model), NULL)) {
        menu_open(ui, model, set_up->model, menu_store, &set_up->model, 0);
        add_models(app);
    }
}

static void set_model(void *context, int robot, int model)
{
    App *app = context;
    app_edit(app,
             edit_set_robot(app->sitting->document, robot, "model", set_up_model_name(app, model)));
}

static void set_behaviour(void *context, int robot, int behaviour)
{
    App *app = context;
    cJSON *root =
        edit_set_robot(app->sitting->document, robot, "behaviour", behaviour_names[behaviour]);
    if (behaviour == BEHAVIOUR_EXPLORE)
        json_set(cJSON_GetArrayItem(cJSON_GetObjectItem(root, "robots"), robot), "localisation",
                 cJSON_CreateString("slam"));
    app_edit(app, root);
}

static void robot_choices(App *app, Rect row, int robot)
{
    Ui *ui = app->ui;
    const cJSON *entry = robot_description(app->sitting->document->json, robot);
    const char *model_name = cJSON_GetStringValue(cJSON_GetObjectItem(entry, "model"));
    const RobotSpec *spec = &app_scenario(app)->robots.items[robot];
    Behaviour present = spec->explores ? BEHAVIOUR_EXPLORE : spec->behaviour;
    double third = (row.w - 2 * GAP) / 3;
    localisation_choice(app, cut_right(&row, third), robot);
    Rect model = ui_captioned(ui, cut_left(&row, third), "Model");
    Rect behaviour = ui_captioned(ui, rect_inset(row, GAP, 0), "Behaviour");
    if (ui_dropdown(ui, model, model_name ? model_name : set_up_model_name(app, 0), NULL)) {
        menu_open(ui, model, -1, set_model, app, robot);
        add_models(app);
    }
    menu_choice(ui, behaviour, behaviour_names, (int)present,
                "Takes tasks, wanders by lidar, moves only when driven, or maps the floor",
                set_behaviour, app, robot);
}

/* A new name is taken on Enter, or when the field is left. */
static void name_field(App *app, Rect rect)
{
    Ui *ui = app->ui;
    SetUp *set_up = &app->set_up;
    bool had_focus = ui->focus == &set_up->name;
    if (had_focus && ui_take_key(ui, "Escape")) {
        set_up_choose(app, set_up->chosen);
        ui->focus = NULL;
    }
    if (ui_field(ui, rect, &set_up->name, ""))
        ui->focus = NULL;
    if (!had_focus || ui->focus == &set_up->name ||
        strcmp(set_up->name.text, thing_name(app_scenario(app), set_up->chosen)) == 0)
        return;
    app_edit(app, edit_rename(app->sitting->document, set_up->chosen, trim(set_up->name.text)));
    set_up_choose(app, set_up->chosen);
}

static void particulars(App *app, Rect area)
{
    static const char *const kinds[] = {"Nothing is chosen", "Chosen robot", "Chosen station",
                                        "Chosen obstacle", "Chosen door"};
    Ui *ui = app->ui;
    Thing thing = app->set_up.chosen;
    ui_heading(ui, &area, kinds[thing.kind]);
    if (thing.kind == THING_NONE) {
        ui_paragraph(ui, &area, STYLE_NOTE,
                     "The map shows where everything starts. Any change starts the run again, and "
                     "keeps its tasks. Ctrl+Z takes a change back.");
        return;
    }
    Rect row = ui_captioned(ui, cut_top(&area, CAPTIONED_HEIGHT), "Name");
    Rect remove = cut_right(&row, 72);
    name_field(app, cut_left(&row, row.w - GAP));
    cut_top(&area, 4);
    if (thing.kind == THING_ROBOT)
        robot_choices(app, cut_top(&area, CAPTIONED_HEIGHT), thing.number);
    if (thing.kind == THING_DOOR)
        door_choices(app, area, thing.number);
    action_button(app, remove, LOOK_PLAIN, "Delete", DO_DELETE);
}

static void thing_row(App *app, Rect row, Thing thing)
{
    static const char *const kinds[] = {"", "robot", "station", "obstacle", "door"};
    Ui *ui = app->ui;
    if (list_pick(ui, row, thing_is(app->set_up.chosen, thing.kind, thing.number))) {
        set_up_choose(app, thing);
        app->set_up.tool = TOOL_MOVE;
    }
    Vec at = floor_local(&app_scenario(app)->floors, thing_pose(app_scenario(app), thing).at);
    row = rect_inset(row, GAP, 0);
    ui_text(ui, cut_right(&row, 104), STYLE_RIGHT_NOTE, ui_format(ui, "%.2f, %.2f", at.x, at.y));
    ui_text(ui, cut_right(&row, 52), STYLE_NOTE, kinds[thing.kind]);
    ui_text(ui, cut_left(&row, row.w - GAP), STYLE_BODY, thing_name(app_scenario(app), thing));
}

static void things(App *app, Rect area)
{
    const Scenario *scenario = app_scenario(app);
    int robots = scenario->robots.count, places = robots + scenario->stations.count;
    int solids = places + thing_count(scenario, THING_OBSTACLE),
        count = solids + scenario->doors.count;
    ui_heading(app->ui, &area, "On this floor");
    if (count == 0)
        ui_paragraph(app->ui, &area, STYLE_NOTE,
                     "Nothing yet. Choose Robot above, and click on the floor.");
    List list = list_begin(app->ui, area, ROW_HEIGHT, count, &app->set_up.scroll);
    for (int i = list.first; i < list.end; i++)
        thing_row(app, list_row(&list, i),
                  i < robots   ? (Thing){THING_ROBOT, i}
                  : i < places ? (Thing){THING_STATION, i - robots}
                  : i < solids ? (Thing){THING_OBSTACLE, i - places}
                               : (Thing){THING_DOOR, i - solids});
    list_end(app->ui, &list);
}

void set_up_panel(App *app, Rect area)
{
    cut_top(&area, 4);
    tools(app, &area);
    cut_top(&area, GAP);
    double more = app->set_up.chosen.kind == THING_DOOR ? GAP + CONTROL_HEIGHT : 0;
    particulars(app, cut_top(&area, HEADING_HEIGHT + 2 * CAPTIONED_HEIGHT + more + PADDING));
    things(app, area);
}
