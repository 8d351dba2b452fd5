/* The choice of floor, and the lifts at a glance. */
#pragma once

#include "gui/screens/app.h"

/* Cuts a strip off the top of the area, if there are several floors. */
void floor_strip(App *app, Rect *area);

void show_floor_above(App *app);
void show_floor_below(App *app);
