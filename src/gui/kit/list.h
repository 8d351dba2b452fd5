/* A scrolling list of rows of one height. Only the rows in sight cost anything. */
#pragma once

#include "gui/kit/ui.h"

typedef struct List {
    Rect rows; /* without the scroll bar */
    double row_height, scroll;
    int first, end; /* of the rows in sight */
    Rect outer_clip;
} List;

/* Drawing is clipped to the list until list_end. The caller keeps `scroll` between frames. */
List list_begin(Ui *ui, Rect rect, double row_height, int count, double *scroll);
void list_end(Ui *ui, const List *list);

static inline Rect list_row(const List *list, int row)
{
    return (Rect){list->rows.x, list->rows.y + row * list->row_height - list->scroll, list->rows.w,
                  list->row_height};
}

/* Lights a row under the pointer, or one that is chosen, and says whether it was clicked. */
bool list_pick(Ui *ui, Rect row, bool chosen);
