/* The widget kit's core. It is immediate: a screen calls each widget every frame, and the call both
 * draws it and says what was done to it. The kit knows nothing of the simulator. */
#pragma once

#include "base/text.h"
#include "gui/kit/fonts.h"
#include "gui/kit/theme.h"

typedef enum Button { BUTTON_NONE, BUTTON_LEFT, BUTTON_OTHER } Button;

enum { HELD_UP = 1, HELD_DOWN = 2, HELD_LEFT = 4, HELD_RIGHT = 8, HELD_SHIFT = 16 };

/* A frame sees at most one press, release, key or piece of text. */
typedef struct Input {
    Vec pointer, motion;
    Vec pressed_at;
    Button button; /* the one that is down, or was just let go */
    bool pressed, released, doubled;
    double wheel;
    char key[48];  /* such as "Ctrl+S", "Escape" or "?" */
    char text[32]; /* as typed */
    unsigned held;
} Input;

typedef enum Cursor { CURSOR_ARROW, CURSOR_HAND, CURSOR_CROSS, CURSOR_TEXT } Cursor;

typedef void MenuHandler(void *context, int tag, int item);

typedef struct MenuItem {
    char *label;
    const char *note;
} MenuItem;

typedef struct Menu {
    bool open;
    Rect anchor;
    ARRAY(MenuItem) items;
    int lit;
    bool reveal_lit;
    double scroll;
    MenuHandler *handler;
    void *context;
    int tag;
} Menu;

enum { SCRATCH_STRINGS = 16, SCRATCH_BYTES = 2400 };

typedef struct Ui {
    Painter painter;
    Fonts *fonts;
    Rect screen;
    Input input;
    double now;
    double moved_at; /* when the pointer last moved */
    double wake_at;  /* when a frame is wanted though nothing is touched */
    bool deaf;       /* what is being drawn lies under a menu or a dialog */
    struct Field *focus;
    bool focus_was_drawn;
    Menu menu;
    Text tip;
    Cursor cursor;
    bool keeps_outline;
    Text outline; /* a line for each piece of text on screen: x, y, width, height, text */
    char scratch[SCRATCH_STRINGS][SCRATCH_BYTES];
    unsigned scratch_used;
} Ui;

typedef enum Align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

typedef struct Style {
    Face face;
    Tint tint;
    Align align;
} Style;

#define STYLE_BODY ((Style){FACE_BODY, TINT_INK, ALIGN_LEFT})
#define STYLE_BOLD ((Style){FACE_BOLD, TINT_INK, ALIGN_LEFT})
#define STYLE_NOTE ((Style){FACE_SMALL, TINT_MUTED, ALIGN_LEFT})
#define STYLE_RIGHT_NOTE ((Style){FACE_SMALL, TINT_MUTED, ALIGN_RIGHT})
#define STYLE_TITLE ((Style){FACE_TITLE, TINT_INK, ALIGN_LEFT})

void ui_begin(Ui *ui, double now);

/* Draws the open menu and the tooltip over all else. */
void ui_end(Ui *ui);
void ui_free(Ui *ui);

void ui_wake_at(Ui *ui, double time);

bool ui_hovered(const Ui *ui, Rect rect);

/* The left button went down in the rectangle, and is still down or was just let go. */
bool ui_held(const Ui *ui, Rect rect);
bool ui_clicked(const Ui *ui, Rect rect);

/* Nothing else answers to the present press. */
void ui_swallow_press(Ui *ui);

/* True if that key was struck, and then nothing else answers to it. */
bool ui_take_key(Ui *ui, const char *key);

void ui_tip(Ui *ui, Rect rect, const char *text);

/* Good until SCRATCH_STRINGS more have been made. */
const char *ui_format(Ui *ui, const char *format, ...) PRINTF_LIKE(2);

/* The same for a text, which it frees. */
const char *ui_keep(Ui *ui, Text *text);

/* `text` itself if it fits, or else its start with an ellipsis. */
const char *ui_shortened(Ui *ui, Face face, const char *text, double width);

/* One line, centred in the height. Text that is too long ends in an ellipsis and shows whole in a
 * tooltip. Returns the width used. */
double ui_text(Ui *ui, Rect rect, Style style, const char *whole);

/* Wraps at blanks and line ends, and cuts the height that it uses off the top of `area`. */
void ui_paragraph(Ui *ui, Rect *area, Style style, const char *text);
double ui_paragraph_height(Ui *ui, double width, Face face, const char *text);

/* Puts a control that shows no words into the outline. */
void ui_name(Ui *ui, Rect rect, const char *name);

static inline double ui_width(Ui *ui, Face face, const char *text)
{
    return ceil(fonts_width(ui->fonts, face, text));
}
