/* Where robots believe they are, beside where they are. */
#pragma once

#include "gui/view/view.h"

/* Over the robots: each one's particles, and its outline at its estimate. */
void draw_estimates(const View *view, Painter *painter);
