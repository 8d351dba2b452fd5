/* Lifts, their queues and muster places, on the floor that is shown. */
#pragma once

#include "gui/view/view.h"

/* Under the robots. */
void draw_lifts(const View *view, Ui *ui);

/* Where the tag of a landing goes, which labels keep off. */
Rect lift_tag_place(const View *view, const Stop *stop);

/* Where a car is and what it does, in a few words. */
const char *car_text(Ui *ui, const Sim *sim, int number);

/* What a robot does at a lift or in an alarm; NULL for neither. */
const char *transit_text(Ui *ui, const Sim *sim, int robot);
