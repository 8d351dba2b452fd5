#include "fleet/task_queues.h"

static IntArray *queue_of(TaskBoard *board, int task)
{
    int robot = board->tasks.items[task].robot;
    if (board->tasks.items[task].spec.carry)
        return &board->carries;
    return robot == NOBODY ? &board->pool : &board->queues[robot];
}

/* Where the task is in its queue, or where it would go. */
static int place_in(const TaskBoard *board, const IntArray *queue, int task)
{
    int low = 0, high = queue->count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (board_comes_before(board, task, queue->items[middle]))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void board_enqueue(TaskBoard *board, int task)
{
    if (!task_is_in_queue(&board->tasks.items[task]))
        return;
    IntArray *queue = queue_of(board, task);
    int place = place_in(board, queue, task);
    ARRAY_PUSH(board->fresh, task);
    ARRAY_PUSH(*queue, task);
    memmove(queue->items + place + 1, queue->items + place,
            (size_t)(queue->count - 1 - place) * sizeof(int));
    queue->items[place] = task;
}

void board_dequeue(TaskBoard *board, int task)
{
    if (!task_is_in_queue(&board->tasks.items[task]))
        return;
    IntArray *queue = queue_of(board, task);
    int place = place_in(board, queue, task);
    memmove(queue->items + place, queue->items + place + 1,
            (size_t)(--queue->count - place) * sizeof(int));
}

/* A task that rises moves toward the end of its queue, which has been seen to already. */
static void age_queue(TaskBoard *board, const IntArray *queue, int period)
{
    for (int i = queue->count - 1; i >= 0; i--) {
        int number = queue->items[i];
        Task *task = &board->tasks.items[number];
        int promotions = (board->tick - task->queued_at) / period;
        if (promotions == task->promotions || task_keeps_its_turn(task))
            continue;
        board_dequeue(board, number);
        task->promotions = promotions;
        board_enqueue(board, number);
    }
}

void board_age(TaskBoard *board, int period)
{
    age_queue(board, &board->pool, period);
    age_queue(board, &board->carries, period);
    for (int i = 0; i < board->robot_count; i++)
        age_queue(board, &board->queues[i], period);
}
