/* Asks a plug-in what a built-in planner would be asked, and checks its answer. */
#pragma once

#include "plan/global_planner.h"
#include "plan/local_planner.h"

#include <orderly/planner.h>

bool plugin_plan(const OrdPlugin *plugin, const GlobalRequest *request, PlanScratch *scratch);
Twist plugin_steer(const OrdPlugin *plugin, const LocalRequest *request);
