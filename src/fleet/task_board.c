#include "fleet/task_board.h"

#include "fleet/task_queues.h"

const char *const task_type_names[] = {"move", "wait", "deliver", "carry", NULL};
const char *const task_status_names[TASK_STATUS_COUNT] = {"queued", "current", "paused",
                                                          "done",   "failed",  "cancelled"};

TaskBoard board_new(Robot *robots, int robot_count, Events *events)
{
    TaskBoard board = {.robots = robots,
                       .robot_count = robot_count,
                       .queues = NEW_ARRAY(IntArray, robot_count),
                       .earmarks = NEW_ARRAY(int, robot_count),
                       .held = NEW_ARRAY(bool, robot_count),
                       .aboard = NEW_ARRAY(double, robot_count),
                       .events = events};
    for (int i = 0; i < robot_count; i++)
        board.worker_count += robots[i].spec->behaviour == BEHAVIOUR_TASKS;
    return board;
}

void board_free(TaskBoard *board)
{
    ARRAY_EACH (task, board->tasks)
        free(task->declined_by.items);
    for (int i = 0; i < board->robot_count; i++)
        free(board->queues[i].items);
    free(board->queues);
    free(board->pool.items);
    free(board->carries.items);
    free(board->earmarks);
    free(board->held);
    free(board->aboard);
    free(board->fresh.items);
    free(board->tasks.items);
}

int board_add(TaskBoard *board, const TaskSpec *spec)
{
    ARRAY_PUSH(board->tasks, (Task){.spec = *spec,
                                    .robot = spec->robot,
                                    .queued_at = NOT_YET,
                                    .started_at = NOT_YET,
                                    .ended_at = NOT_YET,
                                    .loaded_at = NOT_YET,
                                    .preempted_by = NO_TASK,
                                    .wait_ticks = ticks_in(spec->wait)});
    board->counts[TASK_QUEUED]++;
    return board->tasks.count - 1;
}

static double due_in_queue(const Task *task)
{
    return task_keeps_its_turn(task) ? INFINITY : task->spec.deadline;
}

bool board_comes_before(const TaskBoard *board, int task, int other)
{
    const Task *a = &board->tasks.items[task], *b = &board->tasks.items[other];
    if (task_level(a) != task_level(b))
        return task_level(a) > task_level(b);
    return due_in_queue(a) != due_in_queue(b) ? due_in_queue(a) < due_in_queue(b)
                                              : a->arrival < b->arrival;
}

static void announce(TaskBoard *board, const Task *task, const char *kind)
{
    const char *robot = task->robot == NOBODY ? NULL : board->robots[task->robot].spec->name;
    ARRAY_PUSH(*board->events, (Event){.kind = kind,
                                       .robot = robot,
                                       .task = task->spec.id,
                                       .reason = task->reason,
                                       .measure = "priority",
                                       .value = task->spec.priority});
}

static void set_status(TaskBoard *board, Task *task, TaskStatus status, const char *event)
{
    board->counts[task->status]--;
    board->counts[status]++;
    task->status = status;
    task->preempted_by = NO_TASK;
    if (status >= TASK_DONE)
        task->ended_at = board->tick;
    if (status >= TASK_DONE && task->loaded_at != NOT_YET)
        board->aboard[task->robot] -= task->spec.needs.mass;
    announce(board, task, event);
}

void board_release(TaskBoard *board, int task)
{
    Task *released = &board->tasks.items[task];
    if (released->status >= TASK_DONE)
        return;
    released->queued_at = board->tick;
    released->arrival = board->arrivals++;
    board_enqueue(board, task);
    announce(board, released, "task_queued");
}

/* Takes a task out of its queue, or off its robot. */
static void withdraw(TaskBoard *board, int task)
{
    Task *withdrawn = &board->tasks.items[task];
    board_dequeue(board, task);
    withdrawn->reason = NULL;
    if (withdrawn->status != TASK_CURRENT || withdrawn->spec.carry)
        return;
    Robot *robot = &board->robots[withdrawn->robot];
    withdrawn->wait_ticks = robot->job.wait_ticks;
    robot_withdraw_job(robot);
}

bool board_cancel(TaskBoard *board, int task)
{
    if (board->tasks.items[task].status >= TASK_DONE)
        return false;
    withdraw(board, task);
    set_status(board, &board->tasks.items[task], TASK_CANCELLED, "task_cancelled");
    return true;
}

void board_fail(TaskBoard *board, int task, const char *reason)
{
    Task *failed = &board->tasks.items[task];
    withdraw(board, task);
    failed->reason = reason;
    if (failed->robot == NOBODY && failed->started_at != NOT_YET && failed->choice.why)
        failed->robot = failed->choice.robot;
    set_status(board, failed, TASK_FAILED, "task_failed");
}

void board_rule_out(TaskBoard *board, int task, int robot, const char *reason)
{
    ARRAY_PUSH(board->tasks.items[task].declined_by, robot);
    board->tasks.items[task].refusal = reason;
    ARRAY_PUSH(board->fresh, task);
}

/* A task that was paused for an urgent one then stays paused until it is resumed. */
bool board_pause(TaskBoard *board, int task)
{
    Task *paused = &board->tasks.items[task];
    if (paused->status >= TASK_PAUSED && paused->preempted_by == NO_TASK)
        return false;
    withdraw(board, task);
    set_status(board, paused, TASK_PAUSED, "task_paused");
    return true;
}

void board_preempt(TaskBoard *board, int task, int urgent)
{
    Task *paused = &board->tasks.items[task];
    withdraw(board, task);
    paused->reason = "preempted";
    set_status(board, paused, TASK_PAUSED, "task_paused");
    paused->preempted_by = urgent;
    paused->preemptions++;
    board->preemptions++;
}

/* Another robot starts the loading afresh. */
static void set_loose(Task *task)
{
    task->robot = NOBODY;
    if (task->spec.type == TASK_DELIVER)
        task->wait_ticks = ticks_in(task->spec.wait);
}

void board_requeue(TaskBoard *board, int task, const char *reason)
{
    Task *taken = &board->tasks.items[task];
    bool moves = task_can_move(taken);
    withdraw(board, task);
    taken->reason = reason;
    set_status(board, taken, TASK_QUEUED, moves ? "task_reassigned" : "task_put_off");
    taken->reassignments += moves;
    board->reassignments += moves;
    if (moves)
        set_loose(taken);
    board_enqueue(board, task);
}

bool board_resume(TaskBoard *board, int task)
{
    Task *resumed = &board->tasks.items[task];
    if (resumed->status != TASK_PAUSED)
        return false;
    bool loose = resumed->preempted_by != NO_TASK && task_can_move(resumed);
    resumed->reason = NULL;
    set_status(board, resumed, TASK_QUEUED, "task_resumed");
    if (loose)
        set_loose(resumed);
    board_enqueue(board, task);
    return true;
}

bool board_set_priority(TaskBoard *board, int task, int priority)
{
    Task *changed = &board->tasks.items[task];
    if (changed->status >= TASK_DONE)
        return false;
    board_dequeue(board, task);
    changed->spec.priority = priority;
    board_enqueue(board, task);
    if (changed->status == TASK_CURRENT)
        board->robots[changed->robot].job.priority = priority;
    announce(board, changed, "task_priority");
    return true;
}

static void hand_over(TaskBoard *board, int task, int started)
{
    const Task *given = &board->tasks.items[task];
    robot_take_job(&board->robots[given->robot], (Job){.task = task,
                                                       .goal = task_goal(given),
                                                       .wait_ticks = given->wait_ticks,
                                                       .priority = given->spec.priority,
                                                       .started = started});
}

void board_mark_started(TaskBoard *board, int task, int robot)
{
    Task *started = &board->tasks.items[task];
    board_dequeue(board, task);
    started->robot = robot;
    if (started->started_at == NOT_YET)
        started->started_at = board->tick;
    started->reason = NULL;
    set_status(board, started, TASK_CURRENT, "task_started");
}

void board_start(TaskBoard *board, int task, int robot)
{
    board_mark_started(board, task, robot);
    hand_over(board, task, board->tick);
}

void board_end_carry(TaskBoard *board, int task, const char *failure)
{
    Task *ended = &board->tasks.items[task];
    ended->reason = failure;
    set_status(board, ended, failure ? TASK_FAILED : TASK_DONE,
               failure ? "task_failed" : "task_done");
}

bool board_decline_carry(TaskBoard *board, int task, int robot, const char *failure)
{
    Task *declined = &board->tasks.items[task];
    int others = -declined->declined_by.count - 1;
    for (int i = 0; i < board->robot_count; i++)
        others += is_lifter(board->robots[i].spec);
    if (declined->spec.carry->named || strcmp(failure, REASON_BLOCKED) == 0 ||
        others < declined->spec.carry->carrier_count)
        return false;
    ARRAY_PUSH(declined->declined_by, robot);
    declined->refusal = failure;
    declined->robot = robot;
    set_status(board, declined, TASK_QUEUED, "task_declined");
    declined->robot = NOBODY;
    declined->carried.carrier_count = 0;
    board_enqueue(board, task);
    return true;
}

void board_explain_wait(TaskBoard *board, int task, const char *reason)
{
    Task *waiting = &board->tasks.items[task];
    if (waiting->reason && strcmp(waiting->reason, reason) == 0)
        return;
    waiting->reason = reason;
    announce(board, waiting, "task_waiting");
}

/* A robot that the dispatcher chose may be too wide, or shut in, where another is not. */
static bool return_to_pool(TaskBoard *board, int task)
{
    Task *failed = &board->tasks.items[task];
    bool no_way = strcmp(failed->reason, REASON_NO_PATH) == 0 ||
                  strcmp(failed->reason, REASON_DOOR_LOCKED) == 0 ||
                  strcmp(failed->reason, REASON_DOOR_NEEDS_ARM) == 0;
    if (!task_can_move(failed) || !no_way || failed->declined_by.count + 1 >= board->worker_count)
        return false;
    ARRAY_PUSH(failed->declined_by, failed->robot);
    failed->refusal = failed->reason;
    set_status(board, failed, TASK_QUEUED, "task_declined");
    set_loose(failed);
    failed->reason = NULL;
    board_enqueue(board, task);
    return true;
}

static void send_on(TaskBoard *board, const Job *job)
{
    Task *task = &board->tasks.items[job->task];
    task->loaded_at = board->tick;
    task->wait_ticks = ticks_in(task->spec.unload);
    board->aboard[task->robot] += task->spec.needs.mass;
    announce(board, task, "task_loaded");
    hand_over(board, job->task, job->started);
}

void board_collect(TaskBoard *board)
{
    for (int i = 0; i < board->robot_count && board->counts[TASK_CURRENT] > 0; i++) {
        Job *job = &board->robots[i].job;
        if (!robot_has_task(&board->robots[i]) || !job->ended ||
            board->tasks.items[job->task].spec.carry)
            continue;
        Task *task = &board->tasks.items[job->task];
        if (!job->failure && task->spec.type == TASK_DELIVER && task->loaded_at == NOT_YET) {
            send_on(board, job);
            continue;
        }
        task->reason = job->failure;
        if (!job->failure)
            set_status(board, task, TASK_DONE, "task_done");
        else if (!return_to_pool(board, job->task))
            set_status(board, task, TASK_FAILED, "task_failed");
        job->task = NO_TASK;
    }
}
