/* A round number of metres, in a corner of the map. */
#include "gui/view/view.h"

#define SCALE_BAR 110.0

Rect scale_bar_place(const View *view)
{
    Rect pane = view->camera.pane;
    return (Rect){pane.x + GAP, pane.y + pane.h - 30, SCALE_BAR + 70, 22};
}

void draw_scale_bar(const View *view, Ui *ui)
{
    double most = SCALE_BAR / view->camera.zoom, metres = pow(10, floor(log10(most)));
    metres *= most >= 5 * metres ? 5 : most >= 2 * metres ? 2 : 1;
    const char *text = ui_format(ui, "%g m", metres);
    double length = metres * view->camera.zoom;
    Rect card = scale_bar_place(view);
    card.w = length + ui_width(ui, FACE_SMALL, text) + 3 * GAP;
    paint_card(&ui->painter, card, CORNER, TINT_WHITE, TINT_EDGE);
    Rect bar = {card.x + GAP, card.y + 13, length, 2};
    paint_rect(&ui->painter, bar, TINT_INK);
    paint_rect(&ui->painter, (Rect){bar.x, bar.y - 5, 1, 5}, TINT_INK);
    paint_rect(&ui->painter, (Rect){bar.x + length - 1, bar.y - 5, 1, 5}, TINT_INK);
    ui_text(ui, rect_inset(card, GAP, 0), (Style){FACE_SMALL, TINT_INK, ALIGN_RIGHT}, text);
}
