/* Names on the map. Each takes the first free place round its thing, and one with no room is left
 * out, so that no label covers another or a robot. */
#include "gui/view/berths.h"
#include "gui/view/lifts.h"
#include "gui/view/wording.h"

#define SQUARE 3.0
#define LABEL_HEIGHT 17.0
#define WIDEST_NAME 130.0
#define WIDEST_DOING 220.0
#define LABEL_PADDING 5.0
enum { MOST_ROBOTS_IN_FULL = 16 };

static int columns_of(const View *view)
{
    return floor_int(view->camera.pane.w / SQUARE) + 1;
}

static Pixels squares_under(const View *view, Rect rect)
{
    Rect pane = view->camera.pane, inside = rect_meet(rect, pane);
    if (inside.w <= 0 || inside.h <= 0)
        return (Pixels){0};
    Vec low = {inside.x - pane.x, inside.y - pane.y};
    return (Pixels){floor_int(low.x / SQUARE), floor_int(low.y / SQUARE),
                    lesser_int(floor_int((low.x + inside.w) / SQUARE) + 1, columns_of(view)),
                    floor_int((low.y + inside.h) / SQUARE) + 1};
}

static uint8_t *row_of(const View *view, int y)
{
    return view->taken.items + (ptrdiff_t)y * columns_of(view);
}

static void take(View *view, Rect rect)
{
    Pixels squares = squares_under(view, rect);
    for (int y = squares.y0; y < squares.y1; y++)
        memset(row_of(view, y) + squares.x0, 1, (size_t)(squares.x1 - squares.x0));
}

static bool is_free(const View *view, Rect rect)
{
    Rect pane = view->camera.pane;
    if (!rect_holds(pane, (Vec){rect.x, rect.y}) ||
        !rect_holds(pane, (Vec){rect.x + rect.w, rect.y + rect.h}))
        return false;
    Pixels squares = squares_under(view, rect);
    for (int y = squares.y0; y < squares.y1; y++)
        if (memchr(row_of(view, y) + squares.x0, 1, (size_t)(squares.x1 - squares.x0)))
            return false;
    return true;
}

static Rect mark_of(const View *view, Thing thing)
{
    double reach = view->camera.zoom > STATION_HEADING_ZOOM ? 2 * STATION_MARK : STATION_MARK;
    if (thing.kind == THING_ROBOT)
        reach = view_robot_radius(view, thing.number) +
                (thing_is(view->chosen, THING_ROBOT, thing.number) ? AURA : AURA / 2);
    return rect_around(view_place(view, thing), 2 * reach, 2 * reach);
}

/* A station that a robot stands on is labelled beside that robot. */
static Rect mark_to_label(const View *view, Thing thing)
{
    Rect own = mark_of(view, thing);
    for (int i = 0; thing.kind == THING_STATION && i < view_sim(view)->robot_count; i++) {
        Rect robot = mark_of(view, (Thing){THING_ROBOT, i});
        if (rect_holds(robot, rect_centre(own)))
            return robot;
    }
    return own;
}

/* A name that lies nearer to another station would be read as that one's. */
static bool misleads(const View *view, Thing thing, Rect label)
{
    Vec middle = rect_centre(label);
    double own = vec_distance(rect_centre(mark_to_label(view, thing)), middle);
    for (int i = 0; thing.kind == THING_STATION && i < view_sim(view)->scenario->stations.count;
         i++)
        if (i != thing.number &&
            vec_distance(view_place(view, (Thing){THING_STATION, i}), middle) < own - SQUARE)
            return true;
    return false;
}

/* Robots may stand their labels further off, on a leader. */
static bool find_room(View *view, Thing thing, double width, Rect *label)
{
    static const Vec sides[] = {{0, -1}, {0, 1},   {1, 0}, {-1, 0},
                                {1, -1}, {-1, -1}, {1, 1}, {-1, 1}};
    Rect mark = mark_to_label(view, thing);
    if (!rect_holds(view->camera.pane, rect_centre(mark)))
        return false;
    bool far = thing.kind == THING_ROBOT && width > WIDEST_NAME / 2;
    for (int i = 0; i < (far ? 3 : 1) * COUNT_OF(sides); i++) {
        Vec side = sides[i % COUNT_OF(sides)];
        int ring = i / COUNT_OF(sides);
        double reach = mark.w / 2 + SQUARE + 0.5 + ring * (LABEL_HEIGHT + SQUARE);
        Vec offset = {side.x * (reach + width / 2), side.y * (reach + LABEL_HEIGHT / 2)};
        *label = rect_around(vec_add(rect_centre(mark), offset), width, LABEL_HEIGHT);
        if (is_free(view, *label) && !misleads(view, thing, *label)) {
            take(view, *label);
            ARRAY_PUSH(view->labels, (Label){*label, thing});
            return true;
        }
    }
    return false;
}

static void draw_leader(const View *view, Ui *ui, Thing thing, Rect label)
{
    Vec at = view_place(view, thing);
    Vec end = {clamp(at.x, label.x + 2, label.x + label.w - 2),
               clamp(at.y, label.y, label.y + label.h)};
    Vec start = vec_add(
        at, vec_scale(vec_unit(vec_sub(end, at)), view_robot_radius(view, thing.number) - 1));
    paint_line(&ui->painter, start, end, 1, robot_tint(thing.number));
}

static bool label_robot(View *view, Ui *ui, int number, bool in_full)
{
    const Robot *robot = &view_sim(view)->robots[number];
    const char *doing = in_full ? robot_doing(ui, view_sim(view), number) : "";
    bool ranked = in_full && robot_has_task(robot);
    double name_width = lesser(ui_width(ui, FACE_SMALL_BOLD, robot->spec->name), WIDEST_NAME);
    double doing_width =
        in_full ? lesser(ui_width(ui, FACE_SMALL, doing), WIDEST_DOING) + LABEL_PADDING : 0;
    Thing thing = {THING_ROBOT, number};
    Rect label;
    if (!find_room(view, thing, name_width + doing_width + 2 * LABEL_PADDING + (ranked ? 15 : 0),
                   &label))
        return false;
    draw_leader(view, ui, thing, label);
    paint_card(&ui->painter, label, 4, TINT_WHITE, robot_tint(number));
    if (ranked) {
        Rect badge = cut_right(&label, 15);
        paint_round(&ui->painter, badge, 4, mixed(robot_tint(number), 0, 40));
        ui_text(ui, badge, (Style){FACE_SMALL_BOLD, TINT_WHITE, ALIGN_CENTRE},
                ui_format(ui, "%d", robot->job.priority));
    }
    label = rect_inset(label, LABEL_PADDING, 0);
    ui_text(ui, cut_left(&label, name_width), (Style){FACE_SMALL_BOLD, TINT_INK, ALIGN_LEFT},
            robot->spec->name);
    ui_text(ui, cut_right(&label, greater(doing_width - LABEL_PADDING, 0)), STYLE_NOTE, doing);
    return true;
}

static void label_place(View *view, Ui *ui, Thing thing)
{
    const char *name = thing_name(view_sim(view)->scenario, thing);
    Rect label;
    if (!rect_holds(view->camera.pane, view_place(view, thing)) ||
        !find_room(view, thing, lesser(ui_width(ui, FACE_SMALL, name), WIDEST_NAME) + 6, &label))
        return;
    paint_round(&ui->painter, rect_inset(label, 0, 1), 3, faded(TINT_WHITE, 0.88));
    Tint tint = thing.kind == THING_STATION ? TINT_INK : TINT_OBSTACLE;
    ui_text(ui, rect_inset(label, 3, 0), (Style){FACE_SMALL, tint, ALIGN_CENTRE}, name);
}

/* Returns how many robots are in sight. */
static int take_marks(View *view)
{
    const Scenario *scenario = view_sim(view)->scenario;
    ARRAY_ZEROED(view->taken, columns_of(view) * (floor_int(view->camera.pane.h / SQUARE) + 2));
    take(view, scale_bar_place(view));
    ARRAY_EACH (stop, view_sim(view)->lifts.stops)
        take(view, lift_tag_place(view, stop));
    for (int i = 0; i < scenario->stations.count; i++)
        take(view, mark_of(view, (Thing){THING_STATION, i}));
    int in_sight = 0;
    for (int i = 0; i < scenario->robots.count; i++) {
        Rect mark = mark_of(view, (Thing){THING_ROBOT, i});
        take(view, mark);
        if (battery_is_fitted(&scenario->robots.items[i].battery))
            take(view, charge_gauge_place(view, i));
        in_sight += rect_holds(view->camera.pane, rect_centre(mark));
    }
    return in_sight;
}

static void label_robot_as_room_allows(View *view, Ui *ui, int robot, bool in_full)
{
    if (!in_full || view->at_start || !label_robot(view, ui, robot, true))
        label_robot(view, ui, robot, false);
}

void draw_labels(View *view, Ui *ui)
{
    const Sim *sim = view_sim(view);
    view->labels.count = 0;
    bool few = take_marks(view) <= MOST_ROBOTS_IN_FULL;
    if (view->chosen.kind == THING_ROBOT)
        label_robot_as_room_allows(view, ui, view->chosen.number, true);
    for (int i = 0; i < sim->robot_count; i++)
        if (!thing_is(view->chosen, THING_ROBOT, i))
            label_robot_as_room_allows(view, ui, i,
                                       few || sim->robots[i].orders.manner != MANNER_GO);
    for (int i = 0; i < sim->scenario->stations.count; i++)
        label_place(view, ui, (Thing){THING_STATION, i});
    for (int i = 0; i < sim->scenario->obstacles.count; i++)
        if (view->at_start && view_shows_obstacle(view, i))
            label_place(view, ui, (Thing){THING_OBSTACLE, i});
    for (int i = 0; i < sim->scenario->doors.count && view->at_start; i++)
        label_place(view, ui, (Thing){THING_DOOR, i});
}
