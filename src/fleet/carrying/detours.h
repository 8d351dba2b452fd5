/* What a team does when it cannot go on: it plans round what it sees, pulls over for what it cannot
 * get round, and squeezes past a robot that the traffic rules would have it wait for in vain. */
#pragma once

#include "fleet/carrying/team.h"

/* True when the pilot has a new path. It may also lift the traffic's hold on the stand-in. */
bool detours_review(const Teams *teams, Team *team);
