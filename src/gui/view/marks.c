/* The marks of stations, obstacles, robots and goals. */
#include "gui/view/passage.h"
#include "sim/carrying.h"

#define LEAST_BODY 6.5 /* a robot that looks smaller gets a ring, to keep it in sight */

enum { MOST_GOALS_SHOWN = 30 };

_Static_assert((int)SHAPE_MAX_CORNERS <= (int)MOST_CORNERS, "every footprint can be painted");

Tint robot_tint(int robot)
{
    static const Tint tints[] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                 0xe69f00, 0x56b4e9, 0x332288, 0x882255};
    return tints[robot % COUNT_OF(tints)];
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

static void draw_pointer(const View *view, Painter *painter, Pose pose, double reach, Tint tint)
{
    if (isnan(pose.yaw))
        return;
    Vec heading = heading_on_screen(&view->camera, pose.yaw);
    paint_arrowhead(painter,
                    vec_add(to_screen(&view->camera, pose.at), vec_scale(heading, reach + 5)),
                    heading, 5, tint);
}

void draw_station(const View *view, Painter *painter, int number)
{
    Pose pose = view_pose(view, (Thing){THING_STATION, number});
    Vec at = to_screen(&view->camera, pose.at);
    bool marked = view_marks(view, THING_STATION, number);
    Tint tint = marked ? TINT_ACCENT : TINT_MUTED;
    if (marked)
        paint_disc(painter, at, GRAB + 2, faded(TINT_ACCENT, 0.2));
    paint_card(painter, rect_around(at, 2 * STATION_MARK, 2 * STATION_MARK), 2, TINT_ACCENT_PALE,
               tint);
    if (marked || view->camera.zoom > STATION_HEADING_ZOOM)
        draw_pointer(view, painter, pose, STATION_MARK + 2, tint);
}

void draw_obstacle(const View *view, Painter *painter, int number)
{
    const Shape *shape = &view_sim(view)->scenario->obstacles.items[number].shape;
    Pose pose = view_pose(view, (Thing){THING_OBSTACLE, number});
    if (view_marks(view, THING_OBSTACLE, number))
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

void draw_robot(const View *view, Painter *painter, int number)
{
    const Shape *shape = robot_shape(&view_sim(view)->robots[number]);
    Pose pose = view_pose(view, (Thing){THING_ROBOT, number});
    Vec at = to_screen(&view->camera, pose.at),
        heading = heading_on_screen(&view->camera, pose.yaw);
    double radius = view_robot_radius(view, number);
    Tint tint = robot_tint(number);
    if (view_marks(view, THING_ROBOT, number))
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

void draw_goals(const View *view, Painter *painter)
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
