/* All that the window holds between frames, and what every screen may ask of it. */
#pragma once

#include "gui/gui.h"
#include "gui/kit/field.h"
#include "gui/kit/host.h"
#include "gui/sitting/orders.h"
#include "gui/sitting/pace.h"
#include "gui/view/view.h"

typedef enum Tab { TAB_TASKS, TAB_ROBOTS, TAB_INSPECTOR, TAB_LOG, TAB_SET_UP, TAB_COUNT } Tab;

typedef struct TaskForm {
    int type, station, from;
    int lifters;
    Field wait, load, unload, length, width;
    bool tried; /* Add task was pressed with something missing */
} TaskForm;

typedef enum TaskGroup { GROUP_CURRENT, GROUP_QUEUED, GROUP_ENDED, GROUP_COUNT } TaskGroup;

/* Task numbers in the order to show them, sorted again only when something has happened. */
typedef struct TaskLists {
    IntArray groups[GROUP_COUNT];
    double scrolls[GROUP_COUNT];
    bool fresh;
    int changes, robot; /* what they were made for */
} TaskLists;

typedef enum Tool {
    TOOL_MOVE,
    TOOL_ROBOT,
    TOOL_STATION,
    TOOL_BOX,
    TOOL_DISC,
    TOOL_DOOR,
    TOOL_COUNT
} Tool;

typedef struct SetUp {
    Tool tool;
    int model; /* of new robots */
    Thing chosen;
    bool turning; /* the drag began on the chosen thing's handle */
    Field name;
    double scroll;
    cJSON *built_in_models;
} SetUp;

typedef enum DialogKind {
    DIALOG_NONE,
    DIALOG_MESSAGE,
    DIALOG_KEYS,
    DIALOG_SCALE,
    DIALOG_UNSAVED,
    DIALOG_OPEN,
    DIALOG_SAVE_SCENARIO,
    DIALOG_SAVE_RECORDING,
    DIALOG_SAVE_MAP,
} DialogKind;

typedef struct FolderEntry {
    char *name;
    bool is_folder;
} FolderEntry;

typedef struct Dialog {
    DialogKind kind;
    const char *title;
    Text message;   /* all of a message box, or what is wrong in another dialog */
    Text path;      /* the floor plan to scale, or the file that is about to be replaced */
    Vec image_size; /* of that floor plan */
    Field field;
    ARRAY(FolderEntry) entries;
    double scroll;
} Dialog;

typedef struct Toast {
    Text text;
    bool is_bad;
    double until;
} Toast;

typedef struct App {
    Host host;
    Ui *ui;
    Sitting *sitting;
    Pace pace;
    View view;
    bool scrubbing, following;

    int robot;     /* the selected one, or NOBODY */
    Carriers crew; /* that one and others, while several are selected */
    int priority;  /* of the next task */
    int last_task; /* the one given last, or NO_TASK */
    bool blocking; /* clicks put obstacles down, and not tasks */
    Thing pressed_on;
    Twist driving;

    Tab tab;
    TaskForm form;
    TaskLists all_tasks, robot_tasks;
    IntArray log_rows;
    double log_scroll, inspector_scroll, diagram_scroll, robots_scroll;
    SetUp set_up;

    Dialog dialog;
    Toast toast;
    Text folder;     /* that the file dialogs show */
    Text saved_path; /* empty until it has been saved */
    Sitting *opened; /* waits to take over until unsaved work is seen to */
    bool quitting;   /* likewise */
    bool wants_screenshot;
    bool done;
} App;

App *app_new(const GuiOptions *options, OrdError *error);
void app_free(App *app);

/* Whether frames are needed though nothing is touched. */
bool app_is_moving(const App *app);
void app_advance(App *app, double budget);

/* Answers to the input, draws a frame and shows it. */
bool app_draw(App *app, OrdError *error);

/* Both take their JSON over, and say so in a toast if it is refused. */
bool app_command(App *app, cJSON *command);
bool app_edit(App *app, cJSON *scenario);

void task_form_reset(TaskForm *form);

/* Of the next load: the form's, or a bed's while that is not a size. False then. */
bool task_form_size(const TaskForm *form, Vec *size);

/* Call after the scenario is replaced, since things are held by their numbers. */
void app_check_numbers(App *app);

void toast(App *app, bool is_bad, const char *format, ...) PRINTF_LIKE(3);

static inline const Sim *app_sim(const App *app)
{
    return app->sitting->play.sim;
}

static inline const Scenario *app_scenario(const App *app)
{
    return &app->sitting->document->scenario;
}

static inline const char *app_robot_name(const App *app, int robot)
{
    return app_scenario(app)->robots.items[robot].name;
}
