/* Zones and people on the floor. */
#pragma once

#include "gui/view/view.h"

/* Their outlines and captions. The floor itself holds their tints. */
void draw_zones(const View *view, Ui *ui);

void draw_people(const View *view, Ui *ui);
