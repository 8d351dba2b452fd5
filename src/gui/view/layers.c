/* What robots sense and intend, drawn under them. */
#include "gui/view/passage.h"
#include "gui/view/pen.h"
#include "robot/navigator.h"
#include "robot/robot_costmap.h"

#define LOCAL_PLAN_SECONDS 1.0
#define CONTACT_MARK 13.0
enum {
    ARC_PIECES = 10,
    BEAMS_SHOWN = 60,
    TRAIL_TICKS = 300,
    TINT_COST = 0xe69f00,
    TINT_NO_GO = 0xcc79a7
};

static Pen pen_at_robot(const View *view, Painter *painter, int robot, double width, Tint tint)
{
    return (Pen){view, painter, view_place(view, (Thing){THING_ROBOT, robot}), width, tint};
}

static void draw_trail(const View *view, Painter *painter, int robot)
{
    Pen pen = pen_at_robot(view, painter, robot, 2, 0);
    int length = lesser_int(play_memory(view->play), TRAIL_TICKS);
    const Floors *floors = &view_sim(view)->scenario->floors;
    for (int ago = 0; ago <= length; ago++)
        if (floor_at(floors, play_sample(view->play, robot, ago)->pose.at) != view->shown_floor)
            length = ago - 1;
    for (int ago = 1; ago <= length; ago++) {
        pen.tint = mixed(TINT_WHITE, robot_tint(robot), (uint32_t)(150 - 110 * ago / TRAIL_TICKS));
        pen_to(&pen, play_sample(view->play, robot, ago)->pose.at, ago == length);
    }
}

static void draw_global_plan(const View *view, Painter *painter, int robot)
{
    const Navigator *navigator = &view_sim(view)->robots[robot].navigator;
    if (!navigator_has_route(navigator))
        return;
    const Route *route = &navigator->route;
    double width = thing_is(view->chosen, THING_ROBOT, robot) ? 2.6 : 1.5;
    Pen pen = pen_at_robot(view, painter, robot, width, robot_tint(robot));
    for (int i = route_index(route, navigator->along) + 1; i < route->points.count; i++)
        pen_to(&pen, route->points.items[i].at, i + 1 == route->points.count);
}

static Pose follow_arc(Pen *pen, Pose from, Arc arc)
{
    Pose pose = from;
    for (int i = 1; i <= ARC_PIECES; i++) {
        pose = pose_advance(from, arc.twist, arc.seconds * i / ARC_PIECES);
        pen_to(pen, pose.at, i == ARC_PIECES);
    }
    return pose;
}

/* The legs of a manoeuvre, or else the trajectory or the arc that the local planner chose. */
static void draw_local_plan(const View *view, Painter *painter, int number)
{
    const Robot *robot = &view_sim(view)->robots[number];
    const Manoeuvre *manoeuvre = &robot->navigator.manoeuvre;
    Pen pen = pen_at_robot(view, painter, number, 2.6, TINT_INK);
    Pose pose = view_pose(view, (Thing){THING_ROBOT, number});
    const Polyline *trajectory = &robot->navigator.local.trajectory;
    if (robot->navigator.mode == NAVIGATOR_FOLLOWING && robot->state != STATE_PASS &&
        trajectory->count > 0) {
        for (int i = 1; i < trajectory->count; i++)
            pen_to(&pen, trajectory->items[i], i + 1 == trajectory->count);
        return;
    }
    if (robot->navigator.mode != NAVIGATOR_MANOEUVRING) {
        follow_arc(&pen, pose, (Arc){robot->command, LOCAL_PLAN_SECONDS});
        return;
    }
    for (int i = manoeuvre->leg; i < manoeuvre->legs.count; i++) {
        Arc leg = manoeuvre->legs.items[i];
        leg.seconds -= i == manoeuvre->leg ? manoeuvre->done : 0;
        pose = follow_arc(&pen, pose, leg);
    }
}

/* Every return is a speck. The chosen robot also shows some of its beams. */
static void draw_scan(const View *view, Painter *painter, int robot)
{
    const Scan *scan = &view_sim(view)->robots[robot].scan;
    if (view_sim(view)->sensors[robot].scans == 0)
        return;
    Frame lidar = view_sim(view)->sensors[robot].frame;
    Vec origin = to_screen(&view->camera, lidar.origin);
    Vec ahead = vec_sub(to_screen(&view->camera, frame_to_world(lidar, (Vec){1, 0})), origin);
    int size = floor_int((view->camera.zoom > 40 ? 3.0 : 2.0) * painter->scale + 0.5);
    int stride = greater_int(scan->beams->count / BEAMS_SHOWN, 1);
    bool chosen = thing_is(view->chosen, THING_ROBOT, robot);
    Tint tint = robot_tint(robot);
    for (int i = 0; i < scan->beams->count; i++) {
        double range = clamp(scan->ranges[i], 0, scan->spec->range);
        Vec beam = vec_rotate((Vec){scan->beams->cos[i], -scan->beams->sin[i]}, ahead);
        Vec end = vec_add(origin, vec_scale(beam, range));
        if (chosen && i % stride == 0)
            paint_link(painter, origin, end, 1, faded(tint, 0.16));
        if (isfinite(scan->ranges[i]))
            paint_speck(painter, end, size, tint);
    }
}

/* The chosen robot, or else the first that has a map. */
static const Robot *costmap_owner(const View *view)
{
    const Sim *sim = view_sim(view);
    for (int i = 0; i < sim->robot_count; i++)
        if (sim->robots[i].map.walls &&
            (view->chosen.kind != THING_ROBOT || view->chosen.number == i))
            return &sim->robots[i];
    return NULL;
}

static void shade_costs(uint32_t *row, int count, const Costmap *costmap, Vec node, Vec stride)
{
    const DistanceField *field = costmap->field;
    for (int x = 0; x < count; x++, node = vec_add(node, stride)) {
        if (!(node.x >= 0 && node.y >= 0 && node.x < field->columns && node.y < field->rows))
            continue;
        int cost = costmap_cost(costmap, (int)node.y * field->columns + (int)node.x);
        if (cost == COST_INSCRIBED || (cost == COST_LETHAL && row[x] == TINT_WHITE))
            row[x] = mixed(row[x], TINT_NO_GO, 130);
        else if (cost != COST_FREE && cost != COST_LETHAL)
            row[x] = mixed(row[x], TINT_COST, (uint32_t)(20 + cost / 2));
    }
}

static Vec node_under(const View *view, const Painter *painter, const DistanceField *field, int x,
                      int y)
{
    return vec_add(field_from_world(field, world_under_pixel(view, painter, x, y)),
                   (Vec){0.5, 0.5});
}

static void draw_costmap(View *view, Painter *painter)
{
    const Robot *robot = costmap_owner(view);
    if (!robot)
        return;
    prepare_costmap(robot, &view->work, true);
    const Costmap *costmap = &view->work.plan.costmap;
    Pixels area = painter->bounds;
    for (int y = area.y0; y < area.y1; y++) {
        Vec first = node_under(view, painter, costmap->field, area.x0, y);
        Vec stride = vec_sub(node_under(view, painter, costmap->field, area.x0 + 1, y), first);
        shade_costs(paint_row(painter, y) + area.x0, area.x1 - area.x0, costmap, first, stride);
    }
}

static void draw_contacts(const View *view, Painter *painter)
{
    ARRAY_EACH (contact, view->play->contacts) {
        Vec at = to_screen(&view->camera, *contact);
        for (int i = 0; i < 4; i++) {
            Vec ray = vec_scale(vec_heading(i * PI / 4), CONTACT_MARK);
            paint_line(painter, vec_sub(at, ray), vec_add(at, ray), 2, TINT_BAD);
        }
    }
}

void draw_layers(View *view, Painter *painter)
{
    static const struct {
        Layer layer;
        void (*draw)(const View *view, Painter *painter, int robot);
    } each_robot[] = {{LAYER_TRAILS, draw_trail},
                      {LAYER_SCANS, draw_scan},
                      {LAYER_GLOBAL_PLANS, draw_global_plan},
                      {LAYER_LOCAL_PLANS, draw_local_plan}};
    if (view->layers[LAYER_PLACES])
        draw_places(view, painter);
    if (view->layers[LAYER_CONGESTION])
        draw_congestion(view, painter);
    if (view->layers[LAYER_COSTMAP])
        draw_costmap(view, painter);
    for (int i = 0; i < COUNT_OF(each_robot); i++)
        for (int robot = 0;
             view->layers[each_robot[i].layer] && robot < view_sim(view)->robot_count; robot++)
            each_robot[i].draw(view, painter, robot);
    if (view->layers[LAYER_CONTACTS])
        draw_contacts(view, painter);
}
