/* Which robots carry which load, and when they start. */
#pragma once

#include "fleet/carrying/team.h"

/* Before other tasks are dispatched. A carrier that is earmarked takes no task that comes after the
 * carrying one, so a team that waits for its last member does not lose the first. */
void earmark_carriers(Teams *teams);

/* After. Forms at most one team, so that each new load is in the scene before the next is placed. A
 * task that cannot be done fails at once, and one that has to wait is given the reason. */
void dispatch_teams(Teams *teams);
