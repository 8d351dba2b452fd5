#include "gui/kit/widgets.h"

typedef struct Colours {
    Tint fill, hovered, edge, ink;
    bool bare; /* it has no shape until the pointer is over it */
} Colours;

static const Colours looks[] = {
    [LOOK_PLAIN] = {TINT_WHITE, TINT_HOVER, TINT_EDGE, TINT_INK, false},
    [LOOK_PRIMARY] = {TINT_ACCENT, TINT_ACCENT_DARK, TINT_ACCENT_DARK, TINT_WHITE, false},
    [LOOK_ON] = {TINT_ACCENT_PALE, TINT_ACCENT_PALE, TINT_ACCENT, TINT_ACCENT_DARK, false},
    [LOOK_FLAT] = {TINT_RULE, TINT_RULE, TINT_RULE, TINT_MUTED, true},
    [LOOK_ON_BAR] = {TINT_BAR_HOVER, TINT_BAR_HOVER, TINT_BAR_HOVER, TINT_WHITE, true},
    [LOOK_DISABLED] = {TINT_PANEL, TINT_PANEL, TINT_RULE, TINT_FAINT, false},
};

static bool press(Ui *ui, Rect rect, Look look, const char *tip)
{
    const Colours *colours = &looks[look];
    bool hovered = ui_hovered(ui, rect);
    if (hovered || !colours->bare)
        paint_card(&ui->painter, rect, CORNER, hovered ? colours->hovered : colours->fill,
                   colours->edge);
    ui_tip(ui, rect, tip);
    if (look == LOOK_DISABLED || !ui_clicked(ui, rect))
        return false;
    ui_swallow_press(ui);
    return true;
}

bool ui_button(Ui *ui, Rect rect, Look look, const char *label, const char *tip)
{
    bool clicked = press(ui, rect, look, tip);
    ui_text(ui, rect_inset(rect, 4, 0), (Style){FACE_BODY, looks[look].ink, ALIGN_CENTRE}, label);
    return clicked;
}

bool ui_icon_button(Ui *ui, Rect rect, Look look, Icon icon, const char *tip)
{
    bool clicked = press(ui, rect, look, tip);
    paint_icon(&ui->painter, icon, rect_centre(rect), looks[look].ink);
    ui_name(ui, rect, tip);
    return clicked;
}

bool ui_dropdown(Ui *ui, Rect rect, const char *value, const char *tip)
{
    bool clicked = press(ui, rect, LOOK_PLAIN, tip);
    paint_icon(&ui->painter, ICON_DOWN, rect_centre(cut_right(&rect, 22)), TINT_MUTED);
    cut_left(&rect, GAP);
    ui_text(ui, rect, STYLE_BODY, value);
    return clicked;
}

int ui_tabs(Ui *ui, Rect rect, const char *const *labels, int count, int chosen)
{
    double spare = rect.w;
    for (int i = 0; i < count; i++)
        spare -= ui_width(ui, FACE_BOLD, labels[i]);
    paint_rect(&ui->painter, cut_bottom(&rect, 1), TINT_EDGE);
    int clicked = chosen;
    for (int i = 0; i < count; i++) {
        Rect tab = cut_left(&rect, ui_width(ui, FACE_BOLD, labels[i]) + spare / count);
        if (ui_hovered(ui, tab))
            paint_rect(&ui->painter, tab, TINT_HOVER);
        Style on = {FACE_BOLD, TINT_ACCENT_DARK, ALIGN_CENTRE},
              off = {FACE_BODY, TINT_MUTED, ALIGN_CENTRE};
        ui_text(ui, tab, i == chosen ? on : off, labels[i]);
        clicked = ui_clicked(ui, tab) ? i : clicked;
        if (i == chosen)
            paint_rect(&ui->painter, cut_bottom(&tab, 3), TINT_ACCENT);
    }
    return clicked;
}

void ui_heading(Ui *ui, Rect *area, const char *text)
{
    Rect line = cut_top(area, HEADING_HEIGHT);
    cut_top(&line, 4);
    cut_left(&line, ui_text(ui, line, STYLE_BOLD, text) + GAP);
    paint_rect(&ui->painter, (Rect){line.x, line.y + line.h / 2, line.w, 1}, TINT_RULE);
}

Rect ui_captioned(Ui *ui, Rect rect, const char *caption)
{
    ui_text(ui, cut_top(&rect, LINE_HEIGHT), STYLE_NOTE, caption);
    return rect;
}
