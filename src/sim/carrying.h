/* Carrying teams in a run: their stages of a tick, and their loads in the world. */
#pragma once

#include "fleet/carrying/team.h"
#include "sim/sim.h"

/* A team's load as a body. There is one for each team's place. */
typedef struct Load {
    int task; /* NO_TASK while it is not in the world */
    Payload payload;
    double strain; /* now, at the mount where it is most */
} Load;

typedef struct Carrying {
    Teams teams;
    Load *loads;
    int count; /* of the loads that are in the world */
} Carrying;

Carrying *carrying_new(Sim *sim);
void carrying_free(Carrying *carrying);

/* Dispatches all tasks, carrying ones among them, and brings teams and loads up to date. */
void dispatch_with_teams(Sim *sim);

/* After the robots have decided, and after the interlock. */
void steer_teams(Sim *sim);
void command_teams(Sim *sim);

/* After the world has moved. */
void measure_loads(Sim *sim);

/* The team that a robot belongs to and cannot leave; NULL if there is none. */
const Team *sim_team_of(const Sim *sim, int robot);

/* Whose route a body follows: a robot's own, or a load's stand-in's. */
const Robot *sim_driver_of(const Sim *sim, int body);
