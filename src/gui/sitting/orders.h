/* What people ask for in the window, as the commands that a scenario would hold. */
#pragma once

#include "gui/sitting/edits.h"

enum { NO_STATION = -1 };

/* Robots that are chosen to carry a load together. */
typedef struct Carriers {
    int count;
    int robots[MOST_CARRIERS];
} Carriers;

typedef struct TaskOrder {
    TaskType type;
    int robot;   /* NOBODY lets the dispatcher choose */
    int station; /* with NO_STATION, it goes to `spot` */
    Pose spot;
    int priority;
    double wait; /* or the time to load */

    int from; /* for a delivery or a load; with NO_STATION, the load is where its carriers are */
    double unload;
    Vec size;
    Carriers crew; /* if it is empty, */
    int lifters;   /* the dispatcher picks this many */
} TaskOrder;

cJSON *order_new_task(const Scenario *scenario, const TaskOrder *order);

/* Cancel, pause, resume or start. */
cJSON *order_for_task(CommandKind kind, const char *task);
cJSON *order_priority(const char *task, int priority);
cJSON *order_planner(CommandKind kind, const char *robot, const char *planner);
cJSON *order_drive(const char *robot, Twist twist, double seconds);
cJSON *order_obstacle(const Scenario *scenario, Vec centre, double radius);
cJSON *order_removal(const char *obstacle);
cJSON *order_lock(const char *door, bool locked);
cJSON *order_move_by_hand(const char *robot, const char *station);
cJSON *order_alarm(double seconds);

/* Whether it goes from one place to another. */
static inline bool type_has_load(TaskType type)
{
    return type == TASK_DELIVER || type == TASK_CARRY;
}
