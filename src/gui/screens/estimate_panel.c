#include "gui/screens/estimate_panel.h"

#include "io/localisation_settings.h"
#include "localise/amcl.h"
#include "sim/estimates.h"

static void move_to_station(void *context, int robot, int station)
{
    App *app = context;
    app_command(app, order_move_by_hand(app_robot_name(app, robot),
                                        app_scenario(app)->stations.items[station].name));
}

static const char *verdict(Ui *ui, const Sim *sim, int robot, const Amcl *amcl)
{
    if (!robot_is_lost(&sim->robots[robot]))
        return ui_format(ui, "off by %.3f m", sim_pose_error(sim, robot));
    return amcl ? ui_format(ui, "lost: %d %s", amcl->count, amcl->count == 1 ? "guess" : "guesses")
                : "lost";
}

void estimate_panel(App *app, Rect area)
{
    Ui *ui = app->ui;
    const Sim *sim = app_sim(app);
    const Robot *robot = &sim->robots[app->robot];
    const Amcl *amcl = amcl_of(robot->belief.estimator);
    const char *caption = localisation_names[robot->spec->localisation.kind];
    int particles = 0;
    for (int i = 0; amcl && i < amcl->count; i++)
        particles += amcl->hypotheses[i].cloud.particles.count;
    if (amcl)
        caption = ui_format(ui, "%s, %d particles", caption, particles);
    Rect row =
        ui_captioned(ui, cut_top(&area, CAPTIONED_HEIGHT), ui_format(ui, "Pose by %s", caption));
    Rect choice = cut_right(&row, (row.w - GAP) / 2);
    ui_text(ui, row, (Style){FACE_BODY, robot_is_lost(robot) ? TINT_BAD : TINT_INK, ALIGN_LEFT},
            verdict(ui, sim, app->robot, amcl));
    if (sim->scenario->stations.count == 0 ||
        !ui_dropdown(ui, choice, "Move by hand", "Puts it down at a station, and does not tell it"))
        return;
    menu_open(ui, choice, -1, move_to_station, app, app->robot);
    ARRAY_EACH (station, sim->scenario->stations)
        menu_add(ui, station->name, NULL);
}

static void set_localisation(void *context, int robot, int kind)
{
    App *app = context;
    app_edit(app, edit_set_robot(app->sitting->document, robot, "localisation",
                                 localisation_names[kind]));
}

void localisation_choice(App *app, Rect rect, int robot)
{
    int kind = (int)app_scenario(app)->robots.items[robot].localisation.kind;
    Rect choice = ui_captioned(app->ui, rect, "Localisation");
    menu_choice(app->ui, choice, localisation_names, kind, "How it knows where it is",
                set_localisation, app, robot);
}
