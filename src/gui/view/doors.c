#include "gui/view/doors.h"

#define LEAST_LEAF 2.0
#define DETAIL_ZOOM 30.0 /* from which handles and arms are drawn */
#define LEAF_GRAB 5.0

enum { ARC_PIECES = 14 };

static Tint tint_of(const DoorSpec *door)
{
    return door->kind == DOOR_AUTOMATIC ? TINT_GOOD : TINT_MANUAL_DOOR;
}

static double shown_angle(const View *view, int number)
{
    const Door *door = &view_sim(view)->doors.desk.doors[number];
    return view->at_start ? 0 : door->angle - door->rate * (1 - view->fraction) * TICK;
}

/* Where it is being dragged to, if it is. */
static DoorSpec shown_door(const View *view, int number)
{
    DoorSpec door = view_sim(view)->scenario->doors.items[number];
    Pose pose = view_pose(view, (Thing){THING_DOOR, number});
    door.hinge = pose.at;
    door.yaw = pose.yaw;
    door.frame = frame_of(pose);
    return door;
}

static void draw_swing(const View *view, Painter *painter, const DoorSpec *door, double opacity)
{
    Vec corners[ARC_PIECES + 2] = {to_screen(&view->camera, door->hinge)};
    for (int i = 0; i <= ARC_PIECES; i++)
        corners[i + 1] =
            to_screen(&view->camera, door_tip(door, door_open_angle(door) * i / ARC_PIECES));
    paint_polygon(painter, corners, COUNT_OF(corners), 0, faded(tint_of(door), opacity));
    for (int i = 1; i <= ARC_PIECES; i++)
        paint_link(painter, corners[i], corners[i + 1], 1, faded(tint_of(door), 0.5));
}

static void draw_handles(const View *view, Painter *painter, const DoorSpec *door, Frame leaf)
{
    for (int face = SIDE_PUSH; face <= SIDE_PULL; face += 2) {
        Vec grip = door_grip(door, face), hub = {grip.x + HANDLE_LEVER, grip.y};
        Vec on_screen = to_screen(&view->camera, frame_to_world(leaf, hub));
        paint_line(painter, on_screen,
                   to_screen(&view->camera, frame_to_world(leaf, (Vec){hub.x, 0})), 1.2, TINT_INK);
        paint_line(painter, on_screen,
                   to_screen(&view->camera,
                             frame_to_world(leaf, (Vec){grip.x - HANDLE_LEVER / 2, grip.y})),
                   1.2, TINT_INK);
    }
}

static void draw_padlock(Painter *painter, Vec at)
{
    paint_disc(painter, at, 8, faded(TINT_WHITE, 0.9));
    paint_ring(painter, (Vec){at.x, at.y - 2}, 3, 1.4, TINT_BAD);
    paint_round(painter, (Rect){at.x - 4.5, at.y - 1.5, 9, 7}, 1, TINT_BAD);
}

static void draw_door(const View *view, Painter *painter, int number)
{
    const Camera *camera = &view->camera;
    DoorSpec door = shown_door(view, number);
    Vec hinge = to_screen(camera, door.hinge);
    double reach = door.width * camera->zoom;
    if (!rect_holds(rect_inset(camera->pane, -reach, -reach), hinge))
        return;
    bool marked = view_marks(view, THING_DOOR, number);
    double angle = shown_angle(view, number),
           thickness = greater(LEAF_THICKNESS * camera->zoom, LEAST_LEAF);
    Vec tip = to_screen(camera, door_tip(&door, angle));
    draw_swing(view, painter, &door, marked ? 0.25 : 0.08);
    paint_line(painter, hinge, tip, thickness, tint_of(&door));
    if (camera->zoom >= DETAIL_ZOOM) {
        paint_disc(painter, hinge, thickness / 2 + 1.5, TINT_INK);
        if (door.kind == DOOR_MANUAL)
            draw_handles(view, painter, &door, door_leaf_frame(&door, angle));
    }
    if (view->at_start ? door.latch == LATCH_LOCKED : view_sim(view)->doors.fittings[number].locked)
        draw_padlock(painter, vec_lerp(hinge, tip, 0.5));
}

void draw_doors(const View *view, Painter *painter)
{
    for (int i = 0; i < view_sim(view)->scenario->doors.count; i++)
        draw_door(view, painter, i);
}

static void draw_arm(const View *view, Painter *painter, int robot, int number)
{
    const Robot *owner = &view_sim(view)->robots[robot];
    const Chain *chain = &owner->spec->rig->arms[number];
    const Arm *arm = &owner->doors.arms[number];
    Frame base = frame_of(view_pose(view, (Thing){THING_ROBOT, robot}));
    Skeleton skeleton;
    arm_forward(chain, &arm->posture, &skeleton);
    for (int rim = 1; rim >= 0; rim--) {
        for (int i = 0; i < chain->link_count; i++) {
            Capsule link = arm_link_capsule(chain, &skeleton, i);
            Tint fill = chain->links[i].fingers && arm->holding ? TINT_WARNING : TINT_RULE;
            paint_line(painter,
                       to_screen(&view->camera, frame_to_world(base, vec3_from_above(link.from))),
                       to_screen(&view->camera, frame_to_world(base, vec3_from_above(link.to))),
                       greater(2 * link.radius * view->camera.zoom - 1.5, 0.5) + 1.5 * rim,
                       rim ? TINT_INK : fill);
        }
    }
}

void draw_arms(const View *view, Painter *painter)
{
    const Sim *sim = view_sim(view);
    for (int i = 0; i < sim->robot_count && !view->at_start; i++)
        for (int arm = 0; arm < RIG_MAX_ARMS; arm++)
            if (sim->robots[i].doors.arms[arm].in_use)
                draw_arm(view, painter, i, arm);
}

void draw_new_door(const View *view, Painter *painter, Vec hinge, Vec tip)
{
    paint_line(painter, to_screen(&view->camera, hinge), to_screen(&view->camera, tip), 3,
               faded(TINT_MANUAL_DOOR, 0.6));
    paint_disc(painter, to_screen(&view->camera, hinge), 4, TINT_INK);
}

double distance_from_door(const View *view, int door, Vec screen)
{
    const DoorSpec *spec = &view_sim(view)->scenario->doors.items[door];
    Vec at = to_world(&view->camera, screen);
    double angle = shown_angle(view, door);
    return door_sweep_distance(spec, angle, angle, at) * view->camera.zoom - LEAF_GRAB;
}

const char *door_doing(Ui *ui, const Sim *sim, int door)
{
    const Door *shown = &sim->doors.desk.doors[door];
    const char *kind = shown->spec->kind == DOOR_AUTOMATIC ? "automatic"
                       : shown->spec->closer               ? "manual with a closer"
                                                           : "manual";
    const char *state = sim->doors.fittings[door].locked ? "locked"
                        : shown->angle < SHUT_ANGLE      ? "shut"
                                                         : "open";
    return ui_format(ui, "%s, %s", kind, state);
}
