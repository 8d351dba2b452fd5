/* Loads that teams carry: each with its way, its waypoints and the strain on its mounts. */
#pragma once

#include "gui/view/view.h"
#include "sim/carrying.h"

/* Under the robots, so that the carriers stay in sight. */
void draw_loads(const View *view, Ui *ui);

/* Dashed, for a place where a load is not yet. With no heading, it is drawn along the map's x. */
void draw_load_outline(const View *view, Painter *painter, Vec size, Pose pose, Tint tint);

/* A few words, such as "strain 0.25 mm". */
const char *team_doing(Ui *ui, const Sim *sim, const Team *team);
