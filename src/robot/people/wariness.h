/* How a robot drives where there are people. */
#pragma once

#include "robot/robot.h"

/* Keeps it from travelling where its lidar does not look, as far as its build allows. */
void wariness_restrict(RobotSpec *spec);

/* From the disc that the robot turns in to the figure's. */
double figure_gap(const Robot *robot, const Figure *figure);

/* How far it can follow its route before it comes too near a person at `at`; else INFINITY. */
double run_to_person(const Robot *robot, Vec at, double look_ahead);

/* It slows near people, and stops short of those who are on its route or about to cross it. */
double wariness_speed_limit(const Robot *robot);

/* For a wanderer, which has no map and no route: picks people out of the bare scan, and slows the
 * command near them. */
Twist wariness_wander(Robot *robot, Workspace *work, Twist command);

/* The command, slowed to a creep if it leads where the lidar does not look. */
Twist wariness_govern(const Robot *robot, Twist command);
