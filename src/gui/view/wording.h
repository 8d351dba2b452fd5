/* The simulator's names and numbers, in words for people. Results are ui_format's. */
#pragma once

#include "gui/kit/ui.h"
#include "sim/sim.h"

/* As 4:05.3, with hours once there are any. */
const char *clock_text(Ui *ui, int tick);

/* "RECOVER_BACK_UP" becomes "recover back up". */
const char *in_words(Ui *ui, const char *name);

/* Such as "idle" or "yields to bo". */
const char *robot_doing(Ui *ui, const Sim *sim, int robot);

/* The station's name, if it is at one. */
const char *place_text(Ui *ui, const Scenario *scenario, Pose pose);

const char *event_text(Ui *ui, const Event *event);
