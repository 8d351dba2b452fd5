#include "gui/view/premises.h"

#include "io/zone_style.h"
#include "sim/crowd.h"

#define LEAST_PERSON 4.0
#define NAMING_ZOOM 14.0
#define SHOWN_AHEAD 3.0
enum { AHEAD_DOTS = 10 };

static void draw_caption(Ui *ui, Vec centre, const char *text, Tint tint)
{
    Rect card = rect_around(centre, ui_width(ui, FACE_SMALL, text) + GAP, 16);
    paint_round(&ui->painter, card, 3, faded(TINT_WHITE, 0.8));
    ui_text(ui, card, (Style){FACE_SMALL, tint, ALIGN_CENTRE}, text);
}

void draw_zones(const View *view, Ui *ui)
{
    const Camera *camera = &view->camera;
    ARRAY_EACH (zone, view_sim(view)->scenario->zones) {
        for (int i = 0; i < zone->polygon.count; i++)
            paint_line(&ui->painter, to_screen(camera, zone->polygon.items[i]),
                       to_screen(camera, zone_next_corner(zone, i)), 1.2, zone_colour(zone));
        double width = (zone->bounds.high.x - zone->bounds.low.x) * camera->zoom;
        if (width < ui_width(ui, FACE_SMALL, zone->name))
            continue;
        Text caption = {0};
        zone_caption(&caption, zone);
        bool fits = ui_width(ui, FACE_SMALL, caption.items) < 1.3 * width;
        draw_caption(ui, to_screen(camera, zone_heart(zone)), fits ? caption.items : zone->name,
                     zone_colour(zone));
        text_free(&caption);
    }
}

static void draw_way(const View *view, Painter *painter, const Person *person)
{
    const Polyline *route = &person->spec->route;
    int legs = view->at_start ? route->count - !person->spec->loop : 0;
    for (int i = 0; i < legs; i++)
        paint_dashes(painter, to_screen(&view->camera, route->items[i]),
                     to_screen(&view->camera, route->items[(i + 1) % route->count]), 1,
                     faded(PERSON_COLOUR, 0.4));
    for (int i = 1; i <= AHEAD_DOTS && !view->at_start && view->layers[LAYER_GLOBAL_PLANS]; i++)
        paint_disc(painter,
                   to_screen(&view->camera, person_ahead(person, SHOWN_AHEAD * i / AHEAD_DOTS)),
                   1.3, faded(PERSON_COLOUR, 0.6));
}

/* Head and shoulders from above. An inattentive person's head is dark. */
static void draw_person(const View *view, Ui *ui, const Person *person)
{
    Pose pose = world_body(view_sim(view)->world, person->body)->pose;
    pose.at = view->at_start
                  ? person->spec->route.items[0]
                  : vec_sub(pose.at, vec_scale(person->velocity, (1 - view->fraction) * TICK));
    Vec at = to_screen(&view->camera, pose.at), ahead = heading_on_screen(&view->camera, pose.yaw);
    double radius = greater(PERSON_RADIUS * view->camera.zoom, LEAST_PERSON);
    Vec shoulder = vec_scale(vec_left(ahead), 0.55 * radius);
    paint_disc(&ui->painter, at, radius, faded(PERSON_COLOUR, 0.25));
    paint_line(&ui->painter, vec_sub(at, shoulder), vec_add(at, shoulder), 0.9 * radius,
               PERSON_COLOUR);
    paint_disc(&ui->painter, vec_add(at, vec_scale(ahead, 0.2 * radius)), 0.42 * radius,
               person->spec->attentive ? 0xe9dcf7 : TINT_INK);
    if (view->camera.zoom < NAMING_ZOOM)
        return;
    const char *doing = view->at_start                                               ? ""
                        : person_gives_way(person)                                   ? " gives way"
                        : person->stuck_ticks > TICKS_PER_SECOND && !person->arrived ? " waits"
                                                                                     : "";
    draw_caption(ui, (Vec){at.x, at.y + radius + 10},
                 ui_format(ui, "%s%s", person->spec->name, doing), PERSON_COLOUR);
}

void draw_people(const View *view, Ui *ui)
{
    const Sim *sim = view_sim(view);
    for (int i = 0; i < sim_person_count(sim); i++)
        draw_way(view, &ui->painter, &sim->crowd->people[i]);
    for (int i = 0; i < sim_person_count(sim); i++)
        draw_person(view, ui, &sim->crowd->people[i]);
}
