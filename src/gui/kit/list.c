#include "gui/kit/list.h"

#define BAR_WIDTH 12.0
#define SHORTEST_THUMB 24.0
#define ROWS_A_NOTCH 2

static void scroll_bar(Ui *ui, Rect track, double hidden, double *scroll)
{
    double length =
        lesser(greater(square(track.h) / (track.h + hidden), SHORTEST_THUMB), track.h / 1.1);
    double travel = track.h - length;
    if (ui_held(ui, track))
        *scroll =
            round(hidden * clamp((ui->input.pointer.y - track.y - length / 2) / travel, 0, 1));
    Rect thumb = {track.x + 4, track.y + travel * *scroll / hidden, track.w - 6, length};
    bool lit = ui_held(ui, track) || ui_hovered(ui, track);
    paint_round(&ui->painter, thumb, 3, lit ? TINT_MUTED : TINT_EDGE);
}

List list_begin(Ui *ui, Rect rect, double row_height, int count, double *scroll)
{
    rect.h = greater(rect.h, 0);
    double hidden = greater(count * row_height - rect.h, 0);
    if (ui_hovered(ui, rect))
        *scroll -= round(ui->input.wheel * ROWS_A_NOTCH * row_height);
    *scroll = clamp(*scroll, 0, hidden);
    if (hidden > 0 && rect.h > 0)
        scroll_bar(ui, cut_right(&rect, BAR_WIDTH), hidden, scroll);
    return (List){rect,
                  row_height,
                  *scroll,
                  floor_int(*scroll / row_height),
                  lesser_int(count, -floor_int(-(*scroll + rect.h) / row_height)),
                  paint_clip(&ui->painter, rect_meet(rect, ui->painter.clip))};
}

void list_end(Ui *ui, const List *list)
{
    paint_clip(&ui->painter, list->outer_clip);
}

bool list_pick(Ui *ui, Rect row, bool chosen)
{
    if (chosen || ui_hovered(ui, row))
        paint_round(&ui->painter, row, CORNER, chosen ? TINT_ACCENT_PALE : TINT_HOVER);
    return ui_clicked(ui, row);
}
