/* Every key and gesture, in three columns. */
#include "gui/screens/actions.h"

#define ROW_HEIGHT 23.0
#define COLUMN_WIDTH 300.0
#define KEY_WIDTH 104.0
enum { ROWS = 19 };

static void key_row(Ui *ui, Rect *column, const char *key, const char *meaning)
{
    Rect row = cut_top(column, ROW_HEIGHT), cap = rect_inset(cut_left(&row, KEY_WIDTH), 0, 2);
    cap.w = greater(ui_width(ui, FACE_SMALL, key) + PADDING, 22);
    paint_card(&ui->painter, cap, 4, TINT_PANEL, TINT_EDGE);
    ui_text(ui, cap, (Style){FACE_SMALL, TINT_INK, ALIGN_CENTRE}, key);
    ui_text(ui, row, STYLE_BODY, meaning);
}

static void action_rows(Ui *ui, Rect *column, int first, int last)
{
    for (int i = first; i <= last; i++)
        key_row(ui, column, actions[i].key, actions[i].label);
}

static void tasking_column(Ui *ui, Rect column)
{
    ui_heading(ui, &column, "Robots and tasks");
    key_row(ui, &column, "Click robot", "Select it");
    key_row(ui, &column, "Shift+click", "Add it to a carrying team");
    key_row(ui, &column, "Click floor", "Send it, or any robot, there");
    key_row(ui, &column, "Drag", "The same, with a heading");
    key_row(ui, &column, "0 to 9", "Priority of the next task");
    key_row(ui, &column, "Arrows", "Drive it; Shift slides");
    action_rows(ui, &column, DO_NEXT_ROBOT, DO_BLOCK);
    ui_heading(ui, &column, "Time");
    action_rows(ui, &column, DO_PAUSE, DO_RESET);
}

static void view_column(Ui *ui, Rect column)
{
    ui_heading(ui, &column, "View");
    key_row(ui, &column, "Right-drag", "Pan");
    key_row(ui, &column, "Arrows", "Pan, with no robot selected");
    key_row(ui, &column, "Wheel", "Zoom to the pointer");
    action_rows(ui, &column, DO_ZOOM_IN, DO_KEYS);
    ui_heading(ui, &column, "Layers");
    action_rows(ui, &column, DO_FIRST_LAYER, ACTION_COUNT - 1);
}

static void file_column(Ui *ui, Rect column)
{
    ui_heading(ui, &column, "Files");
    key_row(ui, &column, "Drop a file", "Open it");
    action_rows(ui, &column, DO_OPEN, DO_QUIT);
    ui_heading(ui, &column, "Editing");
    action_rows(ui, &column, DO_UNDO, DO_DELETE);
}

void key_overlay(App *app)
{
    static void (*const columns[])(Ui *, Rect) = {tasking_column, view_column, file_column};
    Rect buttons, inside = dialog_card(app, 3 * COLUMN_WIDTH + 4 * GAP,
                                       ROWS * ROW_HEIGHT + 2 * HEADING_HEIGHT, &buttons);
    for (int i = 0; i < COUNT_OF(columns); i++) {
        columns[i](app->ui, cut_left(&inside, COLUMN_WIDTH));
        cut_left(&inside, 2 * GAP);
    }
    dialog_dismiss_button(app, &buttons, LOOK_PRIMARY, "Close");
    if (ui_take_key(app->ui, actions[DO_KEYS].key))
        dialog_close(app);
}
