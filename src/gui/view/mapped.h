/* The map that a robot is making, over the true floor. */
#pragma once

#include "gui/view/view.h"

/* That of the chosen robot, or else of the first that maps. */
void draw_mapped(const View *view, Painter *painter);
