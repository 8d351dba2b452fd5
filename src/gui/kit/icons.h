/* Small pictures for buttons, drawn from lines so that they are sharp at any scale. */
#pragma once

#include "gui/kit/paint.h"

typedef enum Icon {
    ICON_PLAY,
    ICON_PAUSE,
    ICON_STEP,
    ICON_STEP_BACK,
    ICON_REWIND,
    ICON_CROSS,
    ICON_PLUS,
    ICON_MINUS,
    ICON_TO_TOP,
    ICON_DOWN,
    ICON_LEFT,
    ICON_FOLDER,
    ICON_FILE,
    ICON_COUNT
} Icon;

void paint_icon(Painter *painter, Icon icon, Vec centre, Tint tint);
