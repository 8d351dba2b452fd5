/* A line of text to type in, with selection, the clipboard and undo, by stb_textedit. */
#pragma once

#include "gui/kit/ui.h"

#include <stb_textedit.h>

enum { FIELD_CHARACTERS = 512, FIELD_BYTES = 4 * FIELD_CHARACTERS + 1 };

/* Call field_set before anything else. */
typedef struct Field {
    char text[FIELD_BYTES];
    int length;
    int characters[FIELD_CHARACTERS];
    float edges[FIELD_CHARACTERS + 1]; /* from the start of the text to each character */
    bool measured;
    double scroll;
    STB_TexteditState state;
} Field;

void field_set(Field *field, const char *text);

/* Gives it the keyboard, with all its text selected. */
void field_focus(Ui *ui, Field *field);

/* True when Enter is struck in it. */
bool ui_field(Ui *ui, Rect rect, Field *field, const char *placeholder);
