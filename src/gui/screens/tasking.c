/* Giving tasks, and obstacles, to a run by clicking on its map. */
#include "gui/screens/door_panels.h"
#include "gui/sitting/reach.h"
#include "gui/view/loads.h"

#define DROPPED_RADIUS 0.3

void pick_priority(App *app, Rect anchor)
{
    menu_open(app->ui, anchor, app->priority, menu_store, &app->priority, 0);
    add_priorities(app->ui);
}

void add_priorities(Ui *ui)
{
    for (int priority = LOWEST_PRIORITY; priority <= HIGHEST_PRIORITY; priority++)
        menu_add(ui, ui_format(ui, "%d", priority),
                 priority == LOWEST_PRIORITY    ? "last"
                 : priority == HIGHEST_PRIORITY ? "first"
                                                : NULL);
}

static int tasks_ahead_of(const TaskBoard *board, int task, int robot)
{
    int ahead = robot_has_task(&board->robots[robot]);
    ARRAY_EACH (other, board->queues[robot])
        ahead += board_comes_before(board, *other, task);
    return ahead;
}

static void tell_of_new_task(App *app, const TaskOrder *order, const char *place)
{
    const char *later = app->pace.paused ? " Space starts the clock." : "";
    if (order->type == TASK_CARRY) {
        toast(app, false, "%d %s will carry the load to %s.%s",
              order->crew.count ? order->crew.count : order->lifters,
              order->crew.count ? "robots" : "lifters", place, later);
        return;
    }
    if (app->robot == NOBODY) {
        toast(app, false, "The dispatcher will send a robot to %s.%s", place, later);
        return;
    }
    const char *name = app_robot_name(app, app->robot);
    int ahead = tasks_ahead_of(&app_sim(app)->board, app->last_task, app->robot);
    if (ahead == 0)
        toast(app, false, "%s goes to %s.%s", name, place, later);
    else
        toast(app, false, "%s will go to %s after %d other task%s. Press Enter to go now.", name,
              place, ahead, ahead == 1 ? "" : "s");
}

static bool can_be_done(App *app, const TaskOrder *order, Pose place, OrdError *why_not)
{
    if (order->type == TASK_CARRY)
        return load_fits(app_sim(app), order->size, place, why_not);
    return can_reach(app_sim(app), order->robot, place.at, &app->view.work, why_not);
}

bool give_task(App *app, TaskOrder order)
{
    const Scenario *scenario = app_scenario(app);
    Pose goal =
        order.station == NO_STATION ? order.spot : scenario->stations.items[order.station].pose;
    order.robot = app->robot;
    order.priority = app->priority;
    order.crew = app->crew;
    bool fetches = type_has_load(order.type) && order.from != NO_STATION;
    OrdError why_not;
    if (!can_be_done(app, &order, goal, &why_not) ||
        (fetches &&
         !can_be_done(app, &order, scenario->stations.items[order.from].pose, &why_not))) {
        toast(app, true, "No task: %s.", why_not.message);
        return false;
    }
    if (!app_command(app, order_new_task(scenario, &order)))
        return false;
    app->last_task = scenario->tasks.count - 1;
    tell_of_new_task(app, &order, place_text(app->ui, scenario, goal));
    return true;
}

static void toggle_obstacle(App *app, Vec at)
{
    const Scenario *scenario = app_scenario(app);
    if (app->pressed_on.kind == THING_OBSTACLE)
        app_command(app, order_removal(thing_name(scenario, app->pressed_on)));
    else if (app_command(app, order_obstacle(scenario, at, DROPPED_RADIUS)) &&
             !sim_has_obstacle(app_sim(app), scenario->obstacles.count - 1))
        toast(app, true, "A robot is in the way.");
}

static Pose aimed_pose(const App *app)
{
    Vec at = app->pressed_on.kind == THING_STATION
                 ? thing_pose(app_scenario(app), app->pressed_on).at
                 : to_world(&app->view.camera, app->ui->input.pressed_at);
    return (Pose){at, dragged_yaw(app)};
}

static bool can_carry(App *app, int robot)
{
    const RobotSpec *spec = app_sim(app)->robots[robot].spec;
    bool able = spec->vehicle.drive.kind == DRIVE_HOLONOMIC && spec->behaviour == BEHAVIOUR_TASKS;
    if (!able)
        toast(app, true, "%s cannot carry: that needs a holonomic robot that takes tasks.",
              spec->name);
    return able;
}

static void toggle_carrier(App *app, int robot)
{
    Carriers before = app->crew.count > 0 ? app->crew : (Carriers){1, {app->robot}}, after = {0};
    for (int i = 0; i < before.count; i++)
        if (before.robots[i] != robot)
            after.robots[after.count++] = before.robots[i];
    if (after.count == MOST_CARRIERS)
        toast(app, true, "A team has at most %d carriers.", MOST_CARRIERS);
    else if (after.count == before.count && can_carry(app, robot) && can_carry(app, app->robot))
        after.robots[after.count++] = robot;
    app->robot = after.count > 0 ? after.robots[0] : NOBODY;
    app->crew = after.count >= FEWEST_CARRIERS ? after : (Carriers){0};
}

static void select_robot(App *app, int robot)
{
    if (app->ui->input.held & HELD_SHIFT && app->robot != NOBODY) {
        toggle_carrier(app, robot);
        return;
    }
    app->robot = robot;
    app->crew.count = 0;
}

static void send_to_pointer(App *app, int station)
{
    TaskOrder order = {.type = app->crew.count > 0 ? TASK_CARRY : TASK_MOVE,
                       .station = station,
                       .spot = aimed_pose(app),
                       .from = NO_STATION};
    task_form_size(&app->form, &order.size);
    give_task(app, order);
}

void tasking_pointer(App *app)
{
    Ui *ui = app->ui;
    Thing thing = app->pressed_on;
    if (!ui->input.released || !ui_held(ui, app->view.camera.pane))
        return;
    bool at_station = thing.kind == THING_STATION && !is_dragging(app);
    if (app->blocking)
        toggle_obstacle(app, to_world(&app->view.camera, ui->input.pressed_at));
    else if (thing.kind == THING_ROBOT)
        select_robot(app, thing.number);
    else if (thing.kind == THING_DOOR)
        toggle_lock(app, thing.number);
    else if (thing.kind == THING_OBSTACLE)
        toast(app, true, "No task: %s is in the way.", thing_name(app_scenario(app), thing));
    else
        send_to_pointer(app, at_station ? thing.number : NO_STATION);
}

void tasking_preview(App *app)
{
    Ui *ui = app->ui;
    View *view = &app->view;
    for (int i = 1; i < app->crew.count; i++) {
        Thing mate = {THING_ROBOT, app->crew.robots[i]};
        paint_ring(&ui->painter, view_place(view, mate),
                   view_robot_radius(view, mate.number) + AURA, 1.5, TINT_INK);
    }
    if (app->blocking && ui_hovered(ui, view->camera.pane) && view->hovered.kind != THING_OBSTACLE)
        paint_disc(&ui->painter, ui->input.pointer, DROPPED_RADIUS * view->camera.zoom,
                   faded(TINT_OBSTACLE, 0.5));
    if (app->blocking || !ui_held(ui, view->camera.pane) || app->pressed_on.kind == THING_ROBOT)
        return;
    Pose goal = aimed_pose(app);
    Tint tint = app->robot == NOBODY ? TINT_INK : robot_tint(app->robot);
    Vec size;
    task_form_size(&app->form, &size);
    if (app->crew.count > 0)
        draw_load_outline(view, &ui->painter, size, goal, tint);
    else if (app->robot != NOBODY)
        draw_shape(view, &ui->painter, robot_shape(&app_sim(app)->robots[app->robot]),
                   (Pose){goal.at, isnan(goal.yaw) ? 0 : goal.yaw}, 0, faded(tint, 0.3));
    draw_goal(view, &ui->painter, goal, tint);
    if (is_dragging(app))
        paint_dashes(&ui->painter, ui->input.pressed_at, ui->input.pointer, 1.5, tint);
}
