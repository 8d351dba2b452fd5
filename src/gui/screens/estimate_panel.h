/* The parts of the window that are about localisation. */
#pragma once

#include "gui/screens/screens.h"

#define ESTIMATE_PANEL_HEIGHT (CAPTIONED_HEIGHT + 4)

/* In the inspector: the selected robot's error, and a way to move it by hand. */
void estimate_panel(App *app, Rect area);

/* In the set-up: how a robot works out where it is. */
void localisation_choice(App *app, Rect rect, int robot);
