/* Carriers come to a load as any robot goes to a goal. Near it they wait, and then go under it one
 * at a time, each to the place that leaves the others' clear. */
#pragma once

#include "fleet/carrying/team.h"

/* The formation holds the places, and `load` is where the load stands. */
void gathering_begin(Teams *teams, Team *team);

/* Lifts the load once all are under it. */
void gathering_review(Teams *teams, Team *team);

/* Sets the command of the carrier that is going under. */
void gathering_steer(Teams *teams, Team *team);
