/* Planning people's paths. They know the walls and the obstacles, and pay no heed to zones. */
#pragma once

#include "sim/crowd.h"

/* Sets `way` to lead to the waypoint. */
bool footpath_plan_leg(Crowd *crowd, Person *person);

/* Leads back onto `way` from wherever they have got to. */
bool footpath_rejoin(Crowd *crowd, Person *person);

/* Bends `way` round the neighbours that stand, if that is at most `extra` metres further. With no
 * bound it plans all the way to the waypoint. */
bool footpath_detour(Crowd *crowd, Person *person, double extra);

/* Sets `aside` to lead to the nearest free place that is `apart` from all of crowd->avoided, and
 * that can be reached without passing the bodies `pusher` and `leader`. Someone who has arrived,
 * and finds none, makes what room they can. */
bool footpath_step_aside(Crowd *crowd, Person *person, int pusher, int leader, double apart);
