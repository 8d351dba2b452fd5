/* The board's queues, each kept in the order of board_comes_before. */
#pragma once

#include "fleet/task_board.h"

/* A queued task rises by one priority for each `period` of ticks since it came. */
void board_age(TaskBoard *board, int period);

/* Both do nothing unless task_is_in_queue. Take a task out before changing what orders it. */
void board_enqueue(TaskBoard *board, int task);
void board_dequeue(TaskBoard *board, int task);
