/* Traffic on the floor: its narrow places, and who waits where. */
#pragma once

#include "gui/view/view.h"

/* Shades one-lane places, junctions, dead ends, and places by a wall that block no one. */
void draw_places(View *view, Painter *painter);

/* An arrow to the robot that it gives way to, the place that it waits for, and its ways aside. */
void draw_deference(const View *view, Painter *painter, int robot);
