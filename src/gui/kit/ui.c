#include "gui/kit/ui.h"

#include "gui/kit/menu.h"

#include <stdarg.h>
#include <stdio.h>

#define TIP_DELAY 0.45
#define WIDEST_TIP 320.0
#define ELLIPSIS "…"

void ui_begin(Ui *ui, double now)
{
    Painter *painter = &ui->painter;
    ui->screen = (Rect){0, 0, painter->width / painter->scale, painter->height / painter->scale};
    paint_clip(painter, ui->screen);
    ui->now = now;
    ui->wake_at = INFINITY;
    ui->deaf = ui->menu.open;
    ui->focus_was_drawn = false;
    ui->cursor = CURSOR_ARROW;
    if (vec_length(ui->input.motion) > 0)
        ui->moved_at = now;
    if (ui->input.pressed || ui->input.key[0] || ui->input.wheel != 0)
        ui->moved_at = INFINITY;
    text_truncate(&ui->tip, 0);
    text_truncate(&ui->outline, 0);
}

static void draw_tip(Ui *ui)
{
    if (ui->now < ui->moved_at + TIP_DELAY) {
        ui_wake_at(ui, ui->moved_at + TIP_DELAY);
        return;
    }
    double width = lesser(ui_width(ui, FACE_SMALL, ui->tip.items) + 2, WIDEST_TIP);
    double height = ui_paragraph_height(ui, width, FACE_SMALL, ui->tip.items) + GAP;
    Vec at = ui->input.pointer;
    bool above = at.y + 22 + height > ui->screen.h;
    Rect card = {at.x + 4, above ? at.y - height - 12 : at.y + 22, width + 2 * GAP, height};
    card = rect_within(card, rect_inset(ui->screen, 4, 4));
    paint_card(&ui->painter, card, CORNER, TINT_BAR, TINT_MUTED);
    Rect inside = rect_inset(card, GAP, GAP / 2);
    ui->deaf = true;
    ui_paragraph(ui, &inside, (Style){FACE_SMALL, TINT_WHITE, ALIGN_LEFT}, ui->tip.items);
}

void ui_end(Ui *ui)
{
    paint_clip(&ui->painter, ui->screen);
    if (ui->menu.open)
        menu_draw(ui);
    if (ui->tip.count > 0)
        draw_tip(ui);
    if (!ui->focus_was_drawn)
        ui->focus = NULL;
    Input *input = &ui->input;
    /* What was drawn before an input took effect is out of date. */
    if (input->pressed || input->released || input->key[0] || input->text[0] || input->wheel != 0)
        ui_wake_at(ui, ui->now);
    *input = (Input){.pointer = input->pointer,
                     .pressed_at = input->pressed_at,
                     .button = input->released ? BUTTON_NONE : input->button,
                     .held = input->held};
}

void ui_free(Ui *ui)
{
    menu_close(ui);
    free(ui->menu.items.items);
    text_free(&ui->tip);
    text_free(&ui->outline);
}

void ui_wake_at(Ui *ui, double time)
{
    ui->wake_at = lesser(ui->wake_at, time);
}

static bool is_exposed(const Ui *ui, Rect rect, Vec point)
{
    return !ui->deaf && rect_holds(rect, point) && rect_holds(ui->painter.clip, point);
}

bool ui_hovered(const Ui *ui, Rect rect)
{
    return is_exposed(ui, rect, ui->input.pointer) &&
           (ui->input.button == BUTTON_NONE || rect_holds(rect, ui->input.pressed_at));
}

bool ui_held(const Ui *ui, Rect rect)
{
    return ui->input.button == BUTTON_LEFT && is_exposed(ui, rect, ui->input.pressed_at);
}

bool ui_clicked(const Ui *ui, Rect rect)
{
    return ui->input.released && ui_held(ui, rect) && ui_hovered(ui, rect);
}

void ui_swallow_press(Ui *ui)
{
    ui->input.pressed_at = (Vec){-1, -1};
}

bool ui_take_key(Ui *ui, const char *key)
{
    if (ui->deaf || strcmp(ui->input.key, key) != 0)
        return false;
    ui->input.key[0] = ui->input.text[0] = '\0';
    ui_wake_at(ui, ui->now);
    return true;
}

void ui_tip(Ui *ui, Rect rect, const char *text)
{
    if (!text || ui->input.button != BUTTON_NONE || !ui_hovered(ui, rect))
        return;
    text_truncate(&ui->tip, 0);
    text_add(&ui->tip, text);
}

const char *ui_format(Ui *ui, const char *format, ...)
{
    char *text = ui->scratch[ui->scratch_used++ % SCRATCH_STRINGS];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, SCRATCH_BYTES, format, arguments);
    va_end(arguments);
    return text;
}

const char *ui_keep(Ui *ui, Text *text)
{
    const char *result = ui_format(ui, "%s", text_string(text));
    text_free(text);
    return result;
}

void ui_name(Ui *ui, Rect rect, const char *name)
{
    if (!ui->keeps_outline || !name[0] || !rect_holds(ui->painter.clip, rect_centre(rect)))
        return;
    Pixels area = paint_pixels(&ui->painter, rect);
    text_printf(&ui->outline, "%d\t%d\t%d\t%d\t%.*s\n", area.x0, area.y0, area.x1 - area.x0,
                area.y1 - area.y0, (int)strcspn(name, "\n"), name);
}

const char *ui_shortened(Ui *ui, Face face, const char *text, double width)
{
    if (fonts_width(ui->fonts, face, text) <= width + 0.5)
        return text;
    int kept = fonts_fit(ui->fonts, face, text, width - ui_width(ui, face, ELLIPSIS));
    return ui_format(ui, "%.*s" ELLIPSIS, kept, text);
}

double ui_text(Ui *ui, Rect rect, Style style, const char *whole)
{
    const char *text = ui_shortened(ui, style.face, whole, rect.w);
    if (text != whole)
        ui_tip(ui, rect, whole);
    double width = fonts_width(ui->fonts, style.face, text);
    Vec left = {rect.x + (rect.w - width) * style.align / 2, rect.y + rect.h / 2};
    fonts_draw(ui->fonts, &ui->painter, style.face, left, text, style.tint);
    ui_name(ui, (Rect){left.x, left.y - 6, width, 12}, text);
    return ceil(width);
}

/* Copies out as much as fits on a line, and returns where the next one starts. */
static const char *take_line(Ui *ui, const char *text, double width, Face face,
                             char line[SCRATCH_BYTES])
{
    (void)snprintf(line, SCRATCH_BYTES, "%.*s", (int)strcspn(text, "\n"), text);
    int length = fonts_fit(ui->fonts, face, line, width), blank = length;
    while (line[length] && blank > 0 && line[blank] != ' ')
        blank--;
    length = blank > 0 ? blank : length;
    length = length > 0 ? length : (int)strlen(line);
    line[length] = '\0';
    return text + length + (text[length] == ' ' || text[length] == '\n');
}

void ui_paragraph(Ui *ui, Rect *area, Style style, const char *text)
{
    char line[SCRATCH_BYTES];
    while (*text && area->h > LINE_HEIGHT - 1) {
        text = take_line(ui, text, area->w, style.face, line);
        ui_text(ui, cut_top(area, LINE_HEIGHT), style, line);
    }
}

double ui_paragraph_height(Ui *ui, double width, Face face, const char *text)
{
    char line[SCRATCH_BYTES];
    int lines = 0;
    for (; *text; lines++)
        text = take_line(ui, text, width, face, line);
    return lines * LINE_HEIGHT;
}
