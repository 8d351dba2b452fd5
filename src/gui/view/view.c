/* Stations, obstacles, robots, and what they are to each other. */
#include "gui/view/view.h"

#include "gui/view/berths.h"
#include "gui/view/doors.h"
#include "gui/view/estimates.h"
#include "gui/view/lifts.h"
#include "gui/view/loads.h"
#include "gui/view/mapped.h"
#include "gui/view/passage.h"
#include "gui/view/premises.h"

#define GRAB 10.0      /* how near the pointer must come to a small thing */
#define LEAST_BODY 6.5 /* a robot that looks smaller gets a ring, to keep it in sight */
#define SCALE_BAR 110.0
enum { MOST_GOALS_SHOWN = 30 };

_Static_assert((int)SHAPE_MAX_CORNERS <= (int)MOST_CORNERS, "every footprint can be painted");

Tint robot_tint(int robot)
{
    static const Tint tints[] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                 0xe69f00, 0x56b4e9, 0x332288, 0x882255};
    return tints[robot % COUNT_OF(tints)];
}

Pose view_pose(const View *view, Thing thing)
{
    if (view->moving && thing_is(view->chosen, thing.kind, thing.number))
        return view->moved_to;
    if (thing.kind == THING_ROBOT && !view->at_start)
        return play_pose(view->play, thing.number, view->fraction);
    return thing_pose(view_sim(view)->scenario, thing);
}

static double body_radius(const View *view, int robot)
{
    return robot_shape(&view_sim(view)->robots[robot])->circumscribed * view->camera.zoom;
}

double view_robot_radius(const View *view, int robot)
{
    double body = body_radius(view, robot);
    return body >= LEAST_BODY ? body : clamp(0.8 * view->camera.zoom, 5, 9);
}

bool view_shows_obstacle(const View *view, int obstacle)
{
    const Sim *sim = view_sim(view);
    return view->at_start ? sim->scenario->obstacles.items[obstacle].at_start
                          : sim_has_obstacle(sim, obstacle);
}

void draw_shape(const View *view, Painter *painter, const Shape *shape, Pose pose, double grown,
                Tint tint)
{
    const Camera *camera = &view->camera;
    if (shape_is_disc(shape)) {
        paint_disc(painter, to_screen(camera, pose.at),
                   greater(shape->inscribed * camera->zoom + grown, 1), tint);
        return;
    }
    Vec corners[SHAPE_MAX_CORNERS];
    Frame frame = frame_of(pose);
    for (int i = 0; i < shape->corner_count; i++)
        corners[i] = to_screen(camera, frame_to_world(frame, shape->corners[i]));
    paint_polygon(painter, corners, shape->corner_count, grown, tint);
}

static bool is_marked(const View *view, ThingKind kind, int number)
{
    return thing_is(view->chosen, kind, number) || thing_is(view->hovered, kind, number);
}

static void draw_pointer(const View *view, Painter *painter, Pose pose, double reach, Tint tint)
{
    if (isnan(pose.yaw))
        return;
    Vec heading = heading_on_screen(&view->camera, pose.yaw);
    paint_arrowhead(painter,
                    vec_add(to_screen(&view->camera, pose.at), vec_scale(heading, reach + 5)),
                    heading, 5, tint);
}

static void draw_station(const View *view, Painter *painter, int number)
{
    Pose pose = view_pose(view, (Thing){THING_STATION, number});
    Vec at = to_screen(&view->camera, pose.at);
    bool marked = is_marked(view, THING_STATION, number);
    Tint tint = marked ? TINT_ACCENT : TINT_MUTED;
    if (marked)
        paint_disc(painter, at, GRAB + 2, faded(TINT_ACCENT, 0.2));
    paint_card(painter, rect_around(at, 2 * STATION_MARK, 2 * STATION_MARK), 2, TINT_ACCENT_PALE,
               tint);
    if (marked || view->camera.zoom > STATION_HEADING_ZOOM)
        draw_pointer(view, painter, pose, STATION_MARK + 2, tint);
}

static void draw_obstacle(const View *view, Painter *painter, int number)
{
    const Shape *shape = &view_sim(view)->scenario->obstacles.items[number].shape;
    Pose pose = view_pose(view, (Thing){THING_OBSTACLE, number});
    if (is_marked(view, THING_OBSTACLE, number))
        draw_shape(view, painter, shape, pose, 4, faded(TINT_ACCENT, 0.35));
    draw_shape(view, painter, shape, pose, 0, TINT_OBSTACLE);
}

static void draw_dart(Painter *painter, Frame frame, double size)
{
    Vec corners[] = {{0.85, 0}, {-0.35, 0.33}, {-0.35, -0.33}};
    for (int i = 0; i < COUNT_OF(corners); i++)
        corners[i] = frame_to_world(frame, vec_scale(corners[i], size));
    paint_polygon(painter, corners, COUNT_OF(corners), 0, TINT_WHITE);
}

static void draw_robot(const View *view, Painter *painter, int number)
{
    const Shape *shape = robot_shape(&view_sim(view)->robots[number]);
    Pose pose = view_pose(view, (Thing){THING_ROBOT, number});
    Vec at = to_screen(&view->camera, pose.at),
        heading = heading_on_screen(&view->camera, pose.yaw);
    double radius = view_robot_radius(view, number);
    Tint tint = robot_tint(number);
    if (is_marked(view, THING_ROBOT, number))
        paint_disc(painter, at, radius + AURA, faded(tint, 0.22));
    if (thing_is(view->chosen, THING_ROBOT, number))
        paint_ring(painter, at, radius + AURA, 1.5, TINT_INK);
    if (body_radius(view, number) < LEAST_BODY) {
        paint_disc(painter, at, radius - 1, faded(tint, 0.2));
        paint_ring(painter, at, radius - 1, 1.2, tint);
        draw_pointer(view, painter, pose, radius - 1, tint);
    }
    draw_shape(view, painter, shape, pose, 0, mixed(tint, 0, 90));
    draw_shape(view, painter, shape, pose, -1.2, tint);
    if (body_radius(view, number) >= LEAST_BODY)
        draw_dart(painter, (Frame){at, heading}, shape->inscribed * view->camera.zoom);
}

void draw_goal(const View *view, Painter *painter, Pose goal, Tint tint)
{
    Vec at = to_screen(&view->camera, goal.at);
    paint_ring(painter, at, 7, 1.8, tint);
    paint_disc(painter, at, 2.2, tint);
    draw_pointer(view, painter, goal, 8, tint);
}

static void draw_queued_goals(const View *view, Painter *painter, const IntArray *queue, Tint tint)
{
    const TaskBoard *board = &view_sim(view)->board;
    for (int i = greater_int(queue->count - MOST_GOALS_SHOWN, 0); i < queue->count; i++)
        draw_goal(view, painter, task_goal(&board->tasks.items[queue->items[i]]), faded(tint, 0.5));
}

static void draw_goals(const View *view, Painter *painter)
{
    const Sim *sim = view_sim(view);
    draw_queued_goals(view, painter, &sim->board.pool, TINT_INK);
    for (int i = 0; i < sim->robot_count; i++) {
        if (thing_is(view->chosen, THING_ROBOT, i))
            draw_queued_goals(view, painter, &sim->board.queues[i], robot_tint(i));
        if (robot_has_job(&sim->robots[i]) && !sim_team_of(sim, i))
            draw_goal(view, painter, sim->robots[i].job.goal, robot_tint(i));
        draw_deference(view, painter, i);
    }
}

Rect scale_bar_place(const View *view)
{
    Rect pane = view->camera.pane;
    return (Rect){pane.x + GAP, pane.y + pane.h - 30, SCALE_BAR + 70, 22};
}

static void draw_scale_bar(const View *view, Ui *ui)
{
    double most = SCALE_BAR / view->camera.zoom, metres = pow(10, floor(log10(most)));
    metres *= most >= 5 * metres ? 5 : most >= 2 * metres ? 2 : 1;
    const char *text = ui_format(ui, "%g m", metres);
    double length = metres * view->camera.zoom;
    Rect card = scale_bar_place(view);
    card.w = length + ui_width(ui, FACE_SMALL, text) + 3 * GAP;
    paint_card(&ui->painter, card, CORNER, TINT_WHITE, TINT_EDGE);
    Rect bar = {card.x + GAP, card.y + 13, length, 2};
    paint_rect(&ui->painter, bar, TINT_INK);
    paint_rect(&ui->painter, (Rect){bar.x, bar.y - 5, 1, 5}, TINT_INK);
    paint_rect(&ui->painter, (Rect){bar.x + length - 1, bar.y - 5, 1, 5}, TINT_INK);
    ui_text(ui, rect_inset(card, GAP, 0), (Style){FACE_SMALL, TINT_INK, ALIGN_RIGHT}, text);
}

static const Grid *shown_grid(const View *view, const Scenario *scenario)
{
    return view->floor_grid.cells ? &view->floor_grid : &scenario->maps.items[0];
}

static void cut_out_floor(View *view, const Scenario *scenario, int floor)
{
    Grid *grid = &view->floor_grid;
    grid_free(grid);
    view->shown_floor = floor;
    view->floor.zoom = 0;
    view->labels.count = 0;
    if (scenario->floors.count < 2)
        return;
    *grid = floor_crop(&scenario->floors, floor, &scenario->maps.items[0]);
    grid->origin.at = grid->frame.origin =
        floor_to_world(&scenario->floors, floor, grid->origin.at);
}

void view_open(View *view, const Scenario *scenario)
{
    cut_out_floor(view, scenario, 0);
    view->camera = camera_new(shown_grid(view, scenario),
                              scenario->floors.count < 2 ? INFINITY : 0.45 * FLOOR_GAP);
}

void view_show_floor(View *view, const Scenario *scenario, int floor)
{
    if (floor == view->shown_floor)
        return;
    const Floor *floors = scenario->floors.items;
    Vec shift = vec_sub(floors[floor].offset, floors[view->shown_floor].offset);
    cut_out_floor(view, scenario, floor);
    camera_change_floor(&view->camera, &view->floor_grid, shift);
}

/* What is shaded pixel by pixel must stop short of the next floor. */
static Rect clip_to_floor(const View *view, Painter *painter)
{
    const Camera *camera = &view->camera;
    if (!view->floor_grid.cells)
        return painter->clip;
    Rect floor = {to_screen(camera, camera->frame.origin).x, camera->pane.y,
                  camera->size.x * camera->zoom, camera->pane.h};
    return paint_clip(painter, rect_meet(floor, painter->clip));
}

void view_draw(View *view, Ui *ui)
{
    const Scenario *scenario = view_sim(view)->scenario;
    Painter *painter = &ui->painter;
    floor_draw(&view->floor, painter, &view->camera, shown_grid(view, scenario), &scenario->zones);
    Rect pane = clip_to_floor(view, painter);
    if (!view->at_start && view->layers[LAYER_MAPPED])
        draw_mapped(view, painter);
    paint_clip(painter, pane);
    floor_draw_edge(painter, &view->camera, shown_grid(view, scenario));
    draw_lifts(view, ui);
    draw_zones(view, ui);
    for (int i = 0; i < scenario->obstacles.count; i++)
        if (view_shows_obstacle(view, i))
            draw_obstacle(view, painter, i);
    clip_to_floor(view, painter);
    if (!view->at_start)
        draw_layers(view, painter);
    paint_clip(painter, pane);
    draw_doors(view, painter);
    for (int i = 0; i < scenario->stations.count; i++)
        draw_station(view, painter, i);
    draw_berths(view, ui);
    if (!view->at_start) {
        draw_loads(view, ui);
        draw_goals(view, painter);
    }
    draw_people(view, ui);
    for (int i = 0; i < scenario->robots.count; i++)
        draw_robot(view, painter, i);
    if (!view->at_start)
        draw_estimates(view, painter);
    draw_arms(view, painter);
    draw_charges(view, painter);
    draw_labels(view, ui);
    draw_scale_bar(view, ui);
}

void view_free(View *view)
{
    free(view->floor.pixels.items);
    grid_free(&view->floor_grid);
    workspace_free(&view->work);
    free(view->labels.items);
    free(view->taken.items);
    free(view->places.cells);
}

/* How far outside the thing's mark a point on screen is. */
static double distance_outside(const View *view, Thing thing, Vec screen)
{
    if (thing.kind == THING_DOOR)
        return distance_from_door(view, thing.number, screen);
    Vec at = view_pose(view, thing).at;
    double away = vec_distance(to_screen(&view->camera, at), screen);
    if (thing.kind != THING_OBSTACLE)
        return away - (thing.kind == THING_ROBOT
                           ? greater(view_robot_radius(view, thing.number) + 3, GRAB)
                           : GRAB);
    if (!view_shows_obstacle(view, thing.number))
        return INFINITY;
    const Shape *shape = &view_sim(view)->scenario->obstacles.items[thing.number].shape;
    return shape_distance(shape, vec_sub(to_world(&view->camera, screen), at)) * view->camera.zoom -
           3;
}

static Thing nearest_under(const View *view, ThingKind kind, int count, Vec screen)
{
    Thing nearest = NOTHING;
    double least = 0;
    for (int i = 0; i < count; i++) {
        double distance = distance_outside(view, (Thing){kind, i}, screen);
        if (distance < least) {
            nearest = (Thing){kind, i};
            least = distance;
        }
    }
    return nearest;
}

Thing view_thing_at(const View *view, Vec screen)
{
    const Scenario *scenario = view_sim(view)->scenario;
    ARRAY_EACH (label, view->labels)
        if (rect_holds(label->rect, screen))
            return label->thing;
    Thing found = nearest_under(view, THING_ROBOT, scenario->robots.count, screen);
    if (found.kind == THING_NONE)
        found = nearest_under(view, THING_STATION, scenario->stations.count, screen);
    if (found.kind == THING_NONE)
        found = nearest_under(view, THING_OBSTACLE, scenario->obstacles.count, screen);
    if (found.kind == THING_NONE)
        found = nearest_under(view, THING_DOOR, scenario->doors.count, screen);
    return found;
}
