/* Chargers, parking places, and the charge of robots. */
#pragma once

#include "gui/view/view.h"

void draw_berths(const View *view, Ui *ui);

/* A gauge under each robot that has a battery. */
void draw_charges(const View *view, Painter *painter);

/* Where that is; it has no width for a robot without one. */
Rect charge_gauge_place(const View *view, int robot);

void draw_charge_gauge(Painter *painter, Rect rect, const BatterySpec *spec, double charge);

/* What a robot is doing on its way to a berth, at one, or flat; otherwise NULL. */
const char *chore_text(Ui *ui, const Sim *sim, int robot);
