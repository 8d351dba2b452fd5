/* The one pop-up menu. It answers to the mouse, the arrow keys and first letters. */
#pragma once

#include "gui/kit/ui.h"

/* Opens an empty menu by `anchor`, with item `lit` marked, or -1. The handler is called at the end
 * of the frame in which an item is picked. */
void menu_open(Ui *ui, Rect anchor, int lit, MenuHandler *handler, void *context, int tag);

/* A handler for a context that points to an int: it stores the item's number plus the tag. */
MenuHandler menu_store;

/* The label is copied. The note, which may be NULL, is shown on the right and must last. */
void menu_add(Ui *ui, const char *label, const char *note);

/* A drop-down that shows one of `labels`, which end with NULL, and opens a menu of them all. */
void menu_choice(Ui *ui, Rect rect, const char *const *labels, int chosen, const char *tip,
                 MenuHandler *handler, void *context, int tag);

void menu_close(Ui *ui);
void menu_draw(Ui *ui);
