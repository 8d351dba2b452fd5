/* The parts of the window, and what they offer each other. */
#pragma once

#include "gui/kit/list.h"
#include "gui/kit/menu.h"
#include "gui/kit/widgets.h"
#include "gui/screens/app.h"
#include "gui/view/wording.h"

typedef void Screen(App *app, Rect area);

Screen top_bar, time_bar, map_pane, task_panel, robot_panel, inspector, log_panel, set_up_panel;

/* tasking.c, setting_up.c and driving.c: the pointer and keys on the map. */
#define DRAG_THRESHOLD 6.0
void tasking_pointer(App *app);
void tasking_preview(App *app);
void set_up_pointer(App *app);
void set_up_preview(App *app);
void set_up_choose(App *app, Thing thing);
const char *set_up_model_name(const App *app, int model); /* NULL past the last */
void drive_by_keys(App *app);
bool is_dragging(const App *app);

/* From the press to the pointer; NAN until the pointer has moved far enough to tell. */
double dragged_yaw(const App *app);

/* With the selected robot and the present priority. It says in a toast what came of it. */
bool give_task(App *app, TaskOrder order);
void pick_priority(App *app, Rect anchor);
void add_priorities(Ui *ui); /* to the open menu */

/* task_lists.c: the current, queued and ended tasks of a robot, or with NOBODY of all. */
void task_lists(App *app, Rect area, TaskLists *lists, int robot);
/* Why the dispatcher chose its robot; NULL if it has not. */
const char *choice_text(Ui *ui, const Sim *sim, const Task *task);

void task_row(App *app, Rect row, int task);

/* robot_panel.c: draws the list of robots and returns false, or cuts the selected one's header. */
bool robot_header_or_list(App *app, Rect *area);

/* state_diagram.c: returns the height that it uses. */
double state_diagram(App *app, Rect room);

/* log_panel.c: a robot's events, or with NOBODY the fleet's. */
void event_list(App *app, Rect area, int robot, double *scroll);

/* dialogs.c */
void dialog_open(App *app, DialogKind kind, const char *title);
void dialog_close(App *app);
void dialog_free(Dialog *dialog);
void dialog_draw(App *app);
void dialog_say(App *app, const char *message);
void show_open_error(App *app, const OrdError *error);

/* Draws the card and the title, and returns the room inside, apart from the row of buttons. */
Rect dialog_card(App *app, double width, double height, Rect *buttons);

/* Cuts a button off the right of a row. Enter presses the primary one. */
bool dialog_button(App *app, Rect *row, Look look, const char *label);

/* The same for one that closes the dialog, as Escape does. */
void dialog_dismiss_button(App *app, Rect *row, Look look, const char *label);

/* file_dialog.c and key_overlay.c */
void file_dialog_open(App *app, DialogKind kind);
void file_dialog(App *app);
void key_overlay(App *app);

/* filing.c: opening, saving and quitting, with no work lost on the way. */
bool open_file(App *app, const char *path, double resolution, OrdError *error);
bool save_scenario_to(App *app, const char *path, OrdError *error);
bool save_recording_to(App *app, const char *path, OrdError *error);
bool save_map_to(App *app, const char *path, OrdError *error);
void save_scenario(App *app);
void save_screenshot(App *app);
void quit_if_saved(App *app);
void set_folder_of(App *app, const char *path);
const char *sitting_name(const App *app);
const char *sitting_stem(App *app); /* the same without its ending */

/* Goes on with, or gives up, the opening or quitting that waited on unsaved work. */
void carry_on(App *app);
void stay(App *app);
