/* A robot's map, marks and peers, put together as planners want them. */
#pragma once

#include "robot/robot.h"

/* How far from the robot its local window reaches. It widens to hold a long braking distance. */
double window_reach(const Robot *robot);

/* Fills work->around for this tick. */
void gather_surroundings(const Robot *robot, Workspace *work);

/* Fills work->plan.costmap from the map and the gaps it avoids. */
void prepare_bare_costmap(const Robot *robot, Workspace *work);

/* The same with doors and, if asked, the marks. */
void prepare_costmap(const Robot *robot, Workspace *work, bool with_marks);

/* The same for a body that is `spare` larger all round. */
void prepare_roomy_costmap(const Robot *robot, Workspace *work, bool with_marks, double spare);

void stamp_peer(const Peer *peer, Workspace *work);
