/* Choosing what kind a door is, and locking it. */
#include "gui/screens/door_panels.h"
#include "gui/sitting/door_edits.h"
#include "gui/view/doors.h"

enum { MAKE_MANUAL, MAKE_CLOSER, MAKE_AUTOMATIC };

static const char *const makes[] = {"manual", "with a closer", "automatic", NULL};
static const char *const latches[] = {"latched", "unlatched", "locked", NULL};

static void set_make(void *context, int door, int make)
{
    App *app = context;
    cJSON *root = cJSON_Duplicate(app->sitting->document->json, true);
    edit_door_key(root, door, "kind",
                  cJSON_CreateString(make == MAKE_AUTOMATIC ? "automatic" : "manual"));
    edit_door_key(root, door, "closer", cJSON_CreateBool(make == MAKE_CLOSER));
    app_edit(app, root);
}

static void set_latch(void *context, int door, int latch)
{
    App *app = context;
    cJSON *root = cJSON_Duplicate(app->sitting->document->json, true);
    edit_door_key(root, door, "latch", cJSON_CreateString(latches[latch]));
    app_edit(app, root);
}

void door_choices(App *app, Rect area, int door)
{
    Ui *ui = app->ui;
    const DoorSpec *spec = &app_scenario(app)->doors.items[door];
    int make = spec->kind == DOOR_AUTOMATIC ? MAKE_AUTOMATIC
               : spec->closer               ? MAKE_CLOSER
                                            : MAKE_MANUAL;
    Rect row = cut_top(&area, CAPTIONED_HEIGHT);
    double half = (row.w - GAP) / 2;
    Rect kind = ui_captioned(ui, cut_left(&row, half), "Kind");
    Rect latch = ui_captioned(ui, cut_right(&row, half), "Latch");
    menu_choice(ui, kind, makes, make, "A manual door needs an arm or a person", set_make, app,
                door);
    menu_choice(ui, latch, latches, (int)spec->latch, "How it starts", set_latch, app, door);
    cut_top(&area, GAP);
    row = cut_top(&area, CONTROL_HEIGHT);
    if (ui_button(ui, cut_left(&row, half), LOOK_PLAIN, "Flip swing", "Open into the other room"))
        app_edit(app, edit_flip_swing(app->sitting->document, door));
    if (ui_button(ui, cut_right(&row, half), LOOK_PLAIN, "Flip hinge", "Hang it on the other side"))
        app_edit(app, edit_flip_hinge(app->sitting->document, door));
}

const char *door_tip_text(App *app, int door)
{
    const Sim *sim = app_sim(app);
    return ui_format(app->ui, "%s: %s. Click to %s it.", sim->scenario->doors.items[door].name,
                     door_doing(app->ui, sim, door),
                     sim->doors.fittings[door].locked ? "unlock" : "lock");
}

void toggle_lock(App *app, int door)
{
    const char *name = app_scenario(app)->doors.items[door].name;
    bool locking = !app_sim(app)->doors.fittings[door].locked;
    bool open = app_sim(app)->doors.desk.doors[door].angle >= SHUT_ANGLE;
    if (app_command(app, order_lock(name, locking)))
        toast(app, false, "%s %s.", name,
              !locking ? "is unlocked"
              : open   ? "will lock when it shuts"
                       : "is locked");
}
