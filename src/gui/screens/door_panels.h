/* The parts of the window that are about doors and arms. */
#pragma once

#include "gui/screens/screens.h"

#define ARM_PANEL_HEIGHT (HEADING_HEIGHT + 146.0)

/* door_controls.c: two rows of choices for a door of the set-up. */
void door_choices(App *app, Rect area, int door);

/* In a run: what a door's tooltip says, and a click that locks or unlocks it. */
const char *door_tip_text(App *app, int door);
void toggle_lock(App *app, int door);

/* arm_panel.c: the selected robot from the side, and its joints. It must be at a door. */
void arm_panel(App *app, Rect area);
