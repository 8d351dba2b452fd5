/* The choice of floor, the lifts at a glance, and the alarm. */
#pragma once

#include "gui/screens/app.h"

/* Cuts a strip off the top of the area, if there are several floors. */
void floor_strip(App *app, Rect *area);

void show_floor_above(App *app);
void show_floor_below(App *app);
void raise_alarm(App *app);
