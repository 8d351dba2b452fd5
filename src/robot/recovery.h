/* What a stuck robot tries before its task fails. It plans afresh after each. */
#pragma once

#include "robot/robot.h"

enum { RECOVERIES_IN_A_ROUND = 4 };

/* The next recovery; OUTCOME_NONE when all its rounds are spent. */
Outcome recovery_choose(Robot *robot);

Outcome recover_by_clearing(Robot *robot, Workspace *work);
Outcome recover_by_turning(Robot *robot, Workspace *work);
Outcome recover_by_backing_up(Robot *robot, Workspace *work);
Outcome recover_by_waiting(Robot *robot, Workspace *work);
