/* Which doors a route should go through. */
#pragma once

#include "robot/robot.h"

typedef PlanResult RoutePlanner(const GlobalRequest *request, PlanScratch *scratch);

/* Plans with each shut door on the way and without it, and keeps the quickest way. So any planner
 * weighs the time that doors take. */
PlanResult plan_among_doors(const Robot *robot, Workspace *work, RoutePlanner *planner,
                            const GlobalRequest *request);
