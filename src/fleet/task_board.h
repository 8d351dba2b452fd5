/* Every task, its status, and the queues in which tasks wait for robots. */
#pragma once

#include "fleet/carry_job.h"
#include "robot/robot.h"

enum { LOWEST_PRIORITY = 0, DEFAULT_PRIORITY = 5, HIGHEST_PRIORITY = 9, NOT_YET = -1 };

typedef enum TaskType { TASK_MOVE, TASK_WAIT, TASK_DELIVER, TASK_CARRY } TaskType;

typedef struct TaskSpec {
    const char *id;
    TaskType type;
    Pose goal;        /* for a delivery, where it loads */
    Pose destination; /* and where it unloads */
    int priority;
    int robot; /* NOBODY lets the dispatcher choose */
    double at, wait, unload, deadline;
    const CarrySpec *carry; /* for a `carry` task, which a team does */
} TaskSpec;

typedef enum TaskStatus {
    TASK_QUEUED,
    TASK_CURRENT,
    TASK_PAUSED,
    TASK_DONE,
    TASK_FAILED,
    TASK_CANCELLED,
    TASK_STATUS_COUNT
} TaskStatus;

extern const char *const task_type_names[];
extern const char *const task_status_names[TASK_STATUS_COUNT];

typedef struct Task {
    TaskSpec spec;
    TaskStatus status;
    int robot;
    int arrival;                         /* its place among all tasks, first come first served */
    int queued_at, started_at, ended_at; /* ticks, or NOT_YET */
    int wait_ticks;                      /* still to serve */
    int loaded_at; /* a delivery is then on its robot, which alone can finish it */
    const char *reason;
    IntArray declined_by; /* robots that the dispatcher tried, and that found no path */
    CarryRecord carried;
} Task;

/* A queue holds task numbers, the next to start last. */
typedef struct TaskBoard {
    ARRAY(Task) tasks;
    Robot *robots;
    int robot_count;
    int worker_count; /* robots that take tasks */
    IntArray *queues; /* one a robot */
    IntArray pool;    /* tasks that name no robot */
    IntArray carries; /* tasks for teams */
    int *earmarks;    /* by robot: the first of those that wants it, or NO_TASK */
    int arrivals;
    int counts[TASK_STATUS_COUNT];
    Events *events;
    int tick;
} TaskBoard;

TaskBoard board_new(Robot *robots, int robot_count, Events *events);
void board_free(TaskBoard *board);

/* The task counts as queued, but no robot gets it until it is released. Returns its number. */
int board_add(TaskBoard *board, const TaskSpec *spec);
void board_release(TaskBoard *board, int task);

/* Each returns false, and changes nothing, when it makes no sense in the task's status. */
bool board_cancel(TaskBoard *board, int task);
bool board_pause(TaskBoard *board, int task);
bool board_resume(TaskBoard *board, int task);
bool board_set_priority(TaskBoard *board, int task, int priority);

/* Hands a queued task to a robot that has none. */
void board_start(TaskBoard *board, int task, int robot);

/* A team sees to its own carriers' jobs, and watches its task's status. `robot` is its first. */
void board_start_carry(TaskBoard *board, int task, int robot);
void board_end_carry(TaskBoard *board, int task, const char *failure);

/* Queues the task again for other lifters, if the dispatcher chose this one, it failed for want of
 * a path, and there are enough others. */
bool board_decline_carry(TaskBoard *board, int task, int robot, const char *failure);

/* Gives the reason why a queued task has not started. */
void board_explain_wait(TaskBoard *board, int task, const char *reason);

/* Takes back the jobs that robots have ended. */
void board_collect(TaskBoard *board);

bool board_comes_before(const TaskBoard *board, int task, int other);

/* Where it takes its robot next. */
static inline Pose task_goal(const Task *task)
{
    return task->loaded_at == NOT_YET && !task->spec.carry ? task->spec.goal
                                                           : task->spec.destination;
}

static inline bool is_lifter(const RobotSpec *spec)
{
    return spec->lifter && spec->behaviour == BEHAVIOUR_TASKS &&
           spec->vehicle.drive.kind == DRIVE_HOLONOMIC;
}

static inline int board_open_count(const TaskBoard *board)
{
    return board->counts[TASK_QUEUED] + board->counts[TASK_CURRENT] + board->counts[TASK_PAUSED];
}
