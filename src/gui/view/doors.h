/* Doors with their swing, and robots' arms, from above. */
#pragma once

#include "gui/view/view.h"

enum { TINT_MANUAL_DOOR = 0x9a5b13 };

void draw_doors(const View *view, Painter *painter);
void draw_arms(const View *view, Painter *painter);

/* One that is being placed. */
void draw_new_door(const View *view, Painter *painter, Vec hinge, Vec tip);

/* How far outside a door's mark a point on screen is. */
double distance_from_door(const View *view, int door, Vec screen);

/* Its kind and state, such as "automatic, locked". */
const char *door_doing(Ui *ui, const Sim *sim, int door);
