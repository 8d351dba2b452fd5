#include "gui/view/berths.h"

#include "sim/dispatching.h"

#define BAY_SIDE 0.9 /* metres */
#define LEAST_BAY 12.0
#define GAUGE_HEIGHT 7.0
#define GAUGE_WIDTH 18.0

static void draw_bolt(Painter *painter, Vec centre, double size, Tint tint)
{
    static const Vec half[] = {{0.25, -1}, {-0.55, 0.18}, {0.1, 0.18}};
    for (int sign = -1; sign <= 1; sign += 2) {
        Vec corners[COUNT_OF(half)];
        for (int i = 0; i < COUNT_OF(half); i++)
            corners[i] = vec_add(centre, vec_scale(half[i], sign * size));
        paint_polygon(painter, corners, COUNT_OF(corners), 0, tint);
    }
}

/* Where there is room, its sign is in a corner that a robot and a label leave in sight. */
static void draw_berth(const View *view, Ui *ui, const Berth *berth)
{
    Vec at = to_screen(&view->camera, berth->pose.at);
    double side = greater(BAY_SIDE * view->camera.zoom, LEAST_BAY);
    Rect bay = rect_around(at, side, side);
    Tint tint = is_charger(berth) ? TINT_GOOD : TINT_ACCENT;
    if (!rect_holds(rect_inset(view->camera.pane, -side, -side), at))
        return;
    paint_round(&ui->painter, bay, 3, faded(tint, 0.16));
    Rect sign = {bay.x, bay.y + side - LEAST_BAY, LEAST_BAY, LEAST_BAY};
    paint_round(&ui->painter, sign, 3, tint);
    if (is_charger(berth))
        draw_bolt(&ui->painter, rect_centre(sign), 0.42 * LEAST_BAY, TINT_WHITE);
    else
        ui_text(ui, sign, (Style){FACE_SMALL_BOLD, TINT_WHITE, ALIGN_CENTRE}, "P");
    ui_tip(ui, sign,
           is_charger(berth) ? ui_format(ui, "%s: a charger of %g W", berth->name, berth->power)
                             : ui_format(ui, "%s: a parking place", berth->name));
}

void draw_berths(const View *view, Ui *ui)
{
    ARRAY_EACH (berth, view_sim(view)->scenario->berths)
        draw_berth(view, ui, berth);
}

void draw_charge_gauge(Painter *painter, Rect rect, const BatterySpec *spec, double charge)
{
    Tint tint =
        charge <= spec->reserve ? TINT_BAD : (charge < spec->low ? TINT_WARNING : TINT_GOOD);
    Tint edge = charge > 0 ? TINT_INK : TINT_BAD;
    paint_rect(painter, rect_inset(cut_right(&rect, 1.5), 0, rect.h / 4), edge);
    paint_card(painter, rect, 1.5, TINT_WHITE, edge);
    Rect inside = rect_inset(rect, 1.5, 1.5);
    paint_rect(painter, cut_left(&inside, inside.w * charge), tint);
}

Rect charge_gauge_place(const View *view, int robot)
{
    Vec at = view_place(view, (Thing){THING_ROBOT, robot});
    at.y += view_robot_radius(view, robot) + GAUGE_HEIGHT / 2 + 1;
    return rect_around(at, sim_battery(view_sim(view), robot) ? GAUGE_WIDTH : 0, GAUGE_HEIGHT);
}

void draw_charges(const View *view, Painter *painter)
{
    const Sim *sim = view_sim(view);
    for (int i = 0; i < sim->robot_count; i++) {
        const Battery *battery = sim_battery(sim, i);
        if (battery)
            draw_charge_gauge(painter, charge_gauge_place(view, i), battery->spec,
                              view->at_start ? battery->spec->charge : battery->charge);
    }
}

const char *chore_text(Ui *ui, const Sim *sim, int robot)
{
    const Robot *doer = &sim->robots[robot];
    if (robot_is_flat(doer))
        return "flat battery";
    if (doer->state == STATE_CHARGING)
        return battery_is_full(sim_battery(sim, robot))
                   ? "charged"
                   : ui_format(ui, "charging, %.0f%%", 100 * sim_battery(sim, robot)->charge);
    if (doer->state != STATE_NAVIGATE_TO_GOAL)
        return NULL;
    return doer->job.task == CHORE_CHARGE ? "to a charger"
           : doer->job.task == CHORE_PARK ? "to parking"
                                          : NULL;
}
