/* A robot's arms from its right side, and their joints in figures. */
#include "gui/screens/door_panels.h"
#include "gui/view/doors.h"

#define SHOWN_HEIGHT 1.45 /* metres, and so is the next */
#define SHOWN_BEHIND 0.4
#define FIGURES_WIDTH 176.0
#define FIGURE_WIDTH 40.0
#define ROW_HEIGHT 15.0

typedef struct SideView {
    Painter *painter;
    Vec origin; /* the floor under the robot's centre */
    double zoom;
} SideView;

static Vec from_side(const SideView *side, double x, double z)
{
    return (Vec){side->origin.x + x * side->zoom, side->origin.y - z * side->zoom};
}

static void draw_body(const SideView *side, const Rig *rig, double lift, Tint tint)
{
    for (const BodyPart *part = rig->parts; part < rig->parts + rig->part_count; part++) {
        const Slab *slab = &part->slab;
        Vec corner = from_side(side, slab->box.low.x, slab->top + (part->rides_lift ? lift : 0));
        paint_round(side->painter,
                    (Rect){corner.x, corner.y, (slab->box.high.x - slab->box.low.x) * side->zoom,
                           (slab->top - slab->bottom) * side->zoom},
                    3, tint);
    }
}

static void draw_limb(const SideView *side, const Chain *chain, const Arm *arm)
{
    Skeleton skeleton;
    arm_forward(chain, &arm->posture, &skeleton);
    for (int i = 0; i < chain->link_count; i++) {
        Capsule link = arm_link_capsule(chain, &skeleton, i);
        Vec from = from_side(side, link.from.x, link.from.z),
            to = from_side(side, link.to.x, link.to.z);
        double width = 2 * link.radius * side->zoom;
        paint_line(side->painter, from, to, width + 1, arm->in_use ? TINT_INK : TINT_FAINT);
        paint_line(side->painter, from, to, width - 1,
                   chain->links[i].fingers && arm->holding ? TINT_WARNING : TINT_RULE);
    }
}

/* The leaf is shown by its free edge, where the handle is. */
static void draw_leaf(const SideView *side, const Robot *robot)
{
    const Door *door = &robot->doors.doors[robot->doors.at];
    Frame base = frame_of(robot->pose), leaf = door_leaf_frame(door->spec, door->angle);
    double edge = frame_to_local(base, door_tip(door->spec, door->angle)).x;
    double hinge = frame_to_local(base, door->spec->hinge).x;
    Vec corner = from_side(side, lesser(edge, hinge), door->spec->height);
    double height = door->spec->height * side->zoom;
    paint_rect(side->painter, (Rect){corner.x, corner.y, fabs(edge - hinge) * side->zoom, height},
               faded(TINT_MANUAL_DOOR, 0.15));
    paint_line(side->painter, from_side(side, edge, 0), from_side(side, edge, door->spec->height),
               2, TINT_MANUAL_DOOR);
    for (int face = SIDE_PUSH; face <= SIDE_PULL; face += 2) {
        double x = frame_to_local(base, frame_to_world(leaf, door_grip(door->spec, face))).x;
        paint_disc(side->painter, from_side(side, x, door->spec->handle_height), 2,
                   TINT_MANUAL_DOOR);
    }
}

static void draw_side_view(App *app, Rect area, const Robot *robot)
{
    const Rig *rig = robot->spec->rig;
    double zoom = area.h / SHOWN_HEIGHT;
    SideView side = {&app->ui->painter, {area.x + SHOWN_BEHIND * zoom, area.y + area.h}, zoom};
    Rect outer = paint_clip(side.painter, area);
    draw_leaf(&side, robot);
    draw_body(&side, rig, robot->doors.arms[0].posture.lift,
              mixed(robot_tint(app->robot), TINT_WHITE, 90));
    for (int in_use = 0; in_use <= 1; in_use++)
        for (int i = 0; i < rig->arm_count; i++)
            if (robot->doors.arms[i].in_use == in_use)
                draw_limb(&side, &rig->arms[i], &robot->doors.arms[i]);
    paint_clip(side.painter, outer);
}

/* Row 0 names the arms, row 1 is the lift, and the joints follow. */
static void draw_figures(Ui *ui, Rect area, const Robot *robot)
{
    const Rig *rig = robot->spec->rig;
    for (int row = 0; row < rig->arms[0].joint_count + 2; row++) {
        Rect line = cut_top(&area, ROW_HEIGHT);
        for (int i = rig->arm_count - 1; i >= 0; i--) {
            const Arm *arm = &robot->doors.arms[i];
            double value = row < 2 ? arm->posture.lift : arm->posture.angles[row - 2];
            Style style = {row == 0 ? FACE_SMALL_BOLD : FACE_SMALL,
                           arm->in_use ? TINT_INK : TINT_FAINT, ALIGN_RIGHT};
            ui_text(ui, cut_right(&line, FIGURE_WIDTH), style,
                    row == 0 ? rig->arms[i].name : ui_format(ui, "%.2f", value));
        }
        ui_text(ui, line, STYLE_NOTE,
                row == 0   ? "rad"
                : row == 1 ? "torso lift, m"
                           : rig->arms[0].joints[row - 2].name);
    }
}

void arm_panel(App *app, Rect area)
{
    Ui *ui = app->ui;
    const Robot *robot = &app_sim(app)->robots[app->robot];
    const Door *door = &robot->doors.doors[robot->doors.at];
    ui_heading(ui, &area, ui_format(ui, "Arms; the door is %.0f° open", door->angle * 180 / PI));
    paint_card(&ui->painter, area, CORNER, TINT_WHITE, TINT_RULE);
    area = rect_inset(area, 6, 5);
    draw_figures(ui, cut_right(&area, FIGURES_WIDTH), robot);
    cut_right(&area, GAP);
    draw_side_view(app, area, robot);
}
