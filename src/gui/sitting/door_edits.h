/* Changes to the doors of a set-up, made as in edits.h. */
#pragma once

#include "gui/sitting/edits.h"

typedef struct Span {
    Vec hinge, tip;
} Span;

/* The shortest line from wall to wall through a point. False if none is as short as a door. */
bool measure_doorway(const Grid *grid, Vec at, Span *span);

/* It opens whichever way it can open further. */
cJSON *edit_add_door(const Document *document, Span span);

/* Takes `value` over. */
void edit_door_key(cJSON *root, int door, const char *key, cJSON *value);

/* The one opens it into the other room, and the other hangs it on the other jamb. */
cJSON *edit_flip_swing(const Document *document, int door);
cJSON *edit_flip_hinge(const Document *document, int door);
