/* The frame that all dialogs share, and the small ones. */
#include "gui/screens/screens.h"

#define SMALL_DIALOG 480.0
#define MARGIN 20.0
#define TITLE_HEIGHT 32.0
#define FRAME_HEIGHT (2 * MARGIN + TITLE_HEIGHT + PADDING + CONTROL_HEIGHT)

void dialog_close(App *app)
{
    Dialog *dialog = &app->dialog;
    dialog->kind = DIALOG_NONE;
    text_truncate(&dialog->message, 0);
    text_truncate(&dialog->path, 0);
    app->ui->focus = NULL;
    menu_close(app->ui);
    ui_swallow_press(app->ui);
}

void dialog_open(App *app, DialogKind kind, const char *title)
{
    dialog_close(app);
    app->dialog.kind = kind;
    app->dialog.title = title;
}

void dialog_free(Dialog *dialog)
{
    ARRAY_EACH (entry, dialog->entries)
        free(entry->name);
    free(dialog->entries.items);
    text_free(&dialog->message);
    text_free(&dialog->path);
}

void dialog_say(App *app, const char *message)
{
    text_truncate(&app->dialog.message, 0);
    text_add(&app->dialog.message, message);
}

void show_open_error(App *app, const OrdError *error)
{
    dialog_open(app, DIALOG_MESSAGE, "That file cannot be opened");
    dialog_say(app, error->message);
}

Rect dialog_card(App *app, double width, double height, Rect *buttons)
{
    Ui *ui = app->ui;
    Rect card = rect_around(rect_centre(ui->screen), width + 2 * MARGIN,
                            lesser(height + FRAME_HEIGHT, ui->screen.h - PADDING));
    card = (Rect){round(card.x), round(card.y), card.w, card.h};
    paint_rect(&ui->painter, ui->screen, faded(TINT_BAR, 0.45));
    paint_round(&ui->painter, card, 2 * CORNER, TINT_WHITE);
    text_truncate(&ui->outline, 0);
    Rect inside = rect_inset(card, MARGIN, MARGIN);
    ui_text(ui, cut_top(&inside, TITLE_HEIGHT - PADDING), STYLE_TITLE, app->dialog.title);
    cut_top(&inside, PADDING);
    *buttons = cut_bottom(&inside, CONTROL_HEIGHT);
    cut_bottom(&inside, PADDING);
    return inside;
}

bool dialog_button(App *app, Rect *row, Look look, const char *label)
{
    Ui *ui = app->ui;
    Rect button = cut_right(row, greater(ui_button_width(ui, label), 80));
    cut_right(row, GAP);
    return ui_button(ui, button, look, label, NULL) ||
           (look == LOOK_PRIMARY && ui_take_key(ui, "Enter"));
}

void dialog_dismiss_button(App *app, Rect *row, Look look, const char *label)
{
    if (dialog_button(app, row, look, label) || ui_take_key(app->ui, "Escape")) {
        stay(app);
        dialog_close(app);
    }
}

/* Draws a card with a text, and returns the `extra` room below it. */
static Rect text_card(App *app, const char *text, double extra, Rect *buttons)
{
    double height = ui_paragraph_height(app->ui, SMALL_DIALOG, FACE_BODY, text);
    Rect inside = dialog_card(app, SMALL_DIALOG, height + extra, buttons);
    ui_paragraph(app->ui, &inside, STYLE_BODY, text);
    return inside;
}

static void message_dialog(App *app)
{
    Rect buttons;
    text_card(app, text_string(&app->dialog.message), 0, &buttons);
    dialog_dismiss_button(app, &buttons, LOOK_PRIMARY, "OK");
}

static void unsaved_dialog(App *app)
{
    Rect buttons;
    text_card(app, ui_format(app->ui, "What you did to %s is not saved.", sitting_name(app)), 0,
              &buttons);
    if (dialog_button(app, &buttons, LOOK_PRIMARY, "Save"))
        save_scenario(app);
    dialog_dismiss_button(app, &buttons, LOOK_PLAIN, "Cancel");
    if (dialog_button(app, &buttons, LOOK_PLAIN, "Don't save")) {
        dialog_close(app);
        carry_on(app);
    }
}

static void open_at_scale(App *app)
{
    Dialog *dialog = &app->dialog;
    OrdError error;
    double resolution = 0;
    char *path = copy_string(text_string(&dialog->path));
    if (!parse_number(dialog->field.text, &resolution) || resolution < GRID_MIN_RESOLUTION ||
        resolution > GRID_MAX_RESOLUTION)
        dialog_say(app, ui_format(app->ui, "Give a number from %g to %g.", GRID_MIN_RESOLUTION,
                                  GRID_MAX_RESOLUTION));
    else if (!open_file(app, path, resolution, &error))
        show_open_error(app, &error);
    free(path);
}

static const char *size_at_scale(App *app)
{
    const Dialog *dialog = &app->dialog;
    double resolution = 0;
    if (dialog->image_size.x == 0 || !parse_number(dialog->field.text, &resolution))
        return "";
    return ui_format(app->ui, "The floor is then %.4g × %.4g m.", dialog->image_size.x * resolution,
                     dialog->image_size.y * resolution);
}

static void scale_dialog(App *app)
{
    Ui *ui = app->ui;
    Dialog *dialog = &app->dialog;
    Rect buttons;
    Rect inside = text_card(
        app,
        ui_format(ui,
                  "%s is a bare floor plan, in which dark is wall. How many metres is one pixel?",
                  path_base_name(text_string(&dialog->path))),
        GAP + CONTROL_HEIGHT, &buttons);
    Rect row = cut_bottom(&inside, CONTROL_HEIGHT);
    bool entered = ui_field(ui, cut_left(&row, 110), &dialog->field, "metres");
    ui_text(ui, rect_inset(row, PADDING, 0), STYLE_NOTE, size_at_scale(app));
    if (dialog_button(app, &buttons, LOOK_PRIMARY, "Open") || entered)
        open_at_scale(app);
    dialog_dismiss_button(app, &buttons, LOOK_PLAIN, "Cancel");
    if (dialog->kind == DIALOG_SCALE)
        ui_text(ui, buttons, (Style){FACE_SMALL, TINT_BAD, ALIGN_LEFT},
                text_string(&dialog->message));
}

void dialog_draw(App *app)
{
    static void (*const dialogs[])(App *) = {
        [DIALOG_MESSAGE] = message_dialog,     [DIALOG_KEYS] = key_overlay,
        [DIALOG_SCALE] = scale_dialog,         [DIALOG_UNSAVED] = unsaved_dialog,
        [DIALOG_OPEN] = file_dialog,           [DIALOG_SAVE_SCENARIO] = file_dialog,
        [DIALOG_SAVE_RECORDING] = file_dialog, [DIALOG_SAVE_MAP] = file_dialog};
    if (app->dialog.kind == DIALOG_NONE)
        return;
    app->ui->deaf = false;
    dialogs[app->dialog.kind](app);
}
