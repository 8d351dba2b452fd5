/* The arrow keys: they drive the selected robot, or else pan the map. */
#include "gui/screens/screens.h"

#define TOP_DRIVING_SPEED 1.0
#define TOP_DRIVING_TURN 1.0
#define COMMAND_LIFE 2.0 /* also how long a robot stands before it goes back to its work */
#define PAN_STEP 60.0
enum { RENEWAL_TICKS = 10 };

static int axis(unsigned held, unsigned more, unsigned less)
{
    return ((held & more) != 0) - ((held & less) != 0);
}

static Twist wanted_twist(const Drive *drive, unsigned held)
{
    double ahead = axis(held, HELD_UP, HELD_DOWN), left = axis(held, HELD_LEFT, HELD_RIGHT);
    bool sideways = held & HELD_SHIFT && drive->kind == DRIVE_HOLONOMIC;
    Vec linear = vec_scale((Vec){ahead, sideways ? left : 0}, TOP_DRIVING_SPEED);
    return drive_limit(drive, (Twist){linear, sideways ? 0 : left * TOP_DRIVING_TURN});
}

static void pan_by_keys(App *app)
{
    Ui *ui = app->ui;
    Vec way = {ui_take_key(ui, "Left") - ui_take_key(ui, "Right"),
               ui_take_key(ui, "Up") - ui_take_key(ui, "Down")};
    if (vec_length(way) > 0)
        camera_pan(&app->view.camera, vec_scale(way, PAN_STEP));
}

void drive_by_keys(App *app)
{
    Ui *ui = app->ui;
    if (app->robot == NOBODY || app->tab == TAB_SET_UP) {
        app->driving = AT_REST;
        pan_by_keys(app);
        return;
    }
    const Sim *sim = app_sim(app);
    const Robot *robot = &sim->robots[app->robot];
    Twist twist = wanted_twist(robot_drive(robot), ui->deaf || ui->focus ? 0 : ui->input.held);
    bool changed =
        twist.turn != app->driving.turn || vec_distance(twist.linear, app->driving.linear) > 0;
    bool running_out = !twist_is_zero(twist) && robot->remote_until - sim->tick < RENEWAL_TICKS;
    if (!changed && !running_out)
        return;
    app->driving = twist;
    app->pace.paused = false;
    app->pace.speed = lesser_int(app->pace.speed, REAL_TIME);
    app_command(app, order_drive(robot->spec->name, twist, COMMAND_LIFE));
}
