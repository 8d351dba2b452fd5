#include "gui/kit/field.h"

#include <SDL_clipboard.h>
#include <stdio.h>

static void lay_only_row(StbTexteditRow *row, const Field *field)
{
    *row = (StbTexteditRow){.x1 = field->edges[field->length],
                            .baseline_y_delta = 1,
                            .ymax = 1,
                            .num_chars = field->length};
}

static void delete_characters(Field *field, int at, int count)
{
    field->length -= count;
    memmove(field->characters + at, field->characters + at + count,
            (size_t)(field->length - at) * sizeof(int));
    field->measured = false;
}

static bool insert_characters(Field *field, int at, const int *characters, int count)
{
    if (field->length + count > FIELD_CHARACTERS)
        return false;
    memmove(field->characters + at + count, field->characters + at,
            (size_t)(field->length - at) * sizeof(int));
    memcpy(field->characters + at, characters, (size_t)count * sizeof(int));
    field->length += count;
    field->measured = false;
    return true;
}

#define STB_TEXTEDIT_STRING Field
#define STB_TEXTEDIT_STRINGLEN(field) ((field)->length)
#define STB_TEXTEDIT_LAYOUTROW(row, field, start) lay_only_row(row, field)
#define STB_TEXTEDIT_GETWIDTH(field, start, i) ((field)->edges[(i) + 1] - (field)->edges[i])
#define STB_TEXTEDIT_KEYTOTEXT(key) (-1)
#define STB_TEXTEDIT_GETCHAR(field, i) ((field)->characters[i])
#define STB_TEXTEDIT_NEWLINE '\n'
#define STB_TEXTEDIT_IS_SPACE(character) ((character) == ' ' || (character) == '/')
#define STB_TEXTEDIT_DELETECHARS delete_characters
#define STB_TEXTEDIT_INSERTCHARS insert_characters
#define STB_TEXTEDIT_K_LEFT 1
#define STB_TEXTEDIT_K_RIGHT 2
#define STB_TEXTEDIT_K_UP 3
#define STB_TEXTEDIT_K_DOWN 4
#define STB_TEXTEDIT_K_PGUP 5
#define STB_TEXTEDIT_K_PGDOWN 6
#define STB_TEXTEDIT_K_LINESTART 7
#define STB_TEXTEDIT_K_LINEEND 8
#define STB_TEXTEDIT_K_TEXTSTART 9
#define STB_TEXTEDIT_K_TEXTEND 10
#define STB_TEXTEDIT_K_DELETE 11
#define STB_TEXTEDIT_K_BACKSPACE 12
#define STB_TEXTEDIT_K_UNDO 13
#define STB_TEXTEDIT_K_REDO 14
#define STB_TEXTEDIT_K_WORDLEFT 15
#define STB_TEXTEDIT_K_WORDRIGHT 16
#define STB_TEXTEDIT_K_SHIFT 256
#define STB_TEXTEDIT_IMPLEMENTATION
#ifndef __clang__ /* GCC sees into a branch of stb's that one line of text never takes. */
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <stb_textedit.h>

/* Characters `from` to `to` as UTF-8. */
static void encode(const Field *field, int from, int to, char text[FIELD_BYTES])
{
    for (int i = from; i < to; i++) {
        unsigned code = (unsigned)field->characters[i];
        unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
        *text++ = (char)(more ? 0xff80U >> more | code >> 6 * more : code);
        while (more-- > 0)
            *text++ = (char)(0x80 | (code >> 6 * more & 0x3f));
    }
    *text = '\0';
}

static void type_text(Field *field, const char *text)
{
    int characters[FIELD_CHARACTERS], count = 0;
    while (text && *text && count < FIELD_CHARACTERS) {
        characters[count] = next_code_point(&text);
        count += characters[count] >= ' ';
    }
    if (count > 0)
        stb_textedit_paste(field, &field->state, characters, count);
}

void field_set(Field *field, const char *text)
{
    field->length = 0;
    field->scroll = 0;
    field->measured = false;
    stb_textedit_initialize_state(&field->state, true);
    type_text(field, text);
    encode(field, 0, field->length, field->text);
}

void field_focus(Ui *ui, Field *field)
{
    ui->focus = field;
    ui->focus_was_drawn = true;
    field->state.select_start = 0;
    field->state.select_end = field->state.cursor = field->length;
}

static void use_clipboard(Ui *ui, Field *field)
{
    const STB_TexteditState *state = &field->state;
    bool cut = ui_take_key(ui, "Ctrl+X");
    if (cut || ui_take_key(ui, "Ctrl+C")) {
        char selected[FIELD_BYTES];
        encode(field, lesser_int(state->select_start, state->select_end),
               greater_int(state->select_start, state->select_end), selected);
        (void)SDL_SetClipboardText(selected);
    }
    if (cut)
        stb_textedit_cut(field, &field->state);
    if (ui_take_key(ui, "Ctrl+V")) {
        char *pasted = SDL_GetClipboardText();
        type_text(field, pasted);
        SDL_free(pasted);
    }
}

static void use_keys(Ui *ui, Field *field)
{
    static const struct {
        const char *control, *name;
        int key;
    } keys[] = {
        {"", "Left", STB_TEXTEDIT_K_LEFT},          {"", "Right", STB_TEXTEDIT_K_RIGHT},
        {"", "Home", STB_TEXTEDIT_K_LINESTART},     {"", "End", STB_TEXTEDIT_K_LINEEND},
        {"", "Delete", STB_TEXTEDIT_K_DELETE},      {"", "Backspace", STB_TEXTEDIT_K_BACKSPACE},
        {"Ctrl+", "Left", STB_TEXTEDIT_K_WORDLEFT}, {"Ctrl+", "Right", STB_TEXTEDIT_K_WORDRIGHT},
        {"Ctrl+", "Z", STB_TEXTEDIT_K_UNDO},        {"Ctrl+", "Y", STB_TEXTEDIT_K_REDO}};
    for (int i = 0; i < 2 * COUNT_OF(keys); i++) {
        char name[sizeof ui->input.key];
        (void)snprintf(name, sizeof name, "%s%s%s", keys[i / 2].control, i % 2 ? "Shift+" : "",
                       keys[i / 2].name);
        if (ui_take_key(ui, name))
            stb_textedit_key(field, &field->state, keys[i / 2].key + i % 2 * STB_TEXTEDIT_K_SHIFT);
    }
    if (ui_take_key(ui, "Ctrl+A"))
        field_focus(ui, field);
    use_clipboard(ui, field);
    if (ui->input.text[0]) {
        type_text(field, ui->input.text);
        (void)ui_take_key(ui, ui->input.key);
    }
}

static void measure(Ui *ui, Field *field)
{
    for (int i = 0; i <= field->length && !field->measured; i++) {
        encode(field, 0, i, field->text);
        field->edges[i] = (float)fonts_width(ui->fonts, FACE_BODY, field->text);
    }
    field->measured = true;
}

static void use_pointer(Ui *ui, Rect rect, double left, Field *field)
{
    float x = (float)(ui->input.pointer.x - left);
    if (ui_hovered(ui, rect))
        ui->cursor = CURSOR_TEXT;
    if (!ui_held(ui, rect)) {
        if (ui->input.pressed && ui->focus == field && !ui->deaf)
            ui->focus = NULL;
    } else if (ui->input.pressed && (ui->input.doubled || ui->focus != field)) {
        field_focus(ui, field);
        ui_swallow_press(ui);
    } else if (ui->input.pressed) {
        stb_textedit_click(field, &field->state, x, 0);
    } else {
        stb_textedit_drag(field, &field->state, x, 0);
    }
}

static void draw_text(Ui *ui, Rect inside, Field *field, const char *placeholder)
{
    const STB_TexteditState *state = &field->state;
    bool focused = ui->focus == field;
    double caret = field->edges[state->cursor];
    field->scroll = focused ? clamp(field->scroll, greater(caret - inside.w + 2, 0), caret) : 0;
    double left = inside.x - field->scroll, from = field->edges[state->select_start],
           to = field->edges[state->select_end];
    Rect outer = paint_clip(&ui->painter, rect_meet(inside, ui->painter.clip));
    if (focused) {
        paint_rect(&ui->painter,
                   (Rect){left + lesser(from, to), inside.y, fabs(to - from), inside.h},
                   faded(TINT_ACCENT, 0.25));
        paint_rect(&ui->painter, (Rect){left + caret, inside.y, 1, inside.h}, TINT_INK);
    }
    Style style = {FACE_BODY, field->length ? TINT_INK : TINT_FAINT, ALIGN_LEFT};
    double width = focused && field->length ? field->edges[field->length] : inside.w;
    ui_text(ui, (Rect){left, inside.y, width, inside.h}, style,
            field->length ? field->text : placeholder);
    paint_clip(&ui->painter, outer);
}

bool ui_field(Ui *ui, Rect rect, Field *field, const char *placeholder)
{
    Rect inside = rect_inset(rect, GAP, 5);
    measure(ui, field);
    use_pointer(ui, rect, inside.x - field->scroll, field);
    bool focused = ui->focus == field;
    ui->focus_was_drawn |= focused;
    if (focused && !ui->deaf)
        use_keys(ui, field);
    stb_textedit_clamp(field, &field->state);
    if (field->state.select_start == field->state.select_end)
        field->state.select_start = field->state.select_end = field->state.cursor;
    measure(ui, field);
    paint_card(&ui->painter, rect, CORNER, TINT_WHITE, focused ? TINT_ACCENT : TINT_EDGE);
    draw_text(ui, inside, field, placeholder);
    return focused && ui_take_key(ui, "Enter");
}
