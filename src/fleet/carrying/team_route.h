/* Gives a team's stand-in what traffic and planners read of any robot: a route and marks. */
#pragma once

#include "fleet/carrying/team.h"

/* Makes the path the stand-in's route, with room of its own wherever it turns. */
void team_route_publish(Robot *stand_in, const PosePath *path, int tick);

/* Brings the stand-in's place on that route up to date. */
void team_route_track(Robot *stand_in, const Pilot *pilot);

/* Gives the stand-in all that the carriers' lidars have marked. */
void team_route_pool_sightings(Team *team);
