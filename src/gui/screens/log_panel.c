/* What has happened, in sentences, the newest first. */
#include "gui/screens/screens.h"

#define ROW_HEIGHT 20.0

static bool is_kind(const Event *event, const char *kind)
{
    return strcmp(event->kind, kind) == 0;
}

/* The whole fleet's log leaves out each robot's states and plans, which its inspector shows. */
static bool belongs(const Event *event, const char *robot)
{
    if (robot)
        return event->robot == robot || event->other == robot;
    return !is_kind(event, "state") && !is_kind(event, "plan") && !is_kind(event, "carry_pose");
}

static void event_row(Ui *ui, Rect row, const LogEntry *entry)
{
    const Event *event = &entry->event;
    bool bad = is_kind(event, "collision") || is_kind(event, "deadlock") ||
               is_kind(event, "task_failed") || is_kind(event, "refused");
    const char *time = clock_text(ui, entry->tick);
    ui_text(ui, cut_left(&row, greater(ui_width(ui, FACE_SMALL, time), 42)), STYLE_RIGHT_NOTE,
            time);
    cut_left(&row, GAP);
    ui_text(ui, row, (Style){FACE_SMALL, bad ? TINT_BAD : TINT_INK, ALIGN_LEFT},
            event_text(ui, event));
}

void event_list(App *app, Rect area, int robot, double *scroll)
{
    const Play *play = &app->sitting->play;
    const char *name = robot == NOBODY ? NULL : app_robot_name(app, robot);
    IntArray *rows = &app->log_rows;
    rows->count = 0;
    for (int i = play->log.count - 1; i >= 0; i--)
        if (belongs(&play->log.items[i].event, name))
            ARRAY_PUSH(*rows, i);
    if (rows->count == 0)
        ui_text(app->ui, cut_top(&area, ROW_HEIGHT), STYLE_NOTE, "Nothing has happened yet.");
    area.h = ROW_HEIGHT * floor(area.h / ROW_HEIGHT);
    List list = list_begin(app->ui, area, ROW_HEIGHT, rows->count, scroll);
    for (int i = list.first; i < list.end; i++)
        event_row(app->ui, list_row(&list, i), &play->log.items[rows->items[i]]);
    list_end(app->ui, &list);
}

void log_panel(App *app, Rect area)
{
    const char *warnings = text_string(&app->sitting->inputs.warnings);
    if (warnings[0]) {
        double height = ui_paragraph_height(app->ui, area.w, FACE_SMALL, warnings);
        Rect room = cut_top(&area, lesser(height, area.h / 2) + GAP);
        ui_paragraph(app->ui, &room, (Style){FACE_SMALL, TINT_BAD, ALIGN_LEFT}, warnings);
    }
    event_list(app, area, NOBODY, &app->log_scroll);
}
