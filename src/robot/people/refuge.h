/* Where a robot withdraws to. It floods its own costmap, so a spot is free and reachable. */
#pragma once

#include "robot/robot.h"

enum { STAND_OFF_TICKS = 150 }; /* that someone stands by a robot before nothing near will do */

/* Fills in the courtesy's `way` and `spot`. In a dead end, the spot is as far in as it can go. */
bool refuge_from_person(Robot *robot, Workspace *work, const Figure *figure);

/* The nearest spot that is clear of all keep-out zones. */
bool refuge_from_zone(Robot *robot, Workspace *work);

/* The nearest spot that leaves people room to pass; false if it is on one already. */
bool refuge_from_passage(Robot *robot, Workspace *work);

double distance_to_way(const Polyline *way, Vec point);
