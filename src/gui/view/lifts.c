#include "gui/view/lifts.h"

#include "fleet/lifts/car.h"
#include "gui/kit/icons.h"

#define TAG_HEIGHT 16.0
#define MUSTER_MARK 6.0

static Vec on_screen(const View *view, const Landing *landing, Vec local)
{
    return to_screen(&view->camera, frame_to_world(landing->frame, local));
}

static void draw_car(const View *view, Painter *painter, const Car *car, const Landing *landing)
{
    const LiftSpec *lift = car->spec;
    bool here = view->at_start ? lift->start == landing->floor
                               : car->floor == landing->floor && car->phase != CAR_MOVING;
    double half = lift->width / 2;
    Vec corners[] = {{0, -half}, {0, half}, {-lift->depth, half}, {-lift->depth, -half}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        corners[i] = on_screen(view, landing, corners[i]);
    paint_polygon(painter, corners, COUNT_OF(corners), 0, here ? TINT_ACCENT_PALE : TINT_RULE);
    for (int i = 0; i < 2 && !here; i++)
        paint_line(painter, corners[i], corners[i + 2], 1, TINT_FAINT);
    double gap = here && !view->at_start ? car_door_opening(car) : 0;
    for (int side = -1; side <= 1 && gap < 1; side += 2) {
        double jamb = side * landing->door_width / 2, x = LIFT_DOOR_THICKNESS / 2;
        paint_link(painter, on_screen(view, landing, (Vec){x, landing->door_middle + jamb}),
                   on_screen(view, landing, (Vec){x, landing->door_middle + jamb * gap}),
                   greater(LIFT_DOOR_THICKNESS * view->camera.zoom, 2.5), TINT_ACCENT_DARK);
    }
}

Rect lift_tag_place(const View *view, const Stop *stop)
{
    const LiftSpec *lift = view_sim(view)->lifts.cars.items[stop->car].spec;
    Vec behind = {-lift->depth - TAG_HEIGHT / view->camera.zoom, 0};
    return rect_around(on_screen(view, stop->landing, behind),
                       (lift->width + 1) * view->camera.zoom, TAG_HEIGHT);
}

/* Its name, where there is room for that, and the length of its queue here. */
static void draw_tag(const View *view, Ui *ui, const Stop *stop)
{
    const LiftDesk *desk = &view_sim(view)->lifts;
    const LiftSpec *lift = desk->cars.items[stop->car].spec;
    Rect place = lift_tag_place(view, stop);
    int queue = view->at_start ? 0 : car_queue_length(desk, stop->car, stop->landing->floor);
    const char *text = queue > 0 ? ui_format(ui, "%s: %d", lift->name, queue) : lift->name;
    if (ui_width(ui, FACE_SMALL, text) > place.w)
        text = queue > 0 ? ui_format(ui, "%d", queue) : NULL;
    if (!text)
        return;
    Rect tag = rect_around(rect_centre(place), ui_width(ui, FACE_SMALL, text) + GAP, TAG_HEIGHT);
    paint_round(&ui->painter, tag, 4, queue > 0 ? TINT_ACCENT_DARK : TINT_MUTED);
    ui_text(ui, tag, (Style){FACE_SMALL, TINT_WHITE, ALIGN_CENTRE}, text);
}

static void draw_calls(const View *view, Painter *painter)
{
    const LiftDesk *desk = &view_sim(view)->lifts;
    for (int i = 0; i < desk->passengers.count; i++) {
        const Passenger *caller = &desk->passengers.items[i];
        if (!caller->ticket.ready || caller->floor != view->shown_floor)
            continue;
        const Landing *landing =
            lift_landing(desk->cars.items[caller->ticket.car].spec, caller->floor);
        paint_dashes(painter, view_place(view, (Thing){THING_ROBOT, i}),
                     on_screen(view, landing, (Vec){0, landing->door_middle}), 1.2, robot_tint(i));
    }
}

void draw_lifts(const View *view, Ui *ui)
{
    const Sim *sim = view_sim(view);
    ARRAY_EACH (stop, sim->lifts.stops) {
        if (stop->landing->floor != view->shown_floor)
            continue;
        draw_car(view, &ui->painter, &sim->lifts.cars.items[stop->car], stop->landing);
        draw_tag(view, ui, stop);
    }
    ARRAY_EACH (place, sim->scenario->muster) {
        Vec at = to_screen(&view->camera, place->at);
        paint_disc(&ui->painter, at, MUSTER_MARK, TINT_GOOD);
        paint_icon(&ui->painter, ICON_PLUS, at, TINT_WHITE);
    }
    if (!view->at_start)
        draw_calls(view, &ui->painter);
}

const char *car_text(Ui *ui, const Sim *sim, int number)
{
    const Car *car = &sim->lifts.cars.items[number];
    bool moves = car->phase == CAR_MOVING;
    int waiting = 0;
    ARRAY_EACH (landing, car->spec->landings)
        waiting += car_queue_length(&sim->lifts, number, landing->floor);
    return ui_format(ui, "%s %s %s%s%s", car->spec->name,
                     !moves                        ? "at"
                     : car->bound_for > car->floor ? "↑"
                                                   : "↓",
                     floor_name(&sim->scenario->floors, moves ? car->bound_for : car->floor),
                     car->riders.count > 0 ? ui_format(ui, ", %d in", car->riders.count) : "",
                     waiting > 0 ? ui_format(ui, ", %d waiting", waiting) : "");
}

const char *transit_text(Ui *ui, const Sim *sim, int robot)
{
    const LiftDesk *desk = &sim->lifts;
    const Passenger *passenger = &desk->passengers.items[robot];
    State state = sim->robots[robot].state;
    if (state == STATE_EVACUATE || state == STATE_SHELTER)
        return state == STATE_EVACUATE ? "clears the way" : "shelters";
    if (state == STATE_WAIT_FOR_LIFT && passenger->ticket.car != NO_CAR)
        return ui_format(ui, "waits for lift %s",
                         desk->cars.items[passenger->ticket.car].spec->name);
    if (!state_in_transit(state) || passenger->role == ROLE_NONE)
        return NULL;
    const Car *car = &desk->cars.items[passenger->car];
    if (state == STATE_RIDE_LIFT)
        return ui_format(ui, "rides to %s", floor_name(desk->floors, car->bound_for));
    return ui_format(ui, "%s lift %s", state == STATE_ENTER_LIFT ? "enters" : "leaves",
                     car->spec->name);
}
