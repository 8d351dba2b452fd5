/* Planning for the whole outline of a holonomic body, such as a bed on its carriers. */
#pragma once

#include "plan/global_planner.h"
#include "plan/pose_path.h"

#define LEAST_ROOM 0.02 /* that a planned way keeps, unless it starts with less */

typedef struct PoseRequest {
    const Surroundings *around;
    Pose start, goal;  /* the goal's yaw may be NAN, for any */
    double cost_limit; /* of the way for the inscribed disc, in metres with tolls */
    int budget;        /* poses that it may look at */
} PoseRequest;

/* Weighted A* over a lattice of positions and headings, which is fine near obstacles and coarse in
 * the open. It is led by the cost to the goal of the body's inscribed disc, and uses the scratch's
 * costmap and search for that. */
PlanResult pose_search(const PoseRequest *request, PlanScratch *scratch, Poses *way);

/* Straightens and rounds a way, and eases it off obstacles. Its ends stay. */
void pose_smooth(const Surroundings *around, Poses *way);

/* What a short move costs, in metres. Going broadside costs more, as does having little room. */
double move_cost(const Shape *shape, Pose from, Pose to, double room);
