#include "gui/view/loads.h"

#include "gui/view/pen.h"

#define GAUGE_HEIGHT 3.0
#define TAG_WIDTH 170.0
enum { TINT_LOAD = 0xcfe3d8, MOST_WAYPOINTS_SHOWN = 100, MOST_QUEUED_SHOWN = 30 };

static const Load *load_of(const Sim *sim, const Team *team)
{
    return &sim->carrying->loads[team - sim->carrying->teams.items];
}

const char *team_doing(Ui *ui, const Sim *sim, const Team *team)
{
    if (team->phase == TEAM_GATHERING)
        return "gathering";
    if (team->phase == TEAM_PARKED)
        return "set down";
    bool halted = team->coordinator.holding && team->coordinator.epoch > 0;
    return ui_format(ui, "%sstrain %.2f mm", halted ? "halted, " : "",
                     1000 * load_of(sim, team)->strain);
}

void draw_load_outline(const View *view, Painter *painter, Vec size, Pose pose, Tint tint)
{
    Shape box = shape_box(size.x, size.y);
    Frame frame = frame_of((Pose){pose.at, isnan(pose.yaw) ? 0 : pose.yaw});
    for (int i = 0; i < box.corner_count; i++)
        paint_dashes(painter, to_screen(&view->camera, frame_to_world(frame, box.corners[i])),
                     to_screen(&view->camera, frame_to_world(frame, shape_next_corner(&box, i))),
                     1.2, tint);
}

/* Between two ticks, a lifted load is wherever its first carrier is drawn. */
static Pose shown_pose(const View *view, const Team *team)
{
    const Sim *sim = view_sim(view);
    if (!team_holds_load(team))
        return world_body(sim->world, load_of(sim, team)->payload.body)->pose;
    return formation_load_pose(&team->formation, 0,
                               view_pose(view, (Thing){THING_ROBOT, team->members[0].number}));
}

static void draw_way(const View *view, Painter *painter, const Team *team, Tint tint)
{
    const PosePath *path = &team->pilot.path;
    const PathPoint *end = path->points.items + path->points.count;
    Pen pen = {view, painter, to_screen(&view->camera, shown_pose(view, team).at), 2.2, tint};
    for (const PathPoint *point = pose_path_point(path, team->pilot.along) + 1; point < end;
         point++)
        pen_to(&pen, point->pose.at, point + 1 == end);
}

static void draw_waypoints(const View *view, Painter *painter, const Task *task, Tint tint)
{
    const CarrySpec *job = task->spec.carry;
    int first = task->carried.reached,
        end = lesser_int(job->waypoint_count, first + MOST_WAYPOINTS_SHOWN);
    for (int i = first; i < end; i++) {
        Pose pose = job->waypoints[i].pose;
        if (i > first)
            paint_dashes(painter, to_screen(&view->camera, job->waypoints[i - 1].pose.at),
                         to_screen(&view->camera, pose.at), 1.5, tint);
        if (!isnan(pose.yaw))
            draw_load_outline(view, painter, job->size, pose, faded(tint, 0.6));
        draw_goal(view, painter, pose, tint);
    }
}

/* Its name, over a gauge that is full when a mount is at its stop. These stack up in a corner,
 * since the carriers' own labels take the room beside the load. */
static void draw_tag(const View *view, Ui *ui, const Team *team, Rect *room)
{
    const Sim *sim = view_sim(view);
    const char *text = ui_format(ui, "%s: %s", team->job->name, team_doing(ui, sim, team));
    Rect row = cut_bottom(room, LINE_HEIGHT + GAUGE_HEIGHT + 4);
    Rect card = cut_right(&row, greater(ui_width(ui, FACE_SMALL, text) + 3 * GAP, TAG_WIDTH));
    cut_bottom(room, 4);
    paint_card(&ui->painter, card, 3, TINT_WHITE, TINT_EDGE);
    card = rect_inset(card, GAP / 2, 1);
    Rect line = cut_top(&card, LINE_HEIGHT - 1);
    paint_disc(&ui->painter, rect_centre(cut_left(&line, 12)), 4,
               robot_tint(team->members[0].number));
    ui_text(ui, line, (Style){FACE_SMALL, TINT_INK, ALIGN_LEFT}, text);
    card.h = GAUGE_HEIGHT;
    paint_rect(&ui->painter, card, TINT_RULE);
    double share = lesser(load_of(sim, team)->strain / sim->scenario->carrying.give, 1);
    card.w *= share;
    paint_rect(&ui->painter, card, share < 0.5 ? TINT_GOOD : TINT_BAD);
}

static void draw_team(const View *view, Ui *ui, const Team *team)
{
    const Task *task = &view_sim(view)->board.tasks.items[team->task];
    Tint tint = robot_tint(team->members[0].number);
    Pose pose = shown_pose(view, team);
    draw_shape(view, &ui->painter, &team->load_shape, pose, 0, mixed(TINT_LOAD, 0, 130));
    draw_shape(view, &ui->painter, &team->load_shape, pose, -1.2, TINT_LOAD);
    if (team->phase == TEAM_CARRYING && view->layers[LAYER_GLOBAL_PLANS])
        draw_way(view, &ui->painter, team, tint);
    if (task->status < TASK_DONE)
        draw_waypoints(view, &ui->painter, task, tint);
}

void draw_loads(const View *view, Ui *ui)
{
    const Sim *sim = view_sim(view);
    const IntArray *queue = &sim->board.carries;
    for (int i = greater_int(queue->count - MOST_QUEUED_SHOWN, 0); i < queue->count; i++) {
        const Task *task = &sim->board.tasks.items[queue->items[i]];
        if (task->spec.carry->fetched)
            draw_load_outline(view, &ui->painter, task->spec.carry->size, task->spec.goal,
                              TINT_MUTED);
        draw_waypoints(view, &ui->painter, task, TINT_FAINT);
    }
    const Teams *teams = &sim->carrying->teams;
    for (int i = 0; i < teams->count; i++)
        if (teams->items[i].phase != TEAM_NONE)
            draw_team(view, ui, &teams->items[i]);
    Rect room = rect_inset(view->camera.pane, GAP, GAP);
    for (int i = 0; i < teams->count && room.h > view->camera.pane.h / 2; i++)
        if (teams->items[i].phase != TEAM_NONE)
            draw_tag(view, ui, &teams->items[i], &room);
}
