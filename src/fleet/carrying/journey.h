/* A lifted load's way: through its waypoints, or along a plan to its destination. */
#pragma once

#include "fleet/carrying/team.h"

/* Why the map leaves the stand-in no way from where it is; NULL if there is one. */
const char *journey_obstacle(const Teams *teams, Team *team);

void journey_begin(Teams *teams, Team *team);

/* Notes arrivals and counts the time, while the task is current. */
void journey_review(Teams *teams, Team *team);

/* Sets the stand-in's command. */
void journey_steer(Teams *teams, Team *team);
