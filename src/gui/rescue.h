/* Keeping unsaved work when the window is closed from outside, and no one can be asked. */
#pragma once

#include "gui/screens/app.h"

/* Writes it as a scenario under a new name, and says where on standard error. */
void rescue_unsaved_work(App *app);

/* The same if the process exits, as Xlib makes it when the display goes. NULL calls that off. */
void rescue_at_exit(App *app);
