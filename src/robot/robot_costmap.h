/* A robot's map, marks and peers, put together as planners want them. */
#pragma once

#include "robot/robot.h"

#define POINT_BUCKET 0.4 /* the side of the buckets that surroundings are sorted into */

/* How far from the robot its local window reaches. It widens to hold a long braking distance. */
double window_reach(const Robot *robot);

/* Its map alone. A body that stands partly on barred ground heeds only real walls. */
Surroundings bare_surroundings(const Robot *robot, Pose pose);

/* Adds its outline, as points of one kind. */
void add_peer_points(const Peer *peer, int kind, Workspace *work, Buckets *points);

/* Fills work->around for this tick. */
void gather_surroundings(const Robot *robot, Workspace *work);

/* Fills work->plan.costmap from the map and the gaps it avoids. */
void prepare_bare_costmap(const Robot *robot, Workspace *work);

/* The same with doors and, if asked, the marks. */
void prepare_costmap(const Robot *robot, Workspace *work, bool with_marks);

/* The same for a body that is `spare` larger all round. */
void prepare_roomy_costmap(const Robot *robot, Workspace *work, bool with_marks, double spare);

void stamp_peer(const Peer *peer, Workspace *work);

/* Starts a search of the plan's costmap outward from a point. False if it cannot start there. */
bool begin_flood(PlanScratch *plan, Vec from);
