/* Taking tasks from robots: for urgent work, from one that has stalled, and for want of charge. */
#pragma once

#include "fleet/dispatch/dispatch.h"

/* Once a second. */
void watch_tasks_in_hand(Dispatcher *dispatcher);

/* After free robots have had their pick. */
void preempt_for_urgent(Dispatcher *dispatcher);

/* Queues again the paused tasks whose urgent ones are over, or that another robot is free for. */
void resume_preempted(Dispatcher *dispatcher);
