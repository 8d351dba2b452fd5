#include "fleet/dispatch.h"

static bool is_idle(const Robot *robot)
{
    return robot->spec->behaviour == BEHAVIOUR_TASKS && !robot_has_job(robot);
}

/* Earmarks are kept up to date only while a carrying task is queued. */
static bool is_kept_from(const TaskBoard *board, int robot, int task)
{
    return board->carries.count > 0 && board->earmarks[robot] != NO_TASK &&
           board_comes_before(board, board->earmarks[robot], task);
}

static bool is_free_for(const TaskBoard *board, int robot, int task)
{
    const IntArray *own = &board->queues[robot];
    return is_idle(&board->robots[robot]) &&
           !ints_hold(&board->tasks.items[task].declined_by, robot) &&
           !is_kept_from(board, robot, task) &&
           (own->count == 0 || board_comes_before(board, task, own->items[own->count - 1]));
}

/* Robots with nothing of their own to do are asked first. */
static int nearest_free(const TaskBoard *board, int task)
{
    int best = NOBODY;
    double best_distance = INFINITY;
    for (int robot = 0; robot < board->robot_count; robot++) {
        if (!is_free_for(board, robot, task))
            continue;
        double distance =
            vec_distance(board->robots[robot].pose.at, board->tasks.items[task].spec.goal.at) +
            (board->queues[robot].count > 0 ? MAX_COORDINATE : 0);
        if (distance < best_distance) {
            best = robot;
            best_distance = distance;
        }
    }
    return best;
}

void dispatch_tasks(TaskBoard *board)
{
    if (board->counts[TASK_QUEUED] == 0)
        return;
    for (int i = board->pool.count - 1; i >= 0 && board->counts[TASK_CURRENT] < board->worker_count;
         i--) {
        int task = board->pool.items[i], robot = nearest_free(board, task);
        if (robot != NOBODY)
            board_start(board, task, robot);
    }
    for (int robot = 0; robot < board->robot_count; robot++) {
        const IntArray *own = &board->queues[robot];
        if (own->count > 0 && is_idle(&board->robots[robot]) &&
            !is_kept_from(board, robot, own->items[own->count - 1]))
            board_start(board, own->items[own->count - 1], robot);
    }
}
