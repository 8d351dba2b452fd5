#include "gui/kit/menu.h"

#include "gui/kit/list.h"
#include "gui/kit/widgets.h"

#define ITEM_HEIGHT 26.0
#define WIDEST_MENU 380.0
#define BORDER 4.0
enum { MOST_IN_SIGHT = 14, MOST_MEASURED = 200 };

void menu_close(Ui *ui)
{
    ARRAY_EACH (item, ui->menu.items)
        free(item->label);
    ui->menu.items.count = 0;
    ui->menu.open = false;
    ui_wake_at(ui, ui->now);
}

void menu_open(Ui *ui, Rect anchor, int lit, MenuHandler *handler, void *context, int tag)
{
    menu_close(ui);
    ui->menu = (Menu){true, anchor, ui->menu.items, lit, true, 0, handler, context, tag};
}

void menu_store(void *context, int tag, int item)
{
    *(int *)context = item + tag;
}

void menu_add(Ui *ui, const char *label, const char *note)
{
    ARRAY_PUSH(ui->menu.items, (MenuItem){copy_string(label), note ? note : ""});
}

void menu_choice(Ui *ui, Rect rect, const char *const *labels, int chosen, const char *tip,
                 MenuHandler *handler, void *context, int tag)
{
    if (!ui_dropdown(ui, rect, labels[chosen], tip))
        return;
    menu_open(ui, rect, chosen, handler, context, tag);
    for (; *labels; labels++)
        menu_add(ui, *labels, NULL);
}

static Rect place_menu(Ui *ui)
{
    const Menu *menu = &ui->menu;
    double width = menu->anchor.w;
    for (int i = 0; i < lesser_int(menu->items.count, MOST_MEASURED); i++) {
        const MenuItem *item = &menu->items.items[i];
        double note = item->note[0] ? ui_width(ui, FACE_SMALL, item->note) + 2 * PADDING : 0;
        width = greater(width, ui_width(ui, FACE_BODY, item->label) + note + 3 * PADDING);
    }
    double height = lesser_int(menu->items.count, MOST_IN_SIGHT) * ITEM_HEIGHT + 2 * BORDER;
    double below = menu->anchor.y + menu->anchor.h + 2;
    Rect card = {menu->anchor.x,
                 below + height > ui->screen.h ? menu->anchor.y - height - 2 : below,
                 lesser(width, WIDEST_MENU), height};
    return rect_within(card, rect_inset(ui->screen, BORDER, BORDER));
}

static void move_by_keys(Ui *ui)
{
    Menu *menu = &ui->menu;
    int count = menu->items.count, before = menu->lit;
    const char *typed = ui->input.text;
    if (ui_take_key(ui, "Down"))
        menu->lit = lesser_int(menu->lit + 1, count - 1);
    if (ui_take_key(ui, "Up"))
        menu->lit = greater_int(menu->lit - 1, 0);
    for (int i = count; typed[0] && i > 0; i--)
        if (starts_with_ignoring_case(menu->items.items[(before + i) % count].label, typed))
            menu->lit = (before + i) % count;
    menu->reveal_lit |= menu->lit != before;
}

/* Returns the item that was clicked, or -1. */
static int draw_items(Ui *ui, Rect area)
{
    Menu *menu = &ui->menu;
    if (menu->reveal_lit && menu->lit >= 0)
        menu->scroll =
            clamp(menu->scroll, (menu->lit + 1) * ITEM_HEIGHT - area.h, menu->lit * ITEM_HEIGHT);
    menu->reveal_lit = false;
    int picked = -1;
    List list = list_begin(ui, area, ITEM_HEIGHT, menu->items.count, &menu->scroll);
    for (int i = list.first; i < list.end; i++) {
        Rect row = list_row(&list, i);
        picked = list_pick(ui, row, i == menu->lit) ? i : picked;
        row = rect_inset(row, GAP, 0);
        cut_right(&row, ui_text(ui, row, STYLE_RIGHT_NOTE, menu->items.items[i].note));
        ui_text(ui, row, STYLE_BODY, menu->items.items[i].label);
    }
    list_end(ui, &list);
    return picked;
}

void menu_draw(Ui *ui)
{
    Menu *menu = &ui->menu;
    Rect card = place_menu(ui);
    ui->deaf = false;
    text_truncate(&ui->tip, 0);
    move_by_keys(ui);
    paint_shadow(&ui->painter, card, CORNER);
    paint_card(&ui->painter, card, CORNER, TINT_WHITE, TINT_EDGE);
    int picked = draw_items(ui, rect_inset(card, BORDER, BORDER));
    picked = ui_take_key(ui, "Enter") && menu->lit < menu->items.count ? menu->lit : picked;
    bool dismissed = ui->input.pressed && !rect_holds(card, ui->input.pointer);
    if (picked < 0 && !dismissed && !ui_take_key(ui, "Escape"))
        return;
    ui_swallow_press(ui);
    menu_close(ui);
    if (picked >= 0)
        menu->handler(menu->context, menu->tag, picked);
}
