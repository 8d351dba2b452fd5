/* One table of what can be done drives the keys, the menus, the tooltips and the key overlay. */
#pragma once

#include "gui/screens/screens.h"

/* The overlay lists them in this order. The layers are in the order of Layer. */
typedef enum ActionId {
    DO_OPEN,
    DO_SAVE,
    DO_SAVE_AS,
    DO_SAVE_RECORDING,
    DO_SAVE_MAP,
    DO_SCREENSHOT,
    DO_QUIT,
    DO_UNDO,
    DO_REDO,
    DO_FORGET,
    DO_SET_UP,
    DO_DELETE,
    DO_PAUSE,
    DO_STEP,
    DO_STEP_BACK,
    DO_SLOWER,
    DO_FASTER,
    DO_RESET,
    DO_NEXT_ROBOT,
    DO_DESELECT,
    DO_START_NOW,
    DO_ALARM,
    DO_BLOCK,
    DO_ZOOM_IN,
    DO_ZOOM_OUT,
    DO_FIT,
    DO_FOLLOW,
    DO_FLOOR_ABOVE,
    DO_FLOOR_BELOW,
    DO_KEYS,
    DO_FIRST_LAYER,
    ACTION_COUNT = DO_FIRST_LAYER + LAYER_COUNT
} ActionId;

typedef struct Action {
    const char *key, *label;
    void (*run)(App *app); /* NULL for a layer */
} Action;

extern const Action actions[ACTION_COUNT];

void run_action(App *app, ActionId action);
void run_shortcuts(App *app);

/* Buttons that run an action, with its name and key as their tip. */
void action_button(App *app, Rect rect, Look look, const char *label, ActionId action);
void action_icon(App *app, Rect rect, Look look, Icon icon, ActionId action);
