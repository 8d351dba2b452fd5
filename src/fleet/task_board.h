/* Every task, and all that changes its status or its robot. */
#pragma once

#include "fleet/carrying/carry_job.h"
#include "robot/robot.h"

enum { LOWEST_PRIORITY = 0, DEFAULT_PRIORITY = 5, HIGHEST_PRIORITY = 9, NOT_YET = -1 };

typedef enum TaskType { TASK_MOVE, TASK_WAIT, TASK_DELIVER, TASK_CARRY } TaskType;

enum { NEEDS_ARM = 1, NEEDS_LIFTER = 2 };

/* What a task asks of its robot. Zeroed asks nothing. */
typedef struct Needs {
    int fittings;
    double mass; /* of a delivery's load */
    Vec size;
} Needs;

typedef struct TaskSpec {
    const char *id;
    const char *flow; /* the part of `demand` that it came from, if any */
    TaskType type;
    Pose goal;        /* for a delivery, where it loads */
    Pose destination; /* and where it unloads */
    int priority;
    int robot; /* NOBODY lets the dispatcher choose */
    double at, wait, unload, deadline;
    Needs needs;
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

/* Why a robot cannot have a task. */
typedef enum Bar { BAR_BUSY, BAR_UNABLE, BAR_NO_WAY, BAR_CHARGE, BAR_NONE } Bar;

/* How the dispatcher came to a task's robot. */
typedef struct Choice {
    const char *why; /* NULL until it has chosen */
    int robot, runner_up;
    double seconds, runner_up_seconds; /* to the task's start, or with some policies to its end */
    int barred[BAR_NONE];              /* how many robots, for each reason */
} Choice;

typedef struct Task {
    TaskSpec spec;
    TaskStatus status;
    int robot;
    int arrival;                         /* its place among all tasks, first come first served */
    int queued_at, started_at, ended_at; /* ticks, or NOT_YET */
    int wait_ticks;                      /* still to serve */
    int loaded_at; /* a delivery is then on its robot, which alone can finish it */
    const char *reason;
    IntArray declined_by; /* robots that found no path, or whose batteries are too small */
    const char *refusal;  /* the last one's reason */
    int promotions;       /* that it has earned by waiting */
    int preempted_by;     /* the task that it is paused for, or NO_TASK */
    int preemptions, reassignments, break_offs;
    Choice choice;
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
    int *earmarks;    /* by robot, while there are any: the first of those that wants it */
    bool *held;       /* by robot: its team cannot start yet, for want of charge */
    double *aboard;   /* by robot: the mass of the deliveries on it */
    IntArray fresh;   /* tasks that have joined a queue since the dispatcher last looked */
    int arrivals;
    int preemptions, reassignments;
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

/* Pauses a current task for an urgent one. */
void board_preempt(TaskBoard *board, int task, int urgent);

/* Takes a task back from its robot, to be queued for any robot if it can move. */
void board_requeue(TaskBoard *board, int task, const char *reason);

/* Notes that a robot could never do a queued task. */
void board_rule_out(TaskBoard *board, int task, int robot, const char *reason);

/* Ends any open task but a team's that is under way. It is put down to the last robot to try. */
void board_fail(TaskBoard *board, int task, const char *reason);

/* Hands a queued task to a robot that has no job. */
void board_start(TaskBoard *board, int task, int robot);

/* The same with no job handed out, as a team sees to its carriers' own. `robot` is its first. */
void board_mark_started(TaskBoard *board, int task, int robot);

void board_end_carry(TaskBoard *board, int task, const char *failure);

/* Queues the task again for other lifters, if the dispatcher chose this one, it failed for want of
 * a path, and there are enough others. */
bool board_decline_carry(TaskBoard *board, int task, int robot, const char *failure);

/* Gives the reason why a queued task has not started. */
void board_explain_wait(TaskBoard *board, int task, const char *reason);

/* Takes back the jobs that robots have ended. */
void board_collect(TaskBoard *board);

/* By level, then the earlier deadline if it names no robot, then first come first served. */
bool board_comes_before(const TaskBoard *board, int task, int other);

static inline int task_level(const Task *task)
{
    return task->spec.priority + task->promotions;
}

/* A queued task is in no queue until it is released. */
static inline bool task_is_in_queue(const Task *task)
{
    return task->status == TASK_QUEUED && task->queued_at != NOT_YET;
}

/* Whoever names the robot has also chosen the order. */
static inline bool task_keeps_its_turn(const Task *task)
{
    return task->spec.robot != NOBODY;
}

/* Whether it could go to another robot than the one that has it. */
static inline bool task_can_move(const Task *task)
{
    return task->spec.robot == NOBODY && task->loaded_at == NOT_YET && !task->spec.carry;
}

/* Where it takes its robot next. */
static inline Pose task_goal(const Task *task)
{
    return task->loaded_at == NOT_YET && !task->spec.carry ? task->spec.goal
                                                           : task->spec.destination;
}

/* Where a robot that is at `here` begins the rest of it. */
static inline Vec task_start(const Task *task, Vec here)
{
    if (task->spec.carry)
        return task->spec.carry->fetched ? task->spec.goal.at : here;
    return task_goal(task).at;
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
