/* Which free robot starts which queued task. */
#pragma once

#include "fleet/task_board.h"

/* A task that names no robot goes to the nearest free one, in a straight line. A robot is free when
 * it has no task in hand and none of its own that comes first. */
void dispatch_tasks(TaskBoard *board);
